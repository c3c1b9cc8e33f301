package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tickwatt.scenarios.results.HourStatus.BACKED_OFF;
import static org.tickwatt.scenarios.results.HourStatus.FALLBACK;
import static org.tickwatt.scenarios.results.HourStatus.LATE;
import static org.tickwatt.scenarios.results.HourStatus.OK;
import static org.tickwatt.scenarios.results.HourStatus.UNPROVEN;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.internal.mpc.ipopt.Ipopt;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Needs;

class DeadlineTest {
    /** Two iterations fit before the gate. */
    private static final String HURRIED = """
            duration = 2h
            iso { step = 10s, regulation-price = 80, gate-closure = 5m }
            batteries.a.controller { lead = 7m, solve-time { type = per-iteration, each = 1m } }
            """;

    private static final String RESERVOIR = "iso.rules = pjm, batteries.a { model = reservoir, efficiency = 0.9 }\n";

    private static Results run(String scenario, String controller) {
        return Scenario.parse(scenario + "\nbatteries.a.controller { " + controller + " }")
                .run();
    }

    /** The first hour has no solve. */
    private static HourResult solved(Results results) {
        return results.hours().get(1);
    }

    private static long solveMicros(Results results) {
        return solved(results).solve().orElseThrow().durationMicros().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "batteries.a.controller { type = low-fidelity, horizon = 4h }, iso.step = 2s",
                "batteries.a.controller { type = high-fidelity, horizon = 2h }",
                "batteries.a.controller { type = high-fidelity, load = flexible }",
                "batteries.a.controller { type = high-fidelity, forecast { signal = sampled, samples = 4 } }",
                "batteries.a.controller { type = high-fidelity, offer = marginal-cost, offer-steps = 2 }",
                RESERVOIR + "batteries.a.controller { type = low-fidelity, horizon = 2h }",
                "iso.rules = pjm, batteries.a.controller { type = high-fidelity, horizon = 1h }"
            })
    void everySolverMeetsTheGateWithAFeasiblePlan(String solver) {
        String scenario = HURRIED + solver;
        Results unlimited = run(scenario, "");
        assertThat(solved(unlimited).status()).isEqualTo(LATE);
        assertThat(solveMicros(unlimited) % Time.MINUTE).isZero();

        Results stopped = run(scenario, "deadline = 2m");
        assertThat(solveMicros(stopped)).isEqualTo(2 * Time.MINUTE);
        assertThat(solved(stopped).status()).isIn(UNPROVEN, BACKED_OFF);
        assertThat(solved(stopped).bandMw()).isPositive();
        assertThat(stopped.battery("a").curtailedMwh()).isZero();
        assertThat(stopped.totals("a").shortPeriods()).isZero();
        assertThat(run(scenario + "\nclock { window = 70s, threads = 3 }", "deadline = 2m")
                        .hours())
                .isEqualTo(stopped.hours());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"", "iso.rules = pjm"})
    void soDoesIpopt(String market) {
        Needs.present(Ipopt.isInstalled(), "Ipopt");
        everySolverMeetsTheGateWithAFeasiblePlan(market
                + "\niso.step = 60s, batteries.a.controller { type = high-fidelity, solver = ipopt, horizon = 1h }");
    }

    @Test
    void aDeadlineThatIsMetChangesNothing() {
        String scenario =
                HURRIED + RESERVOIR + "batteries.a.controller { type = low-fidelity, horizon = 2h, lead = 55m }";
        Results unlimited = run(scenario, "");
        assertThat(solved(unlimited).status()).isEqualTo(OK);
        assertThat(run(scenario, "deadline = " + solveMicros(unlimited) + "us").hours())
                .isEqualTo(unlimited.hours());
    }

    /** The first Newton steps of a flexible load are worse than doing nothing, and must not be taken. */
    @Test
    void moreTimeNeverGivesAWorsePlan() {
        String scenario = HURRIED + "batteries.a.controller { type = high-fidelity, load = flexible, lead = 30m }";
        List<Double> worthUsd = List.of("0s", "1m", "2m", "4m", "20m").stream()
                .map(deadline -> run(scenario, "deadline = " + deadline).battery("a"))
                .map(battery -> battery.profitUsd() - 1_200_000 * battery.fade())
                .toList();
        assertThat(worthUsd).isSorted();
        assertThat(worthUsd.get(4)).isGreaterThan(worthUsd.get(0) + 10);
    }

    @Test
    void aSolveWithATimeOfItsOwnIsStoppedAtThatShareOfItsIterations() {
        String scenario = HURRIED + "batteries.a.controller { type = high-fidelity, load = flexible }";
        long wholeMicros = solveMicros(run(scenario, ""));
        assertThat(run(scenario, "deadline = 2m, solve-time = " + wholeMicros + "us")
                        .hours())
                .isEqualTo(run(scenario, "deadline = 2m").hours());
    }

    @Test
    void anyOtherStrategyTakesOneIterationAndHasNoPlanBefore() {
        String scenario = HURRIED + "batteries.a.controller { type = fixed-band, band-mw = 1 }";
        assertThat(solveMicros(run(scenario, ""))).isEqualTo(Time.MINUTE);

        Results stopped = run(scenario, "deadline = 59s");
        assertThat(solved(stopped).status()).isEqualTo(FALLBACK);
        assertThat(solved(stopped).bandMw()).isZero();
        assertThat(stopped.warnings()).singleElement().asString().contains("no solve will find a plan");
    }

    @Test
    void theWallClockSetsNoDeadline() {
        assertThatThrownBy(() -> run("duration = 1h", "deadline = 1s, solve-time.type = measured"))
                .hasMessageContainingAll("controller.deadline", "per-iteration");
    }
}
