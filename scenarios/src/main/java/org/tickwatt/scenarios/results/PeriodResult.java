package org.tickwatt.scenarios.results;

import java.time.Instant;
import java.util.OptionalDouble;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.plant.CellState;

/**
 * One battery in a span in which neither its award nor the energy price changed: a row of {@code periods.csv}.
 *
 * @param time its start
 * @param state at its end, as are {@code celsius} and one cell's {@code volts} if the model has them
 */
public record PeriodResult(
        Instant time, PeriodSettlement settlement, CellState state, OptionalDouble celsius, OptionalDouble volts) {
    /** Its name in the scenario. */
    public String battery() {
        return settlement.resource();
    }
}
