package org.tickwatt.inputs.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tickwatt.settings.InputException;

/** How files, times and the user's own text are shown in messages. */
public final class Places {
    private static final int MAX_SHOWN_CHARS = 60;
    private static final int MAX_LISTED = 20;

    private Places() {}

    /** Relative to the working folder if it lies within. */
    public static String name(Path file) {
        Path here = Path.of("").toAbsolutePath();
        Path absolute = file.toAbsolutePath().normalize();
        return (absolute.startsWith(here) && !absolute.equals(here) ? here.relativize(absolute) : absolute).toString();
    }

    /** Why this is no file to read, as in "does not exist"; empty if it is one. */
    public static Optional<String> whyNoFile(Path file) {
        return Files.isRegularFile(file)
                ? Optional.empty()
                : Optional.of(Files.exists(file) ? "is not a file" : "does not exist");
    }

    public static InputException unreadable(Path file, IOException cause) {
        return new InputException(name(file) + " cannot be read: " + cause.getMessage(), cause);
    }

    /** As in {@code 2016-01-10 05:00 UTC}. */
    public static String time(Instant instant) {
        return instant.toString().replace('T', ' ').replaceFirst("(:00)?Z$", " UTC");
    }

    public static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    /** Also drops control characters, which a terminal would obey. */
    public static String shorten(String text) {
        String shown = text.length() > MAX_SHOWN_CHARS ? text.substring(0, MAX_SHOWN_CHARS) + "..." : text;
        return shown.replaceAll("\\p{Cc}", "?");
    }

    /** Whether {@link #quote} shows the text whole, as HOCON would read it. */
    public static boolean canCopy(String text) {
        return shorten(text).equals(text) && text.indexOf('"') < 0 && text.indexOf('\\') < 0;
    }

    public static String list(Collection<String> choices) {
        return choices.stream().limit(MAX_LISTED).map(Places::quote).collect(Collectors.joining(", "))
                + (choices.size() > MAX_LISTED ? " and more" : "");
    }
}
