package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.tickwatt.testing.Fixtures;

/** Writes data files in the forms that people save, and reads them back. */
final class DataFiles {
    final Path folder;
    Session session = new Session();

    DataFiles(Path folder) {
        this.folder = folder;
    }

    DataFiles put(String name, byte[] bytes) {
        try {
            Files.write(folder.resolve(name), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In the text, ¶ ends a line. */
    DataFiles put(String text) {
        return put("data.csv", bytes(text));
    }

    /** In the text, «1..3:a» repeats a with @ or @@ as 1, 2 and 3; and each # is the next number from 100. */
    DataFiles putPattern(String text) {
        String repeated = Pattern.compile("«(\\d+)\\.\\.(\\d+):([^»]*)»")
                .matcher(text)
                .replaceAll(group -> Matcher.quoteReplacement(IntStream.rangeClosed(
                                Integer.parseInt(group.group(1)), Integer.parseInt(group.group(2)))
                        .mapToObj(i -> group.group(3)
                                .replace("@@", (i < 10 ? "0" : "") + i)
                                .replace("@", String.valueOf(i)))
                        .collect(Collectors.joining())));
        int[] next = {100};
        return put(Pattern.compile("#").matcher(repeated).replaceAll(found -> String.valueOf(next[0]++)));
    }

    /** @param start null for a series without dates */
    static void assertCounts(Series series, Instant start, int hours) {
        assertThat(series.start()).isEqualTo(Optional.ofNullable(start));
        assertThat(values(series))
                .containsExactly(
                        IntStream.range(100, 100 + hours).asDoubleStream().toArray(), within(1e-9));
    }

    Series read(Quantity quantity, String settings) {
        return read(quantity, quantity.hourly() ? Duration.ofHours(1) : Duration.ofSeconds(2), settings);
    }

    Series read(Quantity quantity, Duration grid, String settings) {
        session = new Session();
        Series series = Fixtures.read(
                folder,
                "path = data.csv\n" + (settings == null ? "" : settings),
                session,
                s -> SeriesReader.read(s, quantity, grid, MarketBlock.HOURLY));
        if (series.gapFrom(0).isPresent()) {
            // As in a run, the series refuses its gap when the values are asked for.
            values(series);
        }
        return series;
    }

    static double[] values(Series series) {
        return DoubleStream.generate(series.from(0)).limit(series.size()).toArray();
    }

    static byte[] bytes(String text) {
        return text.replace('¶', '\n').getBytes(StandardCharsets.UTF_8);
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(entries).entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static byte[] xlsx(Consumer<Workbook> filler) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            filler.accept(workbook);
        }
        return bytes.toByteArray();
    }
}
