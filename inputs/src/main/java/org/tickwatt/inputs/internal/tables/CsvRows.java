package org.tickwatt.inputs.internal.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.FieldModifier;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.settings.InputException;

/** Separated text, in whichever encoding and with whichever separator its first lines show. */
final class CsvRows implements Rows {
    private static final int HEAD_BYTES = 1 << 16;
    private static final int LONG_HEAD_BYTES = 1 << 20;
    private static final FieldModifier TRIM = new FieldModifier() {
        @Override
        public String modify(long lineNumber, int index, boolean quoted, String cell) {
            return Rows.trim(cell);
        }
    };

    private final String name;
    private final Encoding encoding;
    private final char separator;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final Deque<Row> titles = new ArrayDeque<>();
    private final int titleLines;
    private long line;

    CsvRows(InputStream bytes, String name, FileOptions options) throws IOException {
        this.name = name;
        InputStream in = new BufferedInputStream(bytes, HEAD_BYTES);
        in.mark(LONG_HEAD_BYTES);
        byte[] bytesOfHead = in.readNBytes(HEAD_BYTES);
        in.reset();
        encoding = Encoding.detect(bytesOfHead, bytesOfHead.length < HEAD_BYTES, options.encoding());
        String text = decode(bytesOfHead);
        if (text.indexOf(0) >= 0) {
            throw new InputException(name + " is not CSV, TSV or xlsx; save it as one of those.");
        }
        TextHead head = new TextHead(text);
        if (bytesOfHead.length == HEAD_BYTES && !head.showsData()) {
            head = new TextHead(decode(in.readNBytes(LONG_HEAD_BYTES)));
            in.reset();
        }
        in.skipNBytes(encoding.markBytes());
        separator = head.separator(options.decimal());
        Reader rest = new InputStreamReader(in, encoding.charset());
        if (!head.preamble().isEmpty() && parse(head.aboveData()).isEmpty()) {
            rest = takeTitles(new BufferedReader(rest), head.preamble().size());
        }
        titleLines = titles.size();
        reader = reader(rest);
        records = reader.iterator();
    }

    private String decode(byte[] head) {
        return new String(head, encoding.markBytes(), head.length - encoding.markBytes(), encoding.charset());
    }

    /** A preamble need not be CSV: Novonix puts JSON there. A line that is not becomes one cell. */
    private Reader takeTitles(BufferedReader text, int count) throws IOException {
        while (titles.size() < count) {
            String title = String.valueOf(text.readLine());
            List<String> cells =
                    parse(title).flatMap(rows -> rows.stream().findFirst()).orElse(List.of(title.strip()));
            titles.add(Row.of(titles.size() + 1, cells));
        }
        return text;
    }

    /** Empty unless the text is CSV within the limits. */
    private Optional<List<List<String>>> parse(String text) {
        try {
            List<List<String>> rows = new ArrayList<>();
            reader(new StringReader(text)).forEach(record -> rows.add(record.getFields()));
            return rows.stream().allMatch(row -> row.size() <= Limits.COLUMNS) ? Optional.of(rows) : Optional.empty();
        } catch (CsvParseException e) {
            return Optional.empty();
        }
    }

    private CsvReader<CsvRecord> reader(Reader text) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .maxBufferSize(2 * Limits.LINE_CHARS)
                .build(
                        CsvRecordHandler.builder()
                                .maxFields(1 << 15)
                                .maxFieldSize(Limits.LINE_CHARS)
                                .maxRecordSize(Limits.LINE_CHARS)
                                .fieldModifier(TRIM)
                                .build(),
                        text);
    }

    @Override
    public @Nullable Row next() {
        if (!titles.isEmpty()) {
            line++;
            return titles.remove();
        }
        try {
            if (!records.hasNext()) {
                return null;
            }
            CsvRecord record = records.next();
            line = titleLines + record.getStartingLineNumber();
            return Row.of(line, record.getFields());
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof InputException known) {
                throw known;
            }
            String why = String.valueOf(cause.getMessage());
            throw new InputException(
                    name + ":" + (line + 1) + ": "
                            + (why.contains("exceed") || why.contains("insufficient")
                                    ? "the line passes the limit of 1 MB or " + Limits.COLUMNS
                                            + " columns, or a quote is never closed."
                                    : "this is not valid CSV: " + why),
                    e);
        }
    }

    @Override
    public String format() {
        String separated =
                switch (separator) {
                    case '\t' -> "tabs";
                    case ';' -> "semicolons";
                    case '|' -> "bars";
                    default -> "commas";
                };
        return encoding.charset().name() + (encoding.assumed() ? " (assumed)" : "") + " text with " + separated;
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
