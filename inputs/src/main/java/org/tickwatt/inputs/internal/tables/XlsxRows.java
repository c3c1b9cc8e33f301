package org.tickwatt.inputs.internal.tables;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Stamp;

/** One sheet of a workbook. Dates and times become ISO text, by their cells' types and formats. */
final class XlsxRows implements Rows {
    private static final double MIN_FINE_DAYS = 0.0005 / 86_400;
    private static final double MAX_FINE_DAYS = 0.75 / 86_400;
    /** A serial number below this is a time of day or a span, not a date. */
    private static final int TIME_ONLY_DAYS = 366;

    /** A row whose dates are still serial days, by column. */
    private record Raw(long line, List<String> cells, Map<Integer, Double> days) {}

    private final String name;
    private final String sheetName;
    private final Workbook.Shared shared;
    private final LocalDate epoch;
    private final InputStream in;
    private final XMLStreamReader xml;
    /** Columns with times finer than a second. Others are rounded, since times filled down a sheet drift. */
    private final BitSet fine = new BitSet();

    private @Nullable Raw ahead;
    private long line;

    XlsxRows(Workbook workbook, Workbook.Tab tab, String name) throws IOException {
        this.name = name;
        sheetName = tab.name();
        shared = workbook.shared();
        epoch = workbook.epoch();
        in = workbook.open(tab);
        try {
            xml = Workbook.parse(in);
        } catch (XMLStreamException e) {
            in.close();
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        Raw row;
        try {
            row = ahead == null ? raw() : ahead;
            ahead = raw();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
        if (row == null) {
            return null;
        }
        for (Map.Entry<Integer, Double> cell : row.days().entrySet()) {
            double days = cell.getValue();
            double apart = ahead == null ? 0 : Math.abs(ahead.days().getOrDefault(cell.getKey(), days) - days);
            if (apart > MIN_FINE_DAYS && apart < MAX_FINE_DAYS) {
                fine.set(cell.getKey());
            }
            row.cells().set(cell.getKey(), stamp(days, fine.get(cell.getKey()) ? 1 : 1000));
        }
        return Row.of(row.line(), row.cells());
    }

    private @Nullable Raw raw() throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT
                    && xml.getLocalName().equals("row")) {
                String number = Workbook.attribute(xml, "r");
                line = number.isEmpty() ? line + 1 : Long.parseLong(number);
                Raw row = new Raw(line, new ArrayList<>(), new HashMap<>());
                for (int column = -1; nextWithin("row"); ) {
                    if (xml.getLocalName().equals("c")) {
                        column = column(Workbook.attribute(xml, "r"), column + 1);
                        cell(row, column);
                    }
                }
                return row;
            }
        }
        return null;
    }

    /** Moves to the next element that starts before this one ends. */
    private boolean nextWithin(String outer) throws XMLStreamException {
        for (int event = xml.next(); event != XMLStreamReader.START_ELEMENT; event = xml.next()) {
            if (event == XMLStreamReader.END_ELEMENT && xml.getLocalName().equals(outer)) {
                return false;
            }
        }
        return true;
    }

    private static int column(String reference, int fallback) {
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
            column = 26 * column + (Character.toUpperCase(reference.charAt(i)) - 'A' + 1);
        }
        return column == 0 ? fallback : column - 1;
    }

    private void cell(Raw row, int column) throws XMLStreamException {
        String type = Workbook.attribute(xml, "t");
        String styleText = Workbook.attribute(xml, "s");
        int style = styleText.isEmpty() ? 0 : Integer.parseInt(styleText);
        String text = "";
        while (nextWithin("c")) {
            if (xml.getLocalName().equals("v")) {
                text = Rows.trim(xml.getElementText());
            } else if (xml.getLocalName().equals("is")) {
                text = Rows.trim(Workbook.richText(xml));
            }
        }
        if (text.isEmpty()) {
            return;
        }
        if (column >= Limits.COLUMNS) {
            throw Limits.tooWide(name, line);
        }
        while (row.cells().size() <= column) {
            row.cells().add("");
        }
        boolean number = type.isEmpty() || type.equals("n");
        double days = number && shared.datedStyles().get(style)
                ? Double.parseDouble(text)
                : type.equals("d") ? isoDays(text) : Double.NaN;
        if (!Double.isNaN(days)) {
            row.days().put(column, days);
            fine.set(column, fine.get(column) || shared.fineStyles().get(style));
        } else if (type.equals("s")) {
            text = shared.strings().get(Integer.parseInt(text));
        } else if (type.equals("b")) {
            text = String.valueOf(text.equals("1") || text.equals("true"));
        } else if (number) {
            text = number(text);
        }
        row.cells().set(column, text);
    }

    /** An exponent marks the point as the decimal mark, whatever the text cells beside it use. */
    private static String number(String text) {
        if (text.endsWith(".0")) {
            return text.substring(0, text.length() - 2);
        }
        if (text.indexOf('E') >= 0 || text.indexOf('e') >= 0) {
            // Some writers give whole numbers an exponent, and dates or identifiers may be among them.
            double value = Double.parseDouble(text);
            return value == Math.rint(value) && Math.abs(value) < 1e15 ? String.valueOf((long) value) : text;
        }
        return text.indexOf('.') >= 0 ? text + "E0" : text;
    }

    /** NaN for a time with an offset, which is read from its text. */
    private double isoDays(String text) {
        try {
            if (text.startsWith("P")) {
                return (double) Duration.parse(text).toMillis() / Stamp.DAY_MILLIS;
            }
            int clockAt = text.indexOf('-') == 4 ? 10 : 0;
            String clock = text.substring(Math.min(clockAt, text.length())).replace("T", "");
            LocalDate date = clockAt == 0 ? epoch : LocalDate.parse(text.substring(0, Math.min(10, text.length())));
            long days = date.getYear() < 1900 ? 0 : date.toEpochDay() - epoch.toEpochDay();
            return (double) days
                    + (clock.isEmpty() ? 0 : (double) LocalTime.parse(clock).toNanoOfDay() / 864e11);
        } catch (DateTimeParseException e) {
            return Double.NaN;
        }
    }

    private String stamp(double days, long grainMillis) {
        long millis = Math.round(days * ((double) Stamp.DAY_MILLIS / (double) grainMillis)) * grainMillis;
        if (days >= 0 && days < TIME_ONLY_DAYS) {
            return clock(millis);
        }
        LocalDate date = epoch.plusDays(Math.floorDiv(millis, Stamp.DAY_MILLIS));
        long ofDay = Math.floorMod(millis, Stamp.DAY_MILLIS);
        return ofDay == 0 ? date.toString() : date + "T" + (ofDay < 10 * Stamp.HOUR_MILLIS ? "0" : "") + clock(ofDay);
    }

    private static String clock(long millis) {
        return millis / Stamp.HOUR_MILLIS + ":"
                + String.valueOf(100 + millis / 60_000 % 60).substring(1) + ":"
                + String.valueOf(100 + millis / 1000 % 60).substring(1)
                + (millis % 1000 == 0
                        ? ""
                        : "." + String.valueOf(1000 + millis % 1000).substring(1));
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
        in.close();
    }
}
