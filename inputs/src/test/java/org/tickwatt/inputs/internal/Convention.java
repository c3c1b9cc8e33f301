package org.tickwatt.inputs.internal;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One way to write the time of a period: the headers of its columns, and each row's cells. */
record Convention(
        String name, List<String> headers, Function<Market.Period, List<String>> cells, boolean marksRepeats) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm");

    static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String pick(SplittableRandom random, String choices) {
        return pick(random, List.of(choices.split("\\|", -1)));
    }

    /**
     * Leaves out the two files that no reader could tell from others: a last day of longer numbered periods, which looks cut
     * short; and ends in no order that write 24:00 as 00:00, which look like beginnings.
     */
    static Convention draw(SplittableRandom random, int step, int laterStep, boolean ordered, DateTimeFormatter dates) {
        List<Supplier<Convention>> ways = new ArrayList<>();
        ways.add(() -> bounds(random, dates));
        if (step == 240) {
            ways.add(() -> blocks(random, dates));
            return pick(random, ways).get();
        }
        ways.add(() -> beginnings(random, dates));
        ways.add(() -> ends(random, ordered, dates));
        if (laterStep <= step) {
            ways.add(() -> periods(random, dates));
        }
        if (laterStep == step) {
            ways.add(() -> hours(random, dates, step));
        }
        return pick(random, ways).get();
    }

    private static String stamp(LocalDateTime time, DateTimeFormatter dates) {
        return dates.format(time) + " " + CLOCK.format(time);
    }

    private static String utc(ZonedDateTime time, DateTimeFormatter dates) {
        return stamp(LocalDateTime.ofInstant(time.toInstant(), ZoneOffset.UTC), dates);
    }

    private static String zoneName(ZonedDateTime time) {
        boolean summer = time.getZone().getRules().isDaylightSavings(time.toInstant());
        return switch (time.getZone().getId()) {
            case "America/New_York" -> summer ? "EDT" : "EST";
            case "America/Chicago" -> summer ? "CDT" : "CST";
            case "Europe/Berlin" -> summer ? "CEST" : "CET";
            case "Europe/London" -> summer ? "BST" : "GMT";
            default -> summer ? "AEDT" : "AEST";
        };
    }

    /** The end as the clock of the period's start would show it, or as the clock then does. */
    private static Function<Market.Period, LocalDateTime> endClock(SplittableRandom random) {
        return random.nextBoolean()
                ? period -> period.end().toLocalDateTime()
                : period -> period.minutes() > 60
                        ? period.end().toLocalDateTime()
                        : period.start().toLocalDateTime().plusMinutes(period.minutes());
    }

    private static Convention beginnings(SplittableRandom random, DateTimeFormatter dates) {
        String header = pick(random, "Time|Zeitstempel|Interval Start|Aika|時刻");
        return switch (random.nextInt(6)) {
            case 0 -> new Convention("beginnings", List.of(header + " UTC"), p -> List.of(utc(p.start(), dates)), true);
            case 1 ->
                new Convention(
                        "beginnings",
                        List.of(header),
                        p -> List.of(p.start().toOffsetDateTime().toString()),
                        true);
            case 2 ->
                new Convention(
                        "beginnings",
                        List.of(header),
                        p -> List.of(stamp(p.start().toLocalDateTime(), dates)
                                + (p.repeats() ? " (" + zoneName(p.start()) + ")" : "")),
                        true);
            case 3 ->
                new Convention(
                        "beginnings",
                        List.of("Datum", "Uhrzeit"),
                        p -> List.of(dates.format(p.start()), CLOCK.format(p.start())),
                        false);
            default ->
                new Convention(
                        "beginnings",
                        List.of(header),
                        p -> List.of(stamp(p.start().toLocalDateTime(), dates)),
                        false);
        };
    }

    private static Convention ends(SplittableRandom random, boolean ordered, DateTimeFormatter dates) {
        Function<Market.Period, LocalDateTime> end = endClock(random);
        String header = pick(random, "Time|Stamp|Interval Ending|INTERVALENDTIME|Fin|Zeit bis");
        String midnight = ordered ? pick(random, "24:00|00:00") : "24:00";
        return switch (random.nextInt(5)) {
            case 0 ->
                new Convention(
                        "ends",
                        List.of(header + " (UTC)", "Local"),
                        p -> List.of(utc(p.end(), dates), stamp(end.apply(p), dates)),
                        true);
            case 1 ->
                new Convention(
                        "ends",
                        List.of("Date", header),
                        p -> List.of(
                                dates.format(p.start()),
                                CLOCK.format(end.apply(p)).replace("00:00", midnight)),
                        false);
            case 2 ->
                new Convention(
                        "ends",
                        List.of(header, "HOURENDING"),
                        p -> List.of(
                                stamp(end.apply(p), dates),
                                String.valueOf(p.start().getHour() + 1)),
                        false);
            case 3 ->
                new Convention(
                        "ends",
                        List.of(header, "Market day"),
                        p -> List.of(stamp(end.apply(p), dates), dates.format(p.start())),
                        false);
            default -> new Convention("ends", List.of(header), p -> List.of(stamp(end.apply(p), dates)), false);
        };
    }

    private static Convention bounds(SplittableRandom random, DateTimeFormatter dates) {
        Function<Market.Period, LocalDateTime> end = endClock(random);
        List<String> names = List.of(
                pick(random, "Start,End|von,bis|Desde,Hasta|Alkaen,Asti").split(",", -1));
        return switch (random.nextInt(5)) {
            case 0 ->
                new Convention(
                        "both bounds",
                        List.of("MTU"),
                        p -> List.of(stamp(p.start().toLocalDateTime(), dates) + " - " + stamp(end.apply(p), dates)),
                        false);
            case 1 ->
                new Convention(
                        "both bounds",
                        List.of("Date", "Period"),
                        p -> List.of(
                                dates.format(p.start()), CLOCK.format(p.start()) + "-" + CLOCK.format(end.apply(p))),
                        false);
            case 2 ->
                new Convention(
                        "both bounds",
                        List.of("Datum", names.get(0), names.get(1)),
                        p -> List.of(dates.format(p.start()), CLOCK.format(p.start()), CLOCK.format(end.apply(p))),
                        false);
            case 3 ->
                new Convention(
                        "both bounds",
                        List.of("end_utc", "start_utc"),
                        p -> List.of(utc(p.end(), dates), utc(p.start(), dates)),
                        true);
            default ->
                new Convention(
                        "both bounds",
                        names,
                        p -> List.of(stamp(p.start().toLocalDateTime(), dates), stamp(end.apply(p), dates)),
                        false);
        };
    }

    private static Convention blocks(SplittableRandom random, DateTimeFormatter dates) {
        String form = pick(random, "NEGPOS_%02d_%02d|%02d-%02d|%d - %d");
        return new Convention(
                "blocks",
                List.of("Day", "Product"),
                p -> List.of(
                        dates.format(p.start()),
                        String.format(
                                Locale.ROOT,
                                form,
                                p.start().getHour(),
                                p.start().getHour() + 4)),
                true);
    }

    private static Convention periods(SplittableRandom random, DateTimeFormatter dates) {
        String header = pick(random, "Period|Periodo|Okres|Jakso|コマ");
        Function<Market.Period, String> number = p -> String.valueOf(p.minutesIntoDay() / p.minutes() + 1);
        return random.nextInt(3) > 0
                ? new Convention(
                        "numbered periods",
                        List.of("Data", header),
                        p -> List.of(dates.format(p.start()), number.apply(p)),
                        true)
                : new Convention(
                        "numbered periods",
                        List.of("Año", "Mes", "Día", header),
                        p -> List.of(
                                "" + p.start().getYear(),
                                "" + p.start().getMonthValue(),
                                "" + p.start().getDayOfMonth(),
                                number.apply(p)),
                        true);
    }

    private static Convention hours(SplittableRandom random, DateTimeFormatter dates, int step) {
        String suffix = pick(random, "X|*|B");
        int style = random.nextInt(5);
        Function<Market.Period, String> hour = p -> switch (style) {
            case 0 -> String.valueOf(p.start().getHour());
            case 1 -> String.valueOf(p.start().getHour() + 1);
            case 2 -> String.format(Locale.ROOT, "%02d:00", p.start().getHour() + 1);
            case 3 ->
                (p.start().getHour() + 1) + (p.secondPass() ? suffix : p.repeats() && suffix.equals("B") ? "A" : "");
            default -> String.valueOf(p.minutesIntoDay() / 60 + 1);
        };
        String header = style == 0
                ? pick(random, "Hour|Stunde|Hour Beginning")
                : pick(random, "Hour|Hora|HE|Godzina|Hour Ending");
        boolean byMinute = random.nextBoolean();
        return step == 60
                ? new Convention(
                        "numbered hours",
                        List.of("Date", header),
                        p -> List.of(dates.format(p.start()), hour.apply(p)),
                        style > 2)
                : new Convention(
                        "numbered hours",
                        List.of("Date", header, byMinute ? "Minute" : "Interval"),
                        p -> List.of(
                                dates.format(p.start()),
                                hour.apply(p),
                                ""
                                        + (byMinute
                                                ? p.start().getMinute()
                                                : p.start().getMinute() / step + 1)),
                        style > 2);
    }

    /** With a further column that marks the repeated hour. */
    Convention flagged(SplittableRandom random) {
        String header = pick(random, "DSTFlag|is_dst|Zeitzone");
        Function<Market.Period, String> flag = p -> switch (header) {
            case "DSTFlag" -> p.secondPass() ? "Y" : "N";
            case "is_dst" ->
                String.valueOf(p.start()
                        .getZone()
                        .getRules()
                        .isDaylightSavings(p.start().toInstant()));
            default ->
                p.start().getZone().getRules().isDaylightSavings(p.start().toInstant()) ? "Sommer" : "Winter";
        };
        return new Convention(
                name,
                Stream.concat(headers.stream(), Stream.of(header)).toList(),
                p -> Stream.concat(cells.apply(p).stream(), Stream.of(flag.apply(p)))
                        .toList(),
                true);
    }
}
