package org.tickwatt.inputs.internal.tables;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives any number of rows for each row of another table. */
final class MappedRows implements Rows {
    private final Cursor source;
    private final Function<Row, List<Row>> mapping;
    private Iterator<Row> ready = Collections.emptyIterator();

    MappedRows(Cursor source, Function<Row, List<Row>> mapping) {
        this.source = source;
        this.mapping = mapping;
    }

    @Override
    public @Nullable Row next() {
        while (!ready.hasNext()) {
            Row row = source.next();
            if (row == null) {
                return null;
            }
            ready = mapping.apply(row).iterator();
        }
        return ready.next();
    }

    @Override
    public String format() {
        return source.rows().format();
    }

    @Override
    public char separator() {
        return source.rows().separator();
    }

    @Override
    public void close() {
        source.close();
    }
}
