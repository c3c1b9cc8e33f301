package org.tickwatt.controllers.internal.strategies;

import java.util.List;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.Bidding;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.limits.Restoring;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.MarketDesign;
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
    public Bidding.Asking asking() {
        return Bidding.Asking.BREAK_EVEN;
    }

    @Override
    public Source configure(Settings settings, Brief brief) {
        double bandMw = settings.has(Constant.BY_SERVICE)
                ? settings.number("band-mw", 0, Constant.POWER)
                : settings.number("band-mw", Constant.POWER);
        Position whenNew = Constant.position(settings, brief, bandMw);
        boolean shrinks = settings.flag("scale-with-capacity", true);
        return post -> horizon -> plan(
                horizon, post.asset(), whenNew, shrinks ? 1 - horizon.state().fade() : 1);
    }

    private static Commitment plan(Horizon horizon, Asset asset, Position whenNew, double share) {
        BatteryModel battery = asset.battery();
        Restoring restoring = new Restoring(asset, horizon.market());
        double fade = horizon.state().fade();
        Headroom atHome = battery.headroom(new CellState(battery.levels().home() * (1 - fade), fade));
        Position wanted = Position.of(
                horizon.market().reserves(),
                product ->
                        Math.min(Math.min(battery.ratings().powerMw(), product.maxMw()), whenNew.mw(product) * share));
        Position backed = backed(wanted, horizon.market(), restoring.limits(), atHome);
        List<Commitment.Bid> bids = horizon.lots().stream()
                .map(lot -> lot.heldMw(backed.mw(lot.block().product())))
                .map(Commitment.Bid::of)
                .toList();
        // It restores over an hour, however soon it plans again.
        int slots = Math.max(
                horizon.dueSlots(), Math.min(horizon.slots().size(), (int) Math.round(1 / horizon.slotHours())));
        return new Commitment(
                bids,
                restoring.baselines(horizon, 0, slots, lot -> bids.get(lot).mw(), Asset.start(horizon)));
    }

    /** Services shrink together until they fit. Each side of a single reserve is cut to the widest band that fits. */
    private static Position backed(Position wanted, MarketDesign market, Limits limits, Headroom room) {
        if (OneReserve.terms(market).isPresent()) {
            double mostMw = limits.largestMultiple(Position.of(market.reserves(), product -> 1), room);
            return Position.of(market.reserves(), product -> Math.min(mostMw, wanted.mw(product)));
        }
        double share = Math.min(1, limits.largestMultiple(wanted, room));
        return Position.of(market.reserves(), product -> share * wanted.mw(product));
    }
}
