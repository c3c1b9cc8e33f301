package org.tickwatt.inputs.internal.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.options.Operators;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.inputs.internal.time.Times;
import org.tickwatt.settings.InputException;

/** What is taken from lists that have one header: which rows, which column, and at which times. */
final class ListColumns {
    private static final int UNKNOWN = -1;
    /** About 30 MB. */
    private static final long KEPT_CELLS = 500_000;

    private final Sheet sheet;
    private final List<Selection> tables = new ArrayList<>();
    private final Filters filters;
    private final Times times;
    private final int column;
    private final Optional<Integer> over;
    private boolean settled;
    private boolean advised;
    private Optional<String> choice = Optional.empty();

    /** @param fixedColumn where the layout has put the values, if it has */
    ListColumns(List<Sheet> sheets, SeriesOptions options, Optional<Integer> fixedColumn) {
        sheet = sheets.get(0);
        Optional<Integer> named = fixedColumn
                .or(() -> options.column().map(sheet::require))
                .or(() -> sheet.width() == 1 ? Optional.empty() : sheet.find(Operators.columns(options.quantity())));
        filters = new Filters(sheet, options, named.orElse(sheet.width()));
        long budget = options.quantity().hourly() ? KEPT_CELLS : 0;
        for (Sheet each : sheets) {
            Selection table = new Selection(each, filters::accept, budget);
            if (table.sample().isEmpty()) {
                throw filters.noRows(each);
            }
            budget -= table.cells();
            tables.add(table);
        }
        times = Times.of(tables, options, named.orElse(UNKNOWN));
        column = named.orElseGet(this::onlyCandidate);
        over = options.over()
                .map(sheet::require)
                .or(() -> options.quantity() == Quantity.MILEAGE_RATIO
                        ? Operators.divisor(sheet, column)
                        : Optional.empty());
    }

    private int onlyCandidate() {
        List<Integer> others = sheet.columns()
                .filter(i -> !times.uses(i) && !filters.use(i))
                .boxed()
                .toList();
        List<Integer> numeric = others.stream()
                .filter(i -> tables.stream()
                        .map(Selection::sheet)
                        .anyMatch(each -> i < each.width() && each.kind(i) == Kind.NUMBER))
                .toList();
        List<Integer> candidates = numeric.stream()
                .filter(i -> numeric.size() == 1 || !isRowNumber(i))
                .toList();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (candidates.isEmpty() && others.size() == 1) {
            return others.get(0);
        }
        throw new InputException(sheet.name()
                + (candidates.isEmpty()
                        ? " has no column of numbers in its first rows; set column if one has them further down."
                        : " has several columns of numbers; set column to one of "
                                + Places.list(
                                        candidates.stream().map(sheet::address).toList())
                                + (sheet.header().width() == 0 && sheet.width() == 2
                                        ? ", or decimal = comma if it has one column with decimal commas."
                                        : ".")));
    }

    /** The index that pandas and R write, or an identifier. */
    private boolean isRowNumber(int index) {
        return sheet.header().width() > 0
                && Heading.key(sheet.header().cell(index)).matches("|index|step|row|id|ptid|pnodeid|unnamed0");
    }

    List<Selection> tables() {
        return tables;
    }

    Times times() {
        return times;
    }

    int column() {
        return column;
    }

    Optional<Integer> over() {
        return over;
    }

    Filters filters() {
        return filters;
    }

    void settle(DateOrder order, Consumer<String> warnings) {
        if (!settled) {
            settled = true;
            times.settle(order, column, warnings);
        }
    }

    Optional<String> choice() {
        if (!advised) {
            advised = true;
            choice = new SeriesChoice(this).message();
        }
        return choice;
    }
}
