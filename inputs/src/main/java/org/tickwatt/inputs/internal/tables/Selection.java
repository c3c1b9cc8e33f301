package org.tickwatt.inputs.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The chosen rows of a table. They are gone through several times, so they are kept if there are few enough. */
public final class Selection {
    private static final int LEADING_ROWS = 400;
    private static final int SPREAD_ROWS = 200;

    private final Sheet sheet;
    private final Predicate<Row> filter;
    private final List<Row> sample = new ArrayList<>();
    private final boolean kept;
    private List<Row> rows = new ArrayList<>();
    private long cells;

    /** @param budgetCells how much may be kept; with none, only the first rows are looked at */
    public Selection(Sheet sheet, Predicate<Row> filter, long budgetCells) {
        this.sheet = sheet;
        this.filter = filter;
        kept = stream(row -> {
            rows.add(row);
            cells += row.width();
            return cells <= budgetCells || rows.size() < sheet.head().size();
        });
        int stride = Math.max(1, rows.size() / SPREAD_ROWS) | 1;
        for (int i = 0; i < rows.size(); i += i < LEADING_ROWS ? 1 : stride) {
            sample.add(rows.get(i));
        }
        // A short table's trailers must not outvote its data.
        Row last = sheet.head().get(sheet.head().size() - 1);
        while (kept
                && sample.size() > 1
                && sample.get(sample.size() - 1).line() > last.line()
                && sample.get(sample.size() - 1).width() != last.width()
                && sample.size() < SPREAD_ROWS) {
            sample.remove(sample.size() - 1);
        }
        rows = kept ? rows : List.of();
    }

    public Sheet sheet() {
        return sheet;
    }

    /** The first rows, and some from further on. */
    public List<Row> sample() {
        return sample;
    }

    /** Whether going through all rows is cheap. */
    public boolean isKept() {
        return kept;
    }

    /** How much of the budget it took to find out. */
    public long cells() {
        return cells;
    }

    /** Offers each row for as long as the visitor returns true, and says whether it always did. */
    public boolean whileTrue(Predicate<Row> visitor) {
        return kept ? rows.stream().allMatch(visitor) : stream(visitor);
    }

    public void forEach(Consumer<Row> action) {
        whileTrue(row -> {
            action.accept(row);
            return true;
        });
    }

    private boolean stream(Predicate<Row> visitor) {
        try (Cursor cursor = sheet.open()) {
            for (Row row = cursor.next(); row != null; row = cursor.next()) {
                if (filter.test(row) && !visitor.test(row)) {
                    return false;
                }
            }
        }
        return true;
    }
}
