package org.tickwatt.scenarios.results;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.tickwatt.market.Settlement;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;

/**
 * One battery in one hour: a row of {@code hours.csv}.
 *
 * @param time the start of the hour
 * @param state at its end
 * @param filmNm NaN if the model has no film
 * @param curtailedMwh only the limits that bound
 */
public record HourResult(
        Instant time,
        Settlement settlement,
        HourStatus status,
        double loadMw,
        CellState state,
        double filmNm,
        Map<Limit, Double> curtailedMwh,
        Optional<Solve> solve) {

    /**
     * The controller's solve for the hour.
     *
     * @param stateAgeMicros how old the telemetry was when it began
     * @param durationMicros empty, as is {@code offeredMw}, if it had not ended when the hour was settled
     */
    public record Solve(long startMicros, long stateAgeMicros, OptionalLong durationMicros, OptionalDouble offeredMw) {}

    /** Its name in the scenario. */
    public String battery() {
        return settlement.resource();
    }

    /** From 0. */
    public int hour() {
        return settlement.award().hour();
    }

    /** As awarded. */
    public double bandMw() {
        return settlement.award().bandMw();
    }
}
