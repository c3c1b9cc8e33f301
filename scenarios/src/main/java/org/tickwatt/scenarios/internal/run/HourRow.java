package org.tickwatt.scenarios.internal.run;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.tickwatt.market.Flows;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.Revenue;
import org.tickwatt.market.Shortfall;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.PeriodResult;

/** All that is known of one battery in one hour. */
public record HourRow(
        HourResult result,
        List<PeriodResult> periods,
        Revenue revenue,
        Flows flows,
        OptionalLong solveWaitMicros,
        List<Missed> missed,
        OptionalLong gateSlackMicros) {
    public double mean(ToDoubleFunction<PeriodSettlement> value) {
        double sum = 0;
        for (PeriodResult period : periods) {
            sum += value.applyAsDouble(period.settlement());
        }
        return sum / periods.size();
    }

    public Shortfall shortfall() {
        return periods.stream().map(period -> period.settlement().shortfall()).reduce(Shortfall.NONE, Shortfall::max);
    }

    public PeriodResult last() {
        return periods.get(periods.size() - 1);
    }
}
