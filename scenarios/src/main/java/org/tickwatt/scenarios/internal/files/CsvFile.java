package org.tickwatt.scenarios.internal.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tickwatt.inputs.internal.SpreadsheetText;

/** A result table. Only whole rows reach the disk, so a kill or a full disk leaves a file that opens. */
public final class CsvFile<T> implements AutoCloseable {
    private static final int DIGITS = 10;
    private static final int BUFFER_CHARS = 1 << 16;

    public record Column<T>(String name, Function<T, String> cell) {
        public static <T> Column<T> number(String name, ToDoubleFunction<T> value) {
            return new Column<>(name, row -> format(value.applyAsDouble(row)));
        }

        public static <T> Column<T> optional(String name, Function<T, OptionalDouble> value) {
            return new Column<>(name, row -> format(value.apply(row)));
        }

        /** For whole seconds, the same text as {@link Instant#toString}, whose formatter is slow. */
        public static <T> Column<T> time(String name, Function<T, Instant> value) {
            return new Column<>(name, row -> {
                LocalDateTime utc = LocalDateTime.ofEpochSecond(value.apply(row).getEpochSecond(), 0, ZoneOffset.UTC);
                return utc + (utc.getSecond() == 0 ? ":00Z" : "Z");
            });
        }

        /** For what a user typed. */
        public static <T> Column<T> text(String name, Function<T, String> value) {
            return new Column<>(name, row -> SpreadsheetText.text(value.apply(row)));
        }
    }

    private final Path file;
    private final List<Column<T>> columns;
    private final StringWriter pending = new StringWriter();
    private final CsvWriter csv = CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new QuoteStrategy() {
                /** A spreadsheet set to semicolons would otherwise start a new cell, and maybe a formula, within a name. */
                @Override
                public boolean quoteValue(int line, int field, String value) {
                    return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
                }
            })
            .bufferSize(0)
            .build(pending);
    private final RandomAccessFile out;
    private long wholeBytes;
    /** Once rows are lost, later ones would hide the gap. */
    private boolean broken;

    public CsvFile(Path file, List<Column<T>> columns) {
        this.file = file;
        this.columns = columns;
        Folders.requireOwnFolder(file);
        try {
            // Unlike a channel, this survives the interrupt that stops a run.
            out = new RandomAccessFile(file.toFile(), "rw");
            out.setLength(0);
        } catch (IOException e) {
            throw failure(e);
        }
        csv.writeRecord(columns.stream().map(Column::name).toList());
        flush();
    }

    /** Ten significant digits, without trailing zeros. */
    public static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e10) {
            return Long.toString((long) value);
        }
        if (!Double.isFinite(value)) {
            return "";
        }
        return Math.abs(value) < 1e-6 ? Digits.rounded(value, DIGITS).toString() : Digits.plain(value, DIGITS);
    }

    /** Ten digits would give the rows of a Unix time only whole seconds, so it has microseconds. */
    public static String formatSeconds(double seconds) {
        return Math.abs(seconds) < 1e8
                ? format(seconds)
                : new BigDecimal(seconds)
                        .setScale(6, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    public static String format(OptionalDouble value) {
        return value.isPresent() ? format(value.getAsDouble()) : "";
    }

    public void add(T row) {
        String[] cells = new String[columns.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = columns.get(i).cell().apply(row);
        }
        csv.writeRecord(cells);
        if (pending.getBuffer().length() > BUFFER_CHARS) {
            flush();
        }
    }

    /** Throws for the first rows that cannot be written, and drops all that follow. */
    public void flush() {
        byte[] rows = pending.toString().getBytes(StandardCharsets.UTF_8);
        pending.getBuffer().setLength(0);
        if (rows.length > 0 && !broken) {
            try {
                out.write(rows);
                wholeBytes += rows.length;
            } catch (IOException e) {
                broken = true;
                cutBack(rows, e);
                throw failure(e);
            }
        }
    }

    /** To the last line end that was written and is not within quotes. */
    private void cutBack(byte[] rows, IOException cause) {
        try {
            long written = Math.min(rows.length, out.length() - wholeBytes);
            int whole = 0;
            boolean quoted = false;
            for (int i = 0; i < written; i++) {
                quoted ^= rows[i] == '"';
                whole = rows[i] == '\n' && !quoted ? i + 1 : whole;
            }
            out.setLength(wholeBytes + whole);
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    @Override
    public void close() {
        try (out) {
            flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException cause) {
        return Folders.unwritable(file, cause);
    }
}
