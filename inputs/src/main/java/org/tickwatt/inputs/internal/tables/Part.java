package org.tickwatt.inputs.internal.tables;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/** One table in a file, a workbook or an archive. The format is told by the first bytes, not by the name. */
public final class Part {
    /** Accepts any bytes, so names from old Windows archivers open too. */
    private static final Charset ENTRY_NAMES = StandardCharsets.ISO_8859_1;

    @FunctionalInterface
    interface Opener<T> {
        T open() throws IOException;
    }

    private final String file;
    private final Optional<String> sheet;
    private final Opener<Rows> opener;

    private Part(String file, Optional<String> sheet, Opener<Rows> opener) {
        this.file = file;
        this.sheet = sheet;
        this.opener = opener;
    }

    /** A workbook gives the sheet that the options name, or else each visible one. */
    public static List<Part> of(Path file, FileOptions options) {
        return guarded(Places.name(file), () -> of(file, Places.name(file), options));
    }

    /** The file, or the archive's entry. */
    public String file() {
        return file;
    }

    /** Its name, if this is one of several sheets. */
    public Optional<String> sheet() {
        return sheet;
    }

    public String name() {
        return file + sheet.map(tab -> "!" + Places.shorten(tab)).orElse("");
    }

    public InputException noNumbers() {
        return new InputException(file + " has no rows of numbers.");
    }

    Opener<Rows> opener() {
        return opener;
    }

    Part with(Opener<Rows> other) {
        return new Part(file, sheet, other);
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
        return stream(name, bytes, limit, options);
    }

    private static List<Part> archive(Path file, String name, long limit, FileOptions options) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), ENTRY_NAMES)) {
            if (zip.size() > Limits.ARCHIVE_ENTRIES) {
                throw new InputException(name + " holds more than the limit of " + Limits.ARCHIVE_ENTRIES + " files.");
            }
            if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > (double) limit) {
                throw Limits.tooLargeUnpacked(name, limit);
            }
            if (zip.getEntry(Workbook.MAIN_PART) != null) {
                long left = limit;
                for (ZipEntry entry : zip.stream().toList()) {
                    left -= Workbook.checkEntry(entry.getName(), zip.getInputStream(entry), left, name);
                }
                return sheets(name, new Workbook(entry -> entry(file, entry)), options);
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
                    parts.addAll(stream(
                            inner,
                            () -> Limits.bounded(entry(file, entry).orElseThrow(), size + 1, inner),
                            limit,
                            options));
                }
            }
            if (parts.isEmpty()) {
                throw new InputException(name + " holds no " + options.entry().orElse("data file")
                        + "; set entry to one of its files: " + Places.list(names) + ".");
            }
            return parts;
        }
    }

    private static Optional<InputStream> entry(Path file, String name) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), ENTRY_NAMES);
        Optional<? extends ZipEntry> entry = Optional.<ZipEntry>ofNullable(zip.getEntry(name))
                .or(() -> zip.stream()
                        .filter(other -> other.getName().equalsIgnoreCase(name))
                        .findFirst());
        if (entry.isEmpty()) {
            zip.close();
            return Optional.empty();
        }
        return Optional.of(new FilterInputStream(zip.getInputStream(entry.get())) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        });
    }

    private static List<Part> stream(String name, Opener<InputStream> bytes, long limit, FileOptions options)
            throws IOException {
        byte[] head = head(bytes);
        if (Encoding.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(name + " is an old or protected Excel file; save it as xlsx or CSV.");
        }
        if (isGzip(head) || (isZip(head) && !new Unpacked(name, bytes).isWorkbook(limit))) {
            throw new InputException(name + " is an archive within an archive, past the limit of one; unpack it.");
        }
        if (isZip(head)) {
            return sheets(name, new Workbook(new Unpacked(name, bytes)), options);
        }
        return List.of(new Part(name, Optional.empty(), () -> {
            InputStream in = bytes.open();
            try {
                return new CsvRows(in, name, options);
            } catch (IOException | RuntimeException e) {
                in.close();
                throw e;
            }
        }));
    }

    private static List<Part> sheets(String name, Workbook workbook, FileOptions options) {
        List<Workbook.Tab> tabs = workbook.tabs().stream()
                .filter(tab -> options.sheet()
                        .map(tab.name().strip()::equalsIgnoreCase)
                        .orElse(tab.visible()))
                .toList();
        if (tabs.isEmpty()) {
            throw new InputException(name + " has no sheet "
                    + options.sheet().map(Places::quote).orElse("with data") + "; its sheets are "
                    + Places.list(workbook.tabs().stream()
                            .map(tab -> tab.name().strip())
                            .toList()) + ".");
        }
        return tabs.stream()
                .map(tab -> new Part(
                        name,
                        tabs.size() > 1 ? Optional.of(tab.name().strip()) : Optional.empty(),
                        () -> new XlsxRows(workbook, tab, name)))
                .toList();
    }

    private static byte[] head(Opener<InputStream> bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            return in.readNBytes(4);
        }
    }

    private static boolean isZip(byte[] head) {
        return Encoding.startsWith(head, 'P', 'K', 3, 4) || Encoding.startsWith(head, 'P', 'K', 5, 6);
    }

    private static boolean isGzip(byte[] head) {
        return Encoding.startsWith(head, 0x1F, 0x8B);
    }
}
