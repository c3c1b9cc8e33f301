package org.tickwatt.market.internal;

import java.time.LocalTime;
import org.tickwatt.settings.Settings;

/**
 * How energy is traded.
 *
 * @param gateMicros how long before its period a base point is fixed
 * @param publication when a controller without foresight learns a price
 */
public record EnergyRules(long gateMicros, Publication publication) {
    public sealed interface Publication {
        /** A plan knows the price of its first period, however early it is made. */
        record FirstPeriod() implements Publication {}

        /** A price is known once its period begins. */
        record RealTime() implements Publication {}

        /** A day's prices are known from a time on the day before. */
        record DayBefore(LocalTime time) implements Publication {}
    }

    static EnergyRules read(Settings energy) {
        return new EnergyRules(
                Gate.aheadMicros(energy, "gate", 0),
                switch (energy.text("published", "first-period")) {
                    case "first-period" -> new Publication.FirstPeriod();
                    case "real-time" -> new Publication.RealTime();
                    default ->
                        new Publication.DayBefore(Gate.timeOfDay(
                                energy, "published", energy.text("published"), "first-period, real-time or "));
                });
    }

    /** How many periods' prices are public at this time. */
    public int publishedPeriods(TimeGrid grid, long nowMicros) {
        if (publication instanceof Publication.DayBefore dayBefore) {
            int day = grid.days().at(nowMicros);
            return grid.periodsBegun(grid.days()
                    .endMicros(nowMicros >= grid.dayBeforeMicros(day + 1, dayBefore.time()) ? day + 1 : day));
        }
        return grid.periodsBegun(publication instanceof Publication.RealTime ? nowMicros + 1 : nowMicros);
    }
}
