package org.tickwatt.inputs.internal.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.FieldModifier;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.settings.InputException;

/** Separated text, in whichever encoding and with whichever separator its first lines show. */
final class CsvRows implements Rows {
    private static final int HEAD_BYTES = 1 << 16;
    private static final int HEAD_LINES = 60;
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
    private long line;

    CsvRows(InputStream bytes, String name, FileOptions options) throws IOException {
        this.name = name;
        InputStream in = new BufferedInputStream(bytes, HEAD_BYTES);
        in.mark(HEAD_BYTES);
        byte[] head = in.readNBytes(HEAD_BYTES);
        in.reset();
        encoding = Encoding.detect(head, head.length < HEAD_BYTES, options.encoding());
        in.skipNBytes(encoding.markBytes());
        String text = new String(head, encoding.markBytes(), head.length - encoding.markBytes(), encoding.charset());
        if (text.indexOf(0) >= 0) {
            throw new InputException(name + " is not CSV, TSV or xlsx; save it as one of those.");
        }
        separator = separator(text, options.decimal());
        reader = CsvReader.builder()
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
                        new InputStreamReader(in, encoding.charset()));
        records = reader.iterator();
    }

    private static char separator(String head, Numbers.Mark decimal) {
        List<String> lines = head.lines()
                .filter(line -> !line.isBlank())
                .limit(HEAD_LINES)
                .map(line -> line.replaceAll("\"[^\"]*+\"", "q").strip())
                .toList();
        if (!lines.isEmpty() && lines.get(0).matches("(?i)sep=[;,|]")) {
            return lines.get(0).charAt(4);
        }
        List<String> data = lines.subList(lines.size() / 2, lines.size());
        for (char candidate : "\t;|".toCharArray()) {
            if (2 * data.stream().filter(line -> line.indexOf(candidate) >= 0).count() > data.size()
                    && !isInNames(candidate, lines, data)) {
                return candidate;
            }
        }
        // One column with decimal commas looks like two columns of whole numbers, but its header has no comma.
        boolean commaFreeLine = lines.stream().anyMatch(line -> line.matches("\\p{L}[^,]*+|-?\\d++"));
        boolean twoColumnLine = lines.stream().anyMatch(line -> line.matches("\\p{L}.*,.*|,.*|.*\\.\\d{1,2},.*"));
        boolean oneColumn = (decimal == Numbers.Mark.COMMA || (commaFreeLine && !twoColumnLine))
                && data.stream()
                        .allMatch(line -> line.matches("[^\\d,]{0,4}[\\d. ]++(,\\d++([eE].?\\d+)?)?[^\\d,]{0,4}"));
        return oneColumn && data.stream().anyMatch(line -> line.contains(",")) ? ';' : ',';
    }

    /** As the bar in BZN|NL: the rows have commas, and the candidate splits no number or time off. */
    private static boolean isInNames(char candidate, List<String> lines, List<String> data) {
        String row = data.get(0);
        long commas = count(row, ',');
        boolean splitsValues = Arrays.stream(row.split(Pattern.quote(String.valueOf(candidate)), -1))
                .map(cell -> Kind.of(cell.strip()))
                .anyMatch(kind -> kind == Kind.NUMBER || kind == Kind.STAMP);
        return commas > 0 && !splitsValues && count(lines.get(Math.max(0, lines.size() / 2 - 1)), ',') > 0;
    }

    private static long count(String line, char separator) {
        return line.chars().filter(c -> c == separator).count();
    }

    @Override
    public @Nullable Row next() {
        try {
            if (!records.hasNext()) {
                return null;
            }
            CsvRecord record = records.next();
            line = record.getStartingLineNumber();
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
