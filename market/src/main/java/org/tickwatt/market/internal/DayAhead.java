package org.tickwatt.market.internal;

import java.time.Duration;
import java.time.LocalTime;
import org.tickwatt.actors.Time;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Settings;

/** The market for the next day's energy, beside the one that base points trade in. */
public record DayAhead(Product product, Rules rules, Intervals periods, PriceSource price) {
    public record Rules(long periodMicros, Gate gate) {
        /** Reads {@code iso.energy.day-ahead}, but for its price. */
        public static Rules read(Settings dayAhead, long energyPeriodMicros) {
            long period = Time.micros(dayAhead.duration("period", Duration.ofHours(1)));
            if (period == 0 || period % energyPeriodMicros != 0) {
                throw dayAhead.error(
                        "period",
                        "must be a whole number of energy periods, which last " + energyPeriodMicros / Time.MINUTE
                                + "m; change it or iso.energy.period.");
            }
            if (period < Time.HOUR ? Time.HOUR % period != 0 : period % Time.HOUR != 0 || TimeGrid.DAY % period != 0) {
                throw dayAhead.error("period", "must divide an hour, or be whole hours that divide a day.");
            }
            String gate = "gate-day-before";
            return new Rules(
                    period, new Gate.DayBefore(Gate.timeOfDay(dayAhead, gate, dayAhead.text(gate, "10:00"), "")));
        }
    }

    /** Its periods begin with the market's days. */
    public static DayAhead of(Product product, Rules rules, TimeGrid grid, PriceSource price) {
        LocalTime first = grid.local(grid.days().trueStartMicros(0)).toLocalTime();
        Intervals periods =
                Intervals.onClock(grid.start(), grid.zone(), first.toNanoOfDay() / 1000, rules.periodMicros());
        return new DayAhead(product, rules, periods, price);
    }

    public Block block(int index) {
        return new Block(product, index, periods.startMicros(index), periods.endMicros(index));
    }

    /** Negative if that was before the run. */
    public long gateMicros(TimeGrid grid, int index) {
        return rules.gate().closesMicros(grid, periods.startMicros(index));
    }

    /** How many periods' gates closed before this time. */
    int closedBefore(TimeGrid grid, long micros) {
        int index = periods.at(micros);
        while (gateMicros(grid, index) < micros) {
            index = periods.at(grid.days().endMicros(grid.days().at(periods.startMicros(index))));
        }
        return index;
    }
}
