package org.tickwatt.inputs.internal;

import java.time.ZoneOffset;
import java.util.Optional;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.notation.Stamp;

/** The dates and times in a log, of which only the spans matter. */
public final class WallClock {
    private WallClock() {}

    public static boolean isReading(String cell) {
        return millisBetween(cell, cell).isPresent();
    }

    /**
     * Empty unless both have a date and a time. Where the year comes last, day and month are taken the way round that gives
     * the shorter span.
     */
    public static Optional<Long> millisBetween(String earlier, String later) {
        return Stream.of(DateOrder.USUAL, DateOrder.DAY_FIRST)
                .flatMap(order ->
                        millis(earlier, order)
                                .flatMap(from -> millis(later, order).map(to -> to - from))
                                .stream())
                .min((one, other) -> Long.compare(Math.abs(one), Math.abs(other)));
    }

    private static Optional<Long> millis(String cell, DateOrder order) {
        return Stamp.parse(cell)
                .filter(stamp -> stamp.millis() != Stamp.NO_TIME)
                .flatMap(stamp -> {
                    Day day = stamp.day();
                    ZoneOffset offset = stamp.offset();
                    long sinceMidnight = stamp.millis() - (offset == null ? 0 : 1000L * offset.getTotalSeconds());
                    return day == null
                            ? Optional.empty()
                            : day.date(order).map(date -> date.toEpochDay() * Stamp.DAY_MILLIS + sinceMidnight);
                });
    }
}
