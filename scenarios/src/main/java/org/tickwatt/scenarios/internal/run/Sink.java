package org.tickwatt.scenarios.internal.run;

import java.util.Optional;
import org.tickwatt.actors.Transit;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.plant.internal.PlantRecord;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.ServiceResult;

/** Receives a run's results as they come, in the order of their events. */
public interface Sink {
    default void hour(HourRow hour) {}

    default void service(ServiceResult block) {}

    /** After the batteries' rows for that hour. */
    default void clearing(MarketRecord.Cleared clearing, Optional<FrequencyError> frequency) {}

    default void tick(PlantRecord.Tick tick) {}

    default void frequency(MarketRecord.Frequency hour) {}

    /** Each takes the place of the one before. */
    default void excursion(MarketRecord.Excursion worstSoFar) {}

    /** Each takes the place of that battery's one before. */
    default void worstHour(HourTimeline worstSoFar) {}

    default void message(String battery, Transit transit, boolean showcased) {}

    default void solve(SolveRecord solve) {}

    default void bid(MarketRecord.Bid bid) {}

    default void sample(MarketRecord.Response sample) {}

    /** From an extension. */
    default void other(Object value) {}

    default void progress(long micros) {}
}
