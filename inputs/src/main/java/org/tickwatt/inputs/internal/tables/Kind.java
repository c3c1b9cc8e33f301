package org.tickwatt.inputs.internal.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.notation.Stamp;

/** What a cell holds. */
public enum Kind {
    BLANK,
    NUMBER,
    STAMP,
    TEXT;

    public static Kind of(String cell) {
        if (Numbers.isMissing(cell)) {
            return BLANK;
        }
        if (!hasDigit(cell)) {
            return TEXT;
        }
        if (cell.indexOf(':') < 0 && Numbers.isNumber(cell)) {
            return NUMBER;
        }
        return Stamp.parse(cell).isPresent() ? STAMP : TEXT;
    }

    private static boolean hasDigit(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isDigit(cell.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** What each column mostly holds. */
    static List<Kind> ofColumns(List<Row> rows) {
        List<Kind> kinds = new ArrayList<>();
        int width = rows.stream().mapToInt(Row::width).max().orElse(0);
        for (int column = 0; column < width; column++) {
            List<Kind> seen = new ArrayList<>();
            for (Row row : rows) {
                seen.add(of(row.cell(column)));
            }
            Kind most = BLANK;
            int count = 0;
            for (Kind kind : List.of(STAMP, NUMBER, TEXT)) {
                if (Collections.frequency(seen, kind) > count) {
                    count = Collections.frequency(seen, kind);
                    most = kind;
                }
            }
            kinds.add(most);
        }
        return kinds;
    }
}
