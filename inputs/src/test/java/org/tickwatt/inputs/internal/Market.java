package org.tickwatt.inputs.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** A known series of prices in whole local days, most often across a clock change. */
record Market(ZoneId zone, List<Period> periods) {
    private static final List<String> ZONES =
            List.of("America/New_York", "America/Chicago", "Europe/Berlin", "Europe/London", "Australia/Sydney");

    record Period(ZonedDateTime start, ZonedDateTime end, double price) {
        int minutes() {
            return (int) Duration.between(start, end).toMinutes();
        }

        boolean secondPass() {
            return !start.equals(start.withEarlierOffsetAtOverlap());
        }

        boolean repeats() {
            return !start.withLaterOffsetAtOverlap().equals(start.withEarlierOffsetAtOverlap());
        }

        /** From midnight, in real time. */
        int minutesIntoDay() {
            return (int) Duration.between(start.toLocalDate().atStartOfDay(start.getZone()), start)
                    .toMinutes();
        }
    }

    /** The step, in minutes, changes after the first day; 240 means blocks by the clock. */
    static Market draw(SplittableRandom random, int firstStep, int laterStep) {
        ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
        Instant some = Instant.parse("2019-01-01T00:00:00Z").plus(Duration.ofDays(random.nextInt(2200)));
        int days = random.nextInt(2, 4);
        LocalDate first = (random.nextInt(5) == 0
                        ? some
                        : zone.getRules().nextTransition(some).getInstant())
                .atZone(zone)
                .toLocalDate()
                .minusDays(random.nextInt(days));
        List<Period> periods = new ArrayList<>();
        for (ZonedDateTime at = first.atStartOfDay(zone); at.toLocalDate().isBefore(first.plusDays(days)); ) {
            int step = at.toLocalDate().equals(first) ? firstStep : laterStep;
            ZonedDateTime end =
                    step > 60 ? at.toLocalDateTime().plusMinutes(step).atZone(zone) : at.plusMinutes(step);
            periods.add(new Period(at, end, random.nextInt(-5000, 40_000) / 100.0 + 0.001));
            at = end;
        }
        return new Market(zone, periods);
    }

    Instant start() {
        return periods.get(0).start().toInstant();
    }

    /** A value for every five minutes. */
    double[] values() {
        return periods.stream()
                .flatMapToDouble(period -> DoubleStream.generate(period::price).limit(period.minutes() / 5))
                .toArray();
    }
}
