package org.tickwatt.controllers.internal.mpc;

import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What a plan weighs beside the market's prices, and the range in which its level must end.
 *
 * @param bandUsdPerMw a cost on each MW of band and hour, and {@code throughputUsdPerMwh} on each MWh discharged
 */
public record Goal(
        double fadeUsdPerPercent,
        double bandUsdPerMw,
        double throughputUsdPerMwh,
        OptionalDouble cyclesPerDay,
        Levels terminal) {

    /** Plans stay this far inside a cell's levels, because the plant follows the signal more exactly than they do. */
    public static final double LEVEL_MARGIN = 0.01;

    /** Reads the keys that both MPCs share, for one that plans on this battery. */
    public static Goal read(Settings settings, BatteryModel battery, double fadeUsdPerPercent, double bandUsdPerMw) {
        return new Goal(
                fadeUsdPerPercent,
                bandUsdPerMw,
                settings.number("throughput-cost", 0, Range.between(0, 1e7)),
                settings.has("cycles-per-day")
                        ? OptionalDouble.of(settings.number("cycles-per-day", Range.between(0, 1e4)))
                        : OptionalDouble.empty(),
                terminal(settings, battery));
    }

    /** {@link #LEVEL_MARGIN}, or zero for a reservoir. */
    public static double levelMargin(BatteryModel battery) {
        return battery.storage() instanceof Reservoir ? 0 : LEVEL_MARGIN;
    }

    /** A level, or a range as a list of two. */
    private static Levels terminal(Settings settings, BatteryModel battery) {
        String key = "terminal-level";
        Levels inside = battery.levels().narrowedBy(levelMargin(battery));
        Range levels = Range.between(Math.rint(1e9 * inside.min()) / 1e9, Math.rint(1e9 * inside.max()) / 1e9);
        if (!settings.hasList(key)) {
            double level = settings.number(key, battery.levels().home(), levels);
            return new Levels(level, level);
        }
        List<Double> range = settings.numbers(key, levels);
        if (range.size() != 2 || range.get(0) > range.get(1)) {
            throw settings.error(key, "must be one level, or a range from low to high such as [0.4, 0.6].");
        }
        return new Levels(range.get(0), range.get(1));
    }

    public Goal plusThroughputCost(double usdPerMwh) {
        return new Goal(fadeUsdPerPercent, bandUsdPerMw, throughputUsdPerMwh + usdPerMwh, cyclesPerDay, terminal);
    }

    /** Whether the energy that goes through the cells has a cost or a limit. */
    public boolean countsThroughput() {
        return throughputUsdPerMwh > 0 || cyclesPerDay.isPresent();
    }
}
