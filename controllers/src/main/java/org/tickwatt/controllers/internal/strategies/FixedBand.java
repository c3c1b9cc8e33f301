package org.tickwatt.controllers.internal.strategies;

import java.util.List;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.limits.Restoring;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Settings;

/** The paper's heuristic: one band, and the purchase that would bring a lossless battery back to half. */
public final class FixedBand implements BuiltIn {
    @Override
    public String type() {
        return "fixed-band";
    }

    @Override
    public Source configure(Settings settings, Brief brief) {
        Reserve whenNew = Constant.reserve(settings, brief, settings.number("band-mw", Constant.POWER));
        boolean shrinks = settings.flag("scale-with-capacity", true);
        return post -> horizon -> plan(
                horizon, post.asset(), whenNew, shrinks ? 1 - horizon.state().fade() : 1);
    }

    private static Commitment plan(Horizon horizon, Asset asset, Reserve whenNew, double share) {
        BatteryModel battery = asset.battery();
        Restoring restoring = new Restoring(asset, horizon.market());
        double fade = horizon.state().fade();
        Headroom atHome = battery.headroom(new CellState(battery.levels().home() * (1 - fade), fade));
        Position oneMw = Position.of(horizon.market().reserves(), product -> 1);
        double mostMw = Math.min(battery.ratings().powerMw(), restoring.limits().largestMultiple(oneMw, atHome));
        List<Commitment.Bid> bids = horizon.lots().stream()
                .map(lot -> lot.heldMw(
                        Math.min(mostMw, OneReserve.mw(whenNew, lot.block().product()) * share)))
                .map(Commitment.Bid::of)
                .toList();
        // It restores over an hour, however soon it plans again.
        int slots = Math.max(
                horizon.dueSlots(), Math.min(horizon.slots().size(), (int) Math.round(1 / horizon.slotHours())));
        return new Commitment(
                bids,
                restoring.baselines(horizon, 0, slots, lot -> bids.get(lot).mw(), Asset.start(horizon)));
    }
}
