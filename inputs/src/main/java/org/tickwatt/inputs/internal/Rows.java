package org.tickwatt.inputs.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one table as text, whatever the file's format. */
interface Rows extends Closeable {
    /** Cells are trimmed, and empty ones at the end are dropped. */
    record Row(long line, List<String> cells) {
        static Row of(long line, List<String> cells) {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return new Row(line, width == cells.size() ? cells : cells.subList(0, width));
        }

        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        int width() {
            return cells.size();
        }
    }

    /** Null after the last row. */
    @Nullable
    Row next() throws IOException;

    /** For {@code check}, as in "UTF-8, semicolons". */
    String format();

    /** What separates cells in a text file, which says something about its decimal mark; else zero. */
    char separator();

    /** Drops spaces of all kinds, and stray byte-order marks, at both ends. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return to - from == cell.length() ? cell : cell.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
