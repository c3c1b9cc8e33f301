package org.tickwatt.inputs.internal.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Goes through the rows of a table that are not empty. */
public final class Cursor implements AutoCloseable {
    private final String name;
    private final Rows rows;
    private final long firstLine;

    Cursor(Part part, long firstLine) {
        name = part.name();
        rows = Part.guarded(name, part.opener());
        this.firstLine = firstLine;
    }

    /** Null after the last row. */
    public @Nullable Row next() {
        while (true) {
            Row row;
            try {
                row = rows.next();
            } catch (IOException | RuntimeException e) {
                throw Part.unreadable(name, e);
            }
            if (row != null && row.width() > Limits.COLUMNS) {
                throw Limits.tooWide(name, row.line());
            }
            if (row == null || (row.width() > 0 && row.line() >= firstLine)) {
                return row;
            }
        }
    }

    List<Row> next(int count) {
        List<Row> taken = new ArrayList<>();
        for (Row row = next(); row != null; row = taken.size() < count ? next() : null) {
            taken.add(row);
        }
        return taken;
    }

    Rows rows() {
        return rows;
    }

    @Override
    public void close() {
        Part.guarded(name, () -> {
            rows.close();
            return true;
        });
    }
}
