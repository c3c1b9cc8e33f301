package org.tickwatt.inputs.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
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

    Series read(Quantity quantity, String settings) {
        session = new Session();
        return Fixtures.read(
                folder,
                "path = data.csv\n" + (settings == null ? "" : settings),
                session,
                s -> SeriesReader.read(s, quantity, quantity.hourly() ? Duration.ofHours(1) : Duration.ofSeconds(2)));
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
