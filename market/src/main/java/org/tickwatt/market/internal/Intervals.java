package org.tickwatt.market.internal;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.tickwatt.actors.Time;

/** A division of a run's time. Interval 0 holds the start of the run, and may have begun before it. */
public sealed interface Intervals {
    /** Negative for an interval that began before the run. */
    long trueStartMicros(int index);

    /** The interval that holds this time. */
    int at(long micros);

    default long startMicros(int index) {
        return Math.max(0, trueStartMicros(index));
    }

    default long endMicros(int index) {
        return trueStartMicros(index + 1);
    }

    /** How many intervals begin before this time. */
    default int begun(long micros) {
        return micros <= 0 ? 0 : at(micros - 1) + 1;
    }

    /** Intervals of one length, whose boundaries the local clock shows at {@code firstMicros} after midnight. */
    static Intervals onClock(Instant start, ZoneId zone, long firstMicros, long lengthMicros) {
        LocalDateTime local = LocalDateTime.ofInstant(start, zone);
        long intoMicros = Math.floorMod(local.toLocalTime().toNanoOfDay() / 1000 - firstMicros, lengthMicros);
        // A clock change moves no boundary of intervals that divide an hour.
        return lengthMicros <= Time.HOUR || zone.getRules().isFixedOffset()
                ? new Even(lengthMicros, intoMicros)
                : new Local(start, zone, local.minusNanos(1000 * intoMicros), lengthMicros);
    }

    /** The run starts {@code intoMicros} into the first. */
    record Even(long lengthMicros, long intoMicros) implements Intervals {
        @Override
        public long trueStartMicros(int index) {
            return index * lengthMicros - intoMicros;
        }

        @Override
        public int at(long micros) {
            return (int) Math.floorDiv(micros + intoMicros, lengthMicros);
        }
    }

    /** Equal on the local clock, so the one with a clock change is longer or shorter. */
    record Local(Instant start, ZoneId zone, LocalDateTime first, long lengthMicros) implements Intervals {
        @Override
        public long trueStartMicros(int index) {
            ZonedDateTime boundary =
                    first.plusSeconds(index * (lengthMicros / Time.SECOND)).atZone(zone);
            return (boundary.toEpochSecond() - start.getEpochSecond()) * Time.SECOND;
        }

        @Override
        public int at(long micros) {
            int index = (int) Math.floorDiv(micros, lengthMicros);
            while (trueStartMicros(index) > micros) {
                index--;
            }
            while (endMicros(index) <= micros) {
                index++;
            }
            return index;
        }
    }
}
