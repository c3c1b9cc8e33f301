package org.tickwatt.scenarios.internal.model;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.internal.Gapped;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/**
 * When a run starts and how long it lasts, checked against its data.
 *
 * @param dataHours how far all the data reach
 */
record Period(Instant start, int hours, int dataHours) {
    private static final Instant UNDATED_START = Instant.parse("2017-01-01T00:00:00Z");
    private static final Duration DEFAULT = Duration.ofDays(730);
    private static final Duration MAX = Duration.ofDays(14_640);

    record Reach(String name, long hours) {}

    /** With {@code byFirstHour}, each dated series starts with the run, whatever its dates. */
    static Period read(ConfigSettings root, List<Coverage> covers, boolean byFirstHour) {
        List<Coverage.Dated> dated = covers.stream()
                .filter(Coverage.Dated.class::isInstance)
                .map(Coverage.Dated.class::cast)
                .toList();
        Optional<Coverage.Dated> latest = dated.stream().max(Comparator.comparing(Coverage.Dated::first));
        Instant start = root.has("start")
                ? start(root)
                : latest.map(Coverage.Dated::first).orElse(UNDATED_START);
        for (Coverage.Dated cover : byFirstHour ? List.<Coverage.Dated>of() : dated) {
            if (!holds(cover, start)) {
                throw root.has("start")
                        ? root.error("start", "lies outside " + describe(cover) + ".")
                        : root.error(
                                "start",
                                "cannot be found: " + describe(cover) + ", does not overlap "
                                        + describe(latest.orElseThrow())
                                        + ". Set iso.align = first-hour to start each at its own first hour.");
            }
        }
        Reach reach = covers.stream()
                .map(cover -> reach(cover, start, byFirstHour))
                .min(Comparator.comparingLong(Reach::hours))
                .orElseThrow();
        int hours = hours(root, reach);
        root.resolveAs("start", start.toString());
        root.resolveAs("duration", Durations.format(Duration.ofHours(hours)));
        // No plan looks that far, and the periods of endless data must still fit an int.
        return new Period(start, hours, (int) Math.min(reach.hours(), 2 * MAX.toHours()));
    }

    /** Refuses a gap within the run. One that comes later ends the data, for planners that look past the run's end. */
    Period clearOf(List<Gapped> sources, boolean byFirstHour) {
        Optional<Gapped.Gap> gap = sources.stream()
                .flatMap(source -> source.firstGap(byFirstHour ? first(source.coverage(), start) : start).stream())
                .min(Comparator.comparingLong(Gapped.Gap::hours));
        long clearHours = gap.map(Gapped.Gap::hours).orElse(Long.MAX_VALUE);
        if (clearHours < hours) {
            throw new InputException(gap.orElseThrow().complaint()
                    + (clearHours == 0 ? "." : "; or end the run before it, with duration = " + clearHours + "h."));
        }
        return new Period(start, hours, (int) Math.min(dataHours, clearHours));
    }

    static boolean holds(Coverage.Dated cover, Instant time) {
        return !time.isBefore(cover.first()) && cover.end().map(time::isBefore).orElse(true);
    }

    /** Where a series begins under {@code align = first-hour}. */
    static Instant first(Coverage cover, Instant start) {
        return cover instanceof Coverage.Dated dated ? dated.first() : start;
    }

    private static Instant start(Settings root) {
        String text = root.text("start");
        try {
            Instant start = OffsetDateTime.parse(text).toInstant();
            if (start.toEpochMilli() % 3_600_000 != 0 || Math.abs(start.getEpochSecond()) > 1e10) {
                throw root.error("start", "must be a whole hour of UTC, in this era.");
            }
            return start;
        } catch (DateTimeParseException | ArithmeticException e) {
            throw root.error(
                    "start", "is " + Places.quote(text) + "; write it with its offset, as \"2016-01-01T05:00:00Z\".");
        }
    }

    private static int hours(Settings root, Reach reach) {
        Duration wanted = root.duration("duration", DEFAULT);
        if (wanted.isZero() || Time.micros(wanted) % Time.HOUR != 0 || wanted.compareTo(MAX) > 0) {
            throw root.error(
                    "duration", "must be a whole number of hours, from 1h to the limit of " + MAX.toDays() + "d.");
        }
        if (reach.hours() == 0) {
            throw root.error(
                    "duration",
                    "cannot be met: " + reach.name() + " is shorter than an hour; set repeat = true on it.");
        }
        if (root.has("duration") && wanted.toHours() > reach.hours()) {
            throw root.error(
                    "duration",
                    "is " + wanted.toHours() + " h, but " + reach.name() + " ends after " + reach.hours()
                            + " h; shorten the run, or set repeat = true on that file.");
        }
        return (int) Math.min(wanted.toHours(), reach.hours());
    }

    static Reach reach(Coverage cover, Instant start, boolean byFirstHour) {
        if (cover instanceof Coverage.Undated undated) {
            return new Reach(undated.name(), undated.hours());
        }
        if (cover instanceof Coverage.Dated dated && dated.end().isPresent()) {
            return new Reach(
                    dated.name(),
                    Duration.between(
                                    byFirstHour ? dated.first() : start,
                                    dated.end().get())
                            .toHours());
        }
        return new Reach("", Long.MAX_VALUE);
    }

    static String describe(Coverage.Dated cover) {
        return cover.name() + ", which runs from " + Places.time(cover.first())
                + cover.end().map(end -> " to " + Places.time(end)).orElse("");
    }
}
