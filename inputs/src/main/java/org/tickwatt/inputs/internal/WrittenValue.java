package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;

/**
 * One value of a setting as it was written, and its reading as each type.
 *
 * @param error puts the place and the key before a complaint
 */
record WrittenValue(ConfigValue value, Function<String, InputException> error) {
    private static final Duration MAX_DURATION = Duration.ofDays(20_000);
    private static final Pattern YEARS = Pattern.compile("(\\d{1,3}) ?(a|y|yrs?|years?)");

    /** @param wanted completes the sentence "It must be …" */
    String text(String wanted) {
        if (value instanceof ConfigObject || value instanceof ConfigList || value.unwrapped() == null) {
            throw wrong(wanted);
        }
        return value.atKey("value").getString("value");
    }

    double number(Range range) {
        String text = text("a number");
        if (!text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            throw wrong("a number");
        }
        double number = Double.parseDouble(text);
        if (!range.contains(number)) {
            throw wrong(range.toString());
        }
        return number;
    }

    long integer(long min, long max) {
        String wanted = "a whole number from " + min + " to " + max;
        long number;
        try {
            number = Long.parseLong(text(wanted));
        } catch (NumberFormatException e) {
            throw wrong(wanted);
        }
        if (number < min || number > max) {
            throw wrong(wanted);
        }
        return number;
    }

    boolean flag() {
        return switch (text("true or false")) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw wrong("true or false");
        };
    }

    Duration duration() {
        Duration span = Durations.parse(value).orElseThrow(() -> wrong(wantedSpan()));
        if (span.isNegative() || span.compareTo(MAX_DURATION) > 0) {
            throw wrong("from 0s to " + Durations.format(MAX_DURATION));
        }
        return span;
    }

    private String wantedSpan() {
        Matcher years = YEARS.matcher(String.valueOf(value.unwrapped()));
        return years.matches()
                ? "in days or a shorter unit; for years of 365 days, write " + 365 * Integer.parseInt(years.group(1))
                        + "d"
                : "a span of time with its unit, such as 30s, 5m, 2h or 7d";
    }

    ConfigObject object() {
        if (value instanceof ConfigObject object) {
            return object;
        }
        throw wrong("an object in braces");
    }

    List<WrittenValue> items() {
        if (value instanceof ConfigList list) {
            return list.stream().map(item -> new WrittenValue(item, error)).toList();
        }
        throw wrong("a list in square brackets");
    }

    private InputException wrong(String wanted) {
        return error.apply(
                "is " + Places.shorten(value.render(ConfigRenderOptions.concise())) + "; it must be " + wanted + ".");
    }
}
