package org.tickwatt.inputs.internal.grid;

import java.util.List;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.options.OperatorHabits;

/**
 * What a table shows of the unit of its values.
 *
 * @param unitCells from a column that gives each row's unit
 * @param titles the text above and beside the header
 * @param inPercent whether the cells have a percent sign, and so were read as shares
 */
public record ValueColumn(
        String table,
        Heading header,
        List<String> unitCells,
        List<String> titles,
        List<Double> firstValues,
        boolean inPercent,
        OperatorHabits.PerMw perMw) {}
