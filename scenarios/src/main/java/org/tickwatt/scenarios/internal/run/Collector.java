package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tickwatt.market.Clearing;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.LinkSummary;
import org.tickwatt.scenarios.results.Results;

/** Keeps a run's hours in memory, for a script. */
public final class Collector implements Sink {
    private final List<HourResult> hours = new ArrayList<>();
    private final List<Clearing> market = new ArrayList<>();
    private final List<Object> others = new ArrayList<>();

    private record Collected(
            List<BatterySummary> batteries,
            List<HourResult> hours,
            List<Clearing> market,
            List<LinkSummary> links,
            Optional<FrequencyError> frequency,
            List<Object> others,
            List<String> warnings)
            implements Results {
        @Override
        public <T> List<T> records(Class<T> type) {
            return others.stream().filter(type::isInstance).map(type::cast).toList();
        }
    }

    @Override
    public void hour(HourResult hour) {
        hours.add(hour);
    }

    @Override
    public void clearing(Clearing clearing, Optional<FrequencyError> frequency) {
        market.add(clearing);
    }

    @Override
    public void other(Object value) {
        others.add(value);
    }

    public Results results(Outcome outcome, List<String> warnings) {
        return new Collected(
                outcome.batteries(),
                List.copyOf(hours),
                List.copyOf(market),
                outcome.links(),
                outcome.frequency(),
                List.copyOf(others),
                warnings);
    }
}
