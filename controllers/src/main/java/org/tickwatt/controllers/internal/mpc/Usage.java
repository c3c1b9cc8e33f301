package org.tickwatt.controllers.internal.mpc;

import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.market.internal.Intervals;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The plain stand-ins for wear that both MPCs take: a cost on each MWh discharged, and a limit on a day's cycles. */
public record Usage(double throughputUsdPerMwh, OptionalDouble cyclesPerDay) {
    public static Usage read(Settings settings) {
        return new Usage(
                settings.number("throughput-cost", 0, Range.between(0, 1e7)),
                settings.has("cycles-per-day")
                        ? OptionalDouble.of(settings.number("cycles-per-day", Range.between(0, 1e4)))
                        : OptionalDouble.empty());
    }

    public boolean isFree() {
        return throughputUsdPerMwh == 0 && cyclesPerDay.isEmpty();
    }

    /** A new account, for one battery. */
    public Optional<CycleLimit> limit(Brief brief) {
        double mwh = brief.battery().ratings().energyMwh();
        return cyclesPerDay.stream()
                .mapToObj(cycles -> new CycleLimit(days(brief), cycles * mwh))
                .findAny();
    }

    /** The market's days, unless each plan is followed for whole spans of 24 hours, which are then the days. */
    private static Intervals days(Brief brief) {
        return !brief.replan().localDay() && brief.replan().micros() % TimeGrid.DAY == 0
                ? new Intervals.Even(TimeGrid.DAY, 0)
                : brief.iso().grid().days();
    }
}
