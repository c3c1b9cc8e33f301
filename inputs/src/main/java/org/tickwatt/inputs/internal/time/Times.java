package org.tickwatt.inputs.internal.time;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.grid.Flaw;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;

/** How the rows of tables that have one header are placed in time. */
public sealed interface Times permits Dated, Undated {
    /** What the times of a table are counted from. */
    enum Timing {
        /** UTC, from 1970. */
        DATED,
        /** Its own zero. */
        ELAPSED,
        /** It has none: each value follows the one before. */
        COUNTED
    }

    /** Takes the rows of one table. */
    interface Sink {
        /** False, with nothing added, if the row's time cannot be read. */
        boolean add(Row row, double value, @Nullable Flaw flaw);

        void finish();
    }

    /** Finds how these tables give their times; {@code valueColumn} is negative if it is not known yet. */
    static Times of(List<Selection> tables, SeriesOptions options, int valueColumn) {
        Sheet sheet = tables.get(0).sheet();
        return (options.ignoresTimes() || (sheet.width() == 1 && sheet.kind(0) == Kind.NUMBER)
                        ? Optional.<TimeSources>empty()
                        : TimeSources.find(tables, options, valueColumn))
                .<Times>map(sources -> new Dated(tables, sources, options))
                .orElseGet(() -> new Undated(sheet, options, valueColumn));
    }

    Timing timing();

    /** The columns from which the times are taken. */
    List<Integer> columns();

    /** Whether a column says something about time, and so holds no values. */
    boolean uses(int column);

    /** A row's date, where it has one. */
    default Optional<Day> day(Row row) {
        return Optional.empty();
    }

    /** Whether a day has several times. */
    default boolean dividesDays() {
        return false;
    }

    /** Weighs the evidence of all rows. Comes before the calls below. */
    default void settle(DateOrder order, int valueColumn, Consumer<String> warnings) {}

    /** Whether rows that state no length are stamped with their ends. */
    boolean ending();

    /** Equal for rows that begin at one time. Empty where that is in doubt, as at a clock change. */
    Optional<String> key(Row row);

    Sink sink(Sheet sheet, Samples samples);

    /** For {@code check}. */
    String describe();
}
