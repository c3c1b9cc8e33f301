package org.tickwatt.inputs.internal;

/** Keeps users' names from being run as formulas when a result file is opened in a spreadsheet. */
public final class SpreadsheetText {
    private SpreadsheetText() {}

    /** Puts an apostrophe before text that begins as a formula does, or with an apostrophe. */
    public static String text(String value) {
        String start = value.stripLeading();
        return !start.isEmpty() && "=+-@'".indexOf(start.charAt(0)) >= 0 ? "'" + value : value;
    }

    /** The inverse of {@link #text}. */
    public static String plain(String cell) {
        return cell.startsWith("'") ? cell.substring(1) : cell;
    }
}
