package org.tickwatt.controllers.internal.mpc.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tickwatt.market.SignalHour;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

class EnergyBalanceSolverTest {
    @Test
    void findsTheReferenceOptima() {
        var rows = Csv.read(Needs.shared("reference/low-fidelity-plan.csv"));
        assertThat(rows).hasSize(6);
        for (Csv.Row row : rows) {
            var hours = Hours.paper(row.integer("first_hour"), row.integer("horizon_hours"));
            HourlyProblem problem =
                    Hours.problem(Hours.BATTERY, row.number("start_soc"), row.number("start_fade"), 0, hours);
            double expected = row.number("objective_usd");
            assertThat(Hours.solved(new EnergyBalanceSolver(row.number("band_cost")), problem)
                            .objectiveUsd())
                    .as("%s", row)
                    .isCloseTo(expected, within(Math.max(0.001, 1e-6 * expected)));
        }
    }

    /** Half an hour up and half an hour down: 0.39 MWh of room takes 0.78 MW, or more if the end may be lower. */
    @Test
    void aTerminalRangeLeavesMoreRoom() {
        var hour = Hours.hour(new SignalHour(k -> k < 900 ? 1 : -1), 100, 10);
        HourlyProblem problem = Hours.problem(Hours.BATTERY, 0.5, 0, 0, List.of(hour));
        assertThat(Hours.solved(new EnergyBalanceSolver(0), problem).bandMw()).isCloseTo(0.78, within(1e-9));
        assertThat(Hours.solved(new EnergyBalanceSolver(0), Hours.ending(problem, 0.3, 0.7))
                        .bandMw())
                .isCloseTo(0.98, within(1e-9));
    }
}
