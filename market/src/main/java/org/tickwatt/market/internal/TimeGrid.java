package org.tickwatt.market.internal;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.ArithmeticUtils;
import org.tickwatt.actors.Time;
import org.tickwatt.market.SignalHour;
import org.tickwatt.settings.Settings;

/**
 * How a market divides time: the signal's steps, the energy periods, and the days on the local clock.
 * A slot is the longest span that periods, blocks and hours are all made of, so nothing changes within one but the signal.
 */
public record TimeGrid(
        Instant start, ZoneId zone, long stepMicros, long slotMicros, long periodMicros, Intervals days) {
    public static final long DAY = 24 * Time.HOUR;

    /** The grid before the run's start is known, since the data decide that. */
    public record Spec(ZoneId zone, long stepMicros, long periodMicros, long blockMicros, long firstBlockMicros) {
        public static final Spec PAPER = new Spec(ZoneOffset.UTC, SignalHour.STEP_MICROS, Time.HOUR, Time.HOUR, 0);

        public static Spec read(Settings iso) {
            long step = Time.micros(iso.duration("step", Duration.ofSeconds(2)));
            if (step < Time.SECOND || step % Time.SECOND != 0 || Time.MINUTE % step != 0) {
                throw iso.error("step", "must be whole seconds that divide a minute, as 1s, 2s, 4s and 1m are.");
            }
            Settings energy = iso.section("energy");
            long period = Time.micros(energy.duration("period", Duration.ofHours(1)));
            if (!isFiveMinutes(period) || period == 0 || Time.HOUR % period != 0) {
                throw energy.error("period", "must be 5m, 10m, 15m, 20m, 30m or 1h.");
            }
            return new Spec(zone(iso), step, period, Time.HOUR, 0).withBlocksOf(iso);
        }

        /** With the blocks that these settings give: those of {@code iso} itself, or of one of its services. */
        public Spec withBlocksOf(Settings iso) {
            long block = Time.micros(iso.duration("period", Duration.ofHours(1)));
            if (block < 15 * Time.MINUTE
                    || (block < Time.HOUR ? Time.HOUR % block != 0 : block % Time.HOUR != 0 || DAY % block != 0)) {
                throw iso.error(
                        "period", "must be 15m, 20m, 30m, or whole hours that divide a day, such as 1h, 4h or 24h.");
            }
            long first = Time.micros(iso.duration("first-block", Duration.ZERO));
            if (!isFiveMinutes(first) || first >= DAY) {
                throw iso.error(
                        "first-block", "must be a time after midnight, below 24h and in whole 5 minutes, such as 23h.");
            }
            return new Spec(zone, stepMicros, periodMicros, block, first);
        }

        private static boolean isFiveMinutes(long micros) {
            return micros % (5 * Time.MINUTE) == 0;
        }

        private static ZoneId zone(Settings iso) {
            try {
                return ZoneId.of(iso.text("zone", "UTC"));
            } catch (DateTimeException e) {
                throw iso.error("zone", "is not a time zone; write it as UTC, \"America/Chicago\" or \"-06:00\".");
            }
        }

        /** The longest span that divides the blocks and an hour, wherever the zone's clock stands. */
        public long blockPartMicros() {
            // Runs start on a whole hour of UTC, which some zones' clocks are half or a quarter of an hour away from.
            return Stream.of("2025-01-01T00:00:00Z", "2025-07-01T00:00:00Z")
                    .mapToLong(time ->
                            zone.getRules().getOffset(Instant.parse(time)).getTotalSeconds() * Time.SECOND
                                    - firstBlockMicros)
                    .reduce(ArithmeticUtils.gcd(blockMicros, Time.HOUR), ArithmeticUtils::gcd);
        }

        public Intervals blocks(Instant start, long lengthMicros) {
            return Intervals.onClock(start, zone, firstBlockMicros, lengthMicros);
        }

        public TimeGrid from(Instant start) {
            return from(start, List.of(this));
        }

        /** For services with blocks of their own. The day begins with their first blocks if those agree, and else with this one's. */
        public TimeGrid from(Instant start, List<Spec> services) {
            boolean agree =
                    services.stream().map(Spec::firstBlockMicros).distinct().count() == 1;
            Intervals days = (agree ? services.get(0) : this).blocks(start, DAY);
            long slot = ArithmeticUtils.gcd(periodMicros, days.endMicros(0));
            for (Spec service : services) {
                long firstEndMicros = service.blocks(start, service.blockMicros).endMicros(0);
                slot = ArithmeticUtils.gcd(slot, ArithmeticUtils.gcd(service.blockPartMicros(), firstEndMicros));
            }
            return new TimeGrid(start, zone, stepMicros, slot, periodMicros, days);
        }
    }

    public double stepSeconds() {
        return (double) stepMicros / Time.SECOND;
    }

    /** The steps in a span that is a whole number of them. */
    public int steps(long micros) {
        return (int) (micros / stepMicros);
    }

    /** The same in slots. */
    public int slots(long micros) {
        return (int) (micros / slotMicros);
    }

    public int stepsPerHour() {
        return steps(Time.HOUR);
    }

    public double slotHours() {
        return (double) slotMicros / Time.HOUR;
    }

    /** The energy period that holds this time. */
    public int period(long micros) {
        return (int) (micros / periodMicros);
    }

    /** How many energy periods begin before this time. */
    public int periodsBegun(long micros) {
        return (int) ((micros + periodMicros - 1) / periodMicros);
    }

    public ZonedDateTime local(long micros) {
        return start.plus(micros, ChronoUnit.MICROS).atZone(zone);
    }

    public long micros(ZonedDateTime time) {
        return (time.toEpochSecond() - start.getEpochSecond()) * Time.SECOND;
    }

    /** A time on the calendar day before a market day. A day that starts late in the evening counts as the next. */
    public long dayBeforeMicros(int day, LocalTime time) {
        LocalDate delivery = local(days.trueStartMicros(day) + DAY / 2 - 1).toLocalDate();
        return micros(delivery.minusDays(1).atTime(time).atZone(zone));
    }
}
