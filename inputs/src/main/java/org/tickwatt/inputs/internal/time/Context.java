package org.tickwatt.inputs.internal.time;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.options.OperatorHabits;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;

/** All that bears on the times of some tables with one header. The zone is that of the chosen source. */
record Context(
        List<Selection> tables,
        TimeSources sources,
        SeriesOptions options,
        OperatorHabits operator,
        ZoneId zone,
        DateOrder order,
        int valueColumn) {
    Sheet sheet() {
        return tables.get(0).sheet();
    }

    /** The clock by which the market's days and hours go, if it is known. */
    Optional<ZoneId> marketZone() {
        return options.zone().or(operator::zone);
    }

    /** Whether the user has said which columns to believe. */
    boolean columnsAreNamed() {
        return !options.timeColumns().isEmpty();
    }
}
