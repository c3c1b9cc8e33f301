package org.tickwatt.inputs.internal.notation;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that files give to offsets from UTC, and to clocks. */
public final class Zones {
    private static final Map<String, ZoneOffset> OFFSETS =
            offsets("z 0, utc 0, gmt 0, wet 0, west 1, bst 1, cet 1, mez 1,"
                    + " cest 2, mesz 2, eet 2, eest 3, jst 9, kst 9, awst 8, aest 10, aedt 11, nzst 12, nzdt 13, adt -3, ast -4,"
                    + " edt -4, est -5, cdt -5, cst -6, mdt -6, mst -7, pdt -7, pst -8");
    /** Words that can only mean a clock that changes. */
    private static final Map<String, String> CLOCKS = Map.of(
            "ept", "America/New_York",
            "cpt", "America/Chicago",
            "mpt", "America/Denver",
            "ppt", "America/Los_Angeles",
            "cest", "Europe/Berlin",
            "mesz", "Europe/Berlin",
            "eest", "Europe/Helsinki");

    private static final Pattern FIXED =
            Pattern.compile("(?i)(utc|gmt)[+-]\\d[\\d:]*|(?<![a-z])(?-i:[ECMP]ST|AEST)(?![a-z/])");

    private Zones() {}

    private static Map<String, ZoneOffset> offsets(String list) {
        Map<String, ZoneOffset> offsets = new HashMap<>();
        for (String entry : list.split(", ", -1)) {
            int space = entry.indexOf(' ');
            offsets.put(entry.substring(0, space), ZoneOffset.ofHours(Integer.parseInt(entry.substring(space + 1))));
        }
        return Map.copyOf(offsets);
    }

    public static boolean isName(String text) {
        return OFFSETS.containsKey(text.toLowerCase(Locale.ROOT));
    }

    /** Of a name such as CEST, or as in +02:00 and UTC+2. */
    public static Optional<ZoneOffset> offset(String text) {
        String zone = text.toLowerCase(Locale.ROOT);
        ZoneOffset named = OFFSETS.get(zone);
        String digits = zone.startsWith("utc") || zone.startsWith("gmt") ? zone.substring(3) : zone;
        if (named != null || !(digits.startsWith("+") || digits.startsWith("-"))) {
            return Optional.ofNullable(named);
        }
        try {
            return Optional.of(ZoneOffset.of(digits));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The changing clock that a header names, as in {@code MTU (CET/CEST)}. */
    public static Optional<ZoneId> clock(Heading heading) {
        return heading.words().stream()
                .filter(CLOCKS::containsKey)
                .findFirst()
                .map(word -> ZoneId.of(CLOCKS.get(word)));
    }

    /** The offset that a header names, as in {@code UTC+1} or {@code EST}. Europe's names often mean local time. */
    public static Optional<ZoneOffset> fixed(Heading heading) {
        Matcher named = FIXED.matcher(heading.text());
        return named.find() ? offset(named.group()) : Optional.empty();
    }

    public static boolean isUtc(Heading heading) {
        return heading.says(Term.UTC) && !heading.text().matches(".*[+-]0?[1-9].*");
    }

    public static String name(ZoneId zone) {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }
}
