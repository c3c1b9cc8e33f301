package org.tickwatt.inputs.internal;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.tickwatt.settings.InputException;

/** One table in a file or an archive. The format is told by the first bytes, not by the name. */
record Part(String name, Opener<Rows> opener) {
    /** Accepts any bytes, so names from old Windows archivers open too. */
    private static final Charset ENTRY_NAMES = StandardCharsets.ISO_8859_1;

    @FunctionalInterface
    interface Opener<T> {
        T open() throws IOException;
    }

    static List<Part> of(List<Path> files, FileOptions options) {
        List<Part> parts = new ArrayList<>();
        for (Path file : files) {
            parts.addAll(guarded(Places.name(file), () -> of(file, Places.name(file), options)));
        }
        return parts;
    }

    /** The libraries report a damaged file by many kinds of exception. */
    static <T> T guarded(String name, Opener<T> action) {
        try {
            return action.open();
        } catch (IOException | RuntimeException e) {
            throw unreadable(name, e);
        }
    }

    static InputException unreadable(String name, Exception cause) {
        return cause instanceof InputException known
                ? known
                : new InputException(
                        name + " cannot be read, and may be damaged or cut short: " + cause.getMessage(), cause);
    }

    private static List<Part> of(Path file, String name, FileOptions options) throws IOException {
        if (Files.size(file) > Limits.FILE_BYTES) {
            throw new InputException(name + " is larger than the limit of " + (Limits.FILE_BYTES >> 30) + " GB.");
        }
        long limit = Limits.unpackedBytes(Files.size(file));
        byte[] head = head(() -> Files.newInputStream(file));
        if (isZip(head)) {
            return archive(file, name, limit, options);
        }
        Opener<InputStream> bytes = isGzip(head)
                ? () -> Limits.bounded(new GZIPInputStream(Files.newInputStream(file), 1 << 16), limit, name)
                : () -> Files.newInputStream(file);
        return List.of(stream(name, bytes, limit, options));
    }

    private static List<Part> archive(Path file, String name, long limit, FileOptions options) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), ENTRY_NAMES)) {
            if (zip.size() > Limits.ARCHIVE_ENTRIES) {
                throw new InputException(name + " holds more than the limit of " + Limits.ARCHIVE_ENTRIES + " files.");
            }
            if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > (double) limit) {
                throw Limits.tooLargeUnpacked(name, limit);
            }
            if (zip.getEntry("xl/workbook.xml") != null) {
                long left = limit;
                for (ZipEntry entry : zip.stream().toList()) {
                    left -= XlsxRows.checkEntry(entry.getName(), zip.getInputStream(entry), left, name);
                }
                return List.of(workbook(name, () -> new ReadableWorkbook(file.toFile(), XlsxRows.OPTIONS), options));
            }
            List<String> names = zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .filter(entry -> !entry.matches("(.*/)?(__MACOSX/|\\.).*"))
                    .sorted()
                    .toList();
            List<Part> parts = new ArrayList<>();
            for (String entry : names) {
                boolean data = entry.toLowerCase(Locale.ROOT).matches("(?!.*readme).*\\.(csv|tsv|txt|xlsx?|gz|zip)");
                if (options.entry().map(entry::equals).orElse(data || names.size() == 1)) {
                    String inner = name + "!" + Places.shorten(entry);
                    long size = zip.getEntry(entry).getSize();
                    parts.add(stream(inner, () -> Limits.bounded(entry(file, entry), size + 1, inner), limit, options));
                }
            }
            if (parts.isEmpty()) {
                throw new InputException(name + " holds no " + options.entry().orElse("data file")
                        + "; set entry to one of its files: " + Places.list(names) + ".");
            }
            return parts;
        }
    }

    private static InputStream entry(Path file, String entry) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), ENTRY_NAMES);
        return new FilterInputStream(zip.getInputStream(zip.getEntry(entry))) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    private static Part stream(String name, Opener<InputStream> bytes, long limit, FileOptions options)
            throws IOException {
        byte[] head = head(bytes);
        if (Text.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(name + " is an old or protected Excel file; save it as xlsx or CSV.");
        }
        if (isGzip(head) || (isZip(head) && !isWorkbook(name, bytes, limit))) {
            throw new InputException(name + " is an archive within an archive, past the limit of one; unpack it.");
        }
        if (isZip(head)) {
            return workbook(
                    name,
                    () -> new ReadableWorkbook(new ByteArrayInputStream(whole(name, bytes)), XlsxRows.OPTIONS),
                    options);
        }
        return new Part(name, () -> {
            InputStream in = bytes.open();
            try {
                return new CsvRows(in, name, options);
            } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
            }
        });
    }

    private static Part workbook(String name, Opener<ReadableWorkbook> opener, FileOptions options) {
        return new Part(name, () -> {
            ReadableWorkbook workbook = opener.open();
            try {
                return new XlsxRows(workbook, name, options);
            } catch (IOException | RuntimeException e) {
                workbook.close();
                throw e;
            }
        });
    }

    /** Java's own reader needs a file, and its streaming one refuses what some spreadsheet writers make. */
    private static boolean isWorkbook(String name, Opener<InputStream> bytes, long limit) throws IOException {
        try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setByteArray(whole(name, bytes))
                .get()) {
            long left = limit;
            boolean workbook = zip.getEntry("xl/workbook.xml") != null;
            for (var entry : Collections.list(zip.getEntries())) {
                left -= workbook ? XlsxRows.checkEntry(entry.getName(), zip.getInputStream(entry), left, name) : 0;
            }
            return workbook;
        }
    }

    private static byte[] whole(String name, Opener<InputStream> bytes) throws IOException {
        try (InputStream in = Limits.bounded(bytes.open(), Limits.ARCHIVED_WORKBOOK_BYTES, name)) {
            return in.readAllBytes();
        }
    }

    private static byte[] head(Opener<InputStream> bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            return in.readNBytes(4);
        }
    }

    private static boolean isZip(byte[] head) {
        return Text.startsWith(head, 'P', 'K', 3, 4) || Text.startsWith(head, 'P', 'K', 5, 6);
    }

    private static boolean isGzip(byte[] head) {
        return Text.startsWith(head, 0x1F, 0x8B);
    }
}
