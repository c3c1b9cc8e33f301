package org.tickwatt.inputs.internal.layouts;

import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.inputs.internal.time.Times;

/** How the values of a series are arranged in one table. */
sealed interface Layout permits ListLayout, MatrixLayout {
    Sheet sheet();

    Times.Timing timing();

    /** Offers its dates, with their lines, for as long as the visitor returns true. */
    void dates(BiPredicate<Day, Long> visitor);

    /** Whether a day has several times. */
    boolean dividesDays();

    /** Weighs the evidence of its rows. Comes before the calls below. */
    void settle(DateOrder order, Consumer<String> warnings);

    /** Whether rows that state no length are stamped with their ends. */
    boolean ending();

    void read(DateOrder order, Samples samples);

    /** The message that says how to choose among its series, if it holds several. */
    default Optional<String> choice() {
        return Optional.empty();
    }

    /** For {@code check}. */
    String describe();
}
