package org.tickwatt.inputs.internal.tables;

import java.util.List;

/** A row of a table. Cells are trimmed, and empty ones at the end are dropped. */
public record Row(long line, List<String> cells) {
    static final Row NONE = new Row(0, List.of());

    public static Row of(long line, List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return new Row(line, width == cells.size() ? cells : cells.subList(0, width));
    }

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public int width() {
        return cells.size();
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
