package org.tickwatt.inputs.internal.tables;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of one table as text, whatever the file's format. */
interface Rows extends Closeable {
    /** Null after the last row. */
    @Nullable
    Row next() throws IOException;

    /** For {@code check}, as in "UTF-8 text with semicolons". */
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
