package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.market.Settlement;
import org.tickwatt.scenarios.internal.model.Economics;
import org.tickwatt.scenarios.results.YearResult;

/** Sums one member's hours by year. */
final class Years {
    private final String name;
    private final double ratedMwh;
    private final List<YearResult> years = new ArrayList<>();

    Years(String name, double ratedMwh) {
        this.name = name;
        this.ratedMwh = ratedMwh;
    }

    void add(HourRow hour, Economics.Outlay outlay) {
        int index = hour.result().hour() / Economics.HOURS_A_YEAR;
        if (index == years.size()) {
            years.add(new YearResult(name, index + 1, 0, 0, 0, 0, 0));
        }
        YearResult year = years.get(index);
        Settlement paid = hour.result().settlement();
        double cashUsd = paid.revenueUsd() - paid.costUsd() - outlay.runningUsd() - outlay.capitalUsd();
        years.set(
                index,
                new YearResult(
                        name,
                        year.year(),
                        year.revenueUsd() + paid.revenueUsd(),
                        year.costUsd() + paid.costUsd(),
                        year.cashUsd() + cashUsd,
                        year.fullCycles() + hour.flows().dischargedMwh() / ratedMwh,
                        hour.result().state().fade()));
    }

    List<YearResult> all() {
        return List.copyOf(years);
    }
}
