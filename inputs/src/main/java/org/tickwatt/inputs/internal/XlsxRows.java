package org.tickwatt.inputs.internal;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.tickwatt.settings.InputException;

/** One sheet of a workbook. Dates and times become ISO text, by their cells' formats. */
final class XlsxRows implements Rows {
    static final ReadingOptions OPTIONS = new ReadingOptions(true, true);
    /** The sheet of RegD in PJM's monthly workbooks. */
    private static final String PJM_FAST_SHEET = "Dynamic";

    private final ReadableWorkbook workbook;
    private final String sheetName;
    private final Stream<?> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Map<String, Boolean> datedFormats = new HashMap<>();

    XlsxRows(ReadableWorkbook workbook, String name, FileOptions options) throws IOException {
        this.workbook = workbook;
        Sheet sheet = choose(workbook, name, options);
        sheetName = sheet.getName();
        var opened = sheet.openStream();
        stream = opened;
        rows = opened.iterator();
    }

    private static Sheet choose(ReadableWorkbook workbook, String name, FileOptions options) throws IOException {
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            if (options.sheet().map(sheet.getName().strip()::equalsIgnoreCase).orElse(false)) {
                return sheet;
            }
            try (var rows = sheet.openStream()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE
                        && rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
                    filled.add(sheet);
                }
            }
        }
        List<String> names = filled.stream().map(Sheet::getName).toList();
        if (options.sheet().isPresent() || filled.isEmpty()) {
            throw new InputException(name + " has no sheet "
                    + options.sheet().map(Places::quote).orElse("with data") + "; its sheets are " + Places.list(names)
                    + ".");
        }
        if (filled.size() > 1 && !names.contains(PJM_FAST_SHEET)) {
            throw new InputException(name + " has several sheets; set sheet to one of " + Places.list(names) + ".");
        }
        return filled.get(Math.max(0, names.indexOf(PJM_FAST_SHEET)));
    }

    /** The library holds a workbook's shared strings, and each cell's text, in memory: look at their sizes first. */
    static long checkEntry(String entry, InputStream in, long budgetBytes, String name) throws IOException {
        long limit = entry.contains("worksheets/") ? budgetBytes : Math.min(budgetBytes, Limits.WORKBOOK_STRING_BYTES);
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        int run = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            for (int i = 0; i < count; i++) {
                run = buffer[i] == '<' ? 0 : run + 1;
            }
            size += count;
            if (size > limit) {
                throw Limits.tooLargeUnpacked(name + " (" + Places.shorten(entry) + ")", limit);
            }
            if (run > Limits.LINE_CHARS && entry.endsWith(".xml")) {
                throw new InputException(name + " has a cell longer than the limit of 1 MB.");
            }
        }
        return size;
    }

    @Override
    public @Nullable Row next() {
        if (!rows.hasNext()) {
            return null;
        }
        var row = rows.next();
        List<String> cells = new ArrayList<>(row.getCellCount());
        for (Cell cell : row) {
            cells.add(cell == null ? "" : text(cell));
        }
        return Row.of(row.getRowNum(), cells);
    }

    private String text(Cell cell) {
        if (cell.getValue() instanceof Number number) {
            if (isDated(cell)) {
                return stamp(number.doubleValue());
            }
            // An exponent marks the point as the decimal mark, whatever the text cells beside it use.
            String plain = number.toString();
            return plain.contains(".") && !plain.contains("E") ? plain + "E0" : plain;
        }
        return Rows.trim(cell.getValue() == null ? "" : cell.getText());
    }

    private boolean isDated(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47))) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && datedFormats.computeIfAbsent(
                        format,
                        code -> code.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
                                .toLowerCase(Locale.ROOT)
                                .matches(".*[ydhms].*"));
    }

    private String stamp(double days) {
        long seconds = Math.round(days * 86_400);
        if (days >= 0 && days < 366) {
            return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        LocalDate epoch = workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : Stamp.EXCEL_EPOCH;
        var time = epoch.atStartOfDay().plusSeconds(seconds);
        return (seconds % 86_400 == 0 ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                .format(time);
    }

    @Override
    public String format() {
        return "xlsx, sheet " + Places.quote(sheetName);
    }

    @Override
    public char separator() {
        return 0;
    }

    @Override
    public void close() throws IOException {
        stream.close();
        workbook.close();
    }
}
