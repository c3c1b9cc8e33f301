package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.scenarios.results.AreaFrequency;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.LinkSummary;
import org.tickwatt.scenarios.results.PeriodResult;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.scenarios.results.ServiceResult;
import org.tickwatt.scenarios.results.Totals;
import org.tickwatt.scenarios.results.YearResult;

/** Keeps a run's hours in memory, for a script. */
public final class Collector implements Sink {
    private final List<HourResult> hours = new ArrayList<>();
    private final List<PeriodResult> periods = new ArrayList<>();
    private final List<ServiceResult> services = new ArrayList<>();
    private final List<Clearing> market = new ArrayList<>();
    private final List<Object> others = new ArrayList<>();

    private record Collected(
            List<BatterySummary> batteries,
            List<HourResult> hours,
            List<PeriodResult> periods,
            List<ServiceResult> services,
            List<Totals> allTotals,
            List<YearResult> years,
            List<Clearing> market,
            List<LinkSummary> links,
            Optional<FrequencyError> frequency,
            List<AreaFrequency> areas,
            List<Object> others,
            List<String> warnings)
            implements Results {
        @Override
        public <T> List<T> records(Class<T> type) {
            List<?> source = Map.<Class<?>, List<?>>of(
                            PeriodResult.class,
                            periods,
                            Totals.class,
                            allTotals,
                            YearResult.class,
                            years,
                            ServiceResult.class,
                            services)
                    .getOrDefault(type, others);
            return source.stream().filter(type::isInstance).map(type::cast).toList();
        }
    }

    @Override
    public void hour(HourRow hour) {
        hours.add(hour.result());
        periods.addAll(hour.periods());
    }

    @Override
    public void clearing(MarketRecord.Cleared clearing, Optional<FrequencyError> frequency) {
        market.add(clearing.hour());
    }

    @Override
    public void service(ServiceResult block) {
        services.add(block);
    }

    @Override
    public void other(Object value) {
        others.add(value);
    }

    public Results results(Outcome outcome, List<String> warnings) {
        return new Collected(
                outcome.batteries(),
                List.copyOf(hours),
                List.copyOf(periods),
                List.copyOf(services),
                outcome.totals(),
                outcome.years(),
                List.copyOf(market),
                outcome.links(),
                outcome.frequencies().ofIso().map(AreaFrequency::error),
                outcome.frequencies().areas(),
                List.copyOf(others),
                Stream.concat(warnings.stream(), outcome.warnings().stream()).toList());
    }
}
