package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Converter;
import org.tickwatt.testing.Fixtures;

/** Tasks for the general solver's tests. */
public final class Tasks {
    public static final Goal USUAL = goal(12_000, 0, 0.5, 0.5);
    public static final MarketTerms TRADING = new MarketTerms(true, true, true, 0, 0);

    private Tasks() {}

    public static double waves(double seconds) {
        return 0.6 * Math.sin(seconds / 180) + 0.4 * Math.sin(seconds / 47 + 1);
    }

    /** Each slot is an energy period, and every block is offered. */
    public static Outlook outlook(
            MarketTerms terms,
            CellState start,
            int slotMinutes,
            int stepSeconds,
            DoubleUnaryOperator signal,
            List<ReservePrices> reserve,
            double... energy) {
        List<Outlook.Slot> slots = new ArrayList<>();
        int steps = 60 * slotMinutes / stepSeconds;
        for (int t = 0; t < energy.length; t++) {
            int first = t * steps;
            SignalTrace trace =
                    new SignalTrace(steps, stepSeconds, k -> signal.applyAsDouble((first + k) * stepSeconds));
            slots.add(new Outlook.Slot(t * reserve.size() / energy.length, t, trace, energy[t]));
        }
        List<Outlook.Block> blocks = reserve.stream()
                .map(prices -> new Outlook.Block(prices, Outlook.Standing.OFFERED, Reserve.NONE))
                .toList();
        return new Outlook(
                0,
                start,
                OptionalDouble.empty(),
                terms,
                slots,
                blocks,
                slots.size(),
                slots.size() * slotMinutes / 1440.0,
                List.of());
    }

    public static BatteryModel paper(double mwh, double mw, Converter converter) {
        BatteryModel bare = BatteryModel.paper(new Ratings(mwh, mw, mw, mw), true);
        return new BatteryModel(bare.storage(), bare.ratings(), converter, bare.levels());
    }

    public static BatteryModel battery(String settings) {
        return Fixtures.read(settings, battery -> BatteryModel.read(battery, List.of()));
    }

    public static Goal goal(double fadeUsd, double throughputUsd, double minTerminal, double maxTerminal) {
        return new Goal(fadeUsd, 0, throughputUsd, OptionalDouble.empty(), new Levels(minTerminal, maxTerminal));
    }

    public static Asset asset(BatteryModel battery) {
        return new Asset(battery, StandIns.paperIso().rules().limiting());
    }

    public static Problem problem(BatteryModel battery, Outlook outlook, Goal goal, List<Allowance> allowances) {
        return new Problem(asset(battery), Horizon.of(outlook), goal, allowances);
    }

    static Commitment commitment(Optimum optimum) {
        return new Commitment(optimum.lotsMw().stream().map(Commitment.Bid::of).toList(), optimum.baselines());
    }

    public static ReservePrices band(double usdPerMw) {
        return new ReservePrices(usdPerMw, 0, 0, 0);
    }
}
