package org.tickwatt.scenarios.internal.files;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.FileVersion;
import org.tickwatt.inputs.internal.Places;

/** SHA-256 of files, each read once unless it changes. */
public final class Checksums {
    /** A line of a listing. As with {@code sha256sum}, a backslash in front says that the name is escaped. */
    record Line(String sum, Path file) {
        private static final Pattern FORM = Pattern.compile("(\\\\)?([0-9a-f]{64})  ([^\0]+)");
        private static final Pattern ESCAPE = Pattern.compile("\\\\[\\\\nr]");

        static Optional<Line> parse(String text) {
            Matcher line = FORM.matcher(text);
            if (!line.matches()) {
                return Optional.empty();
            }
            String name = line.group(1) == null ? line.group(3) : unescaped(line.group(3));
            return Optional.of(new Line(line.group(2), Path.of(name)));
        }

        private static String unescaped(String name) {
            return ESCAPE.matcher(name)
                    .replaceAll(
                            escape -> Matcher.quoteReplacement(escape.group().translateEscapes()));
        }

        @Override
        public String toString() {
            String name = file.toString();
            if (!name.contains("\n") && !name.contains("\r")) {
                return sum + "  " + name;
            }
            return "\\" + sum + "  "
                    + name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
        }
    }

    private final Map<FileVersion, String> known = new ConcurrentHashMap<>();

    public String of(Path file) {
        try {
            FileVersion version = FileVersion.of(file);
            String sum = known.get(version);
            if (sum == null) {
                MessageDigest digest = digest();
                try (InputStream in = new DigestInputStream(new FileInputStream(file.toFile()), digest)) {
                    in.transferTo(OutputStream.nullOutputStream());
                }
                sum = HexFormat.of().formatHex(digest.digest());
                known.put(version, sum);
            }
            return sum;
        } catch (IOException e) {
            throw Places.unreadable(file, e);
        }
    }

    /** In the order given. */
    static Map<Path, String> ofAll(Stream<Path> files) {
        Checksums checksums = new Checksums();
        Map<Path, String> sums = new LinkedHashMap<>();
        files.forEachOrdered(file -> sums.put(file, checksums.of(file)));
        return sums;
    }

    /** In the form that {@code sha256sum --check} reads. */
    public static String listing(Map<Path, String> sums) {
        return sums.entrySet().stream()
                .map(file -> new Line(file.getValue(), file.getKey()) + "\n")
                .collect(Collectors.joining());
    }

    public static String ofText(String text) {
        return HexFormat.of().formatHex(digest().digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
