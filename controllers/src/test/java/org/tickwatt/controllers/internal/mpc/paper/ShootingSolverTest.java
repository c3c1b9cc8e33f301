package org.tickwatt.controllers.internal.mpc.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.BATTERY;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.WAVES;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.hour;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.problem;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.solved;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Situation;
import org.tickwatt.market.SignalHour;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

class ShootingSolverTest {
    @Test
    void findsTheReferenceOptima() {
        var rows = Csv.read(Needs.shared("reference/high-fidelity-hour.csv"));
        assertThat(rows).hasSize(10);
        for (Csv.Row row : rows) {
            var hour = hour(
                    Hours.real(row.integer("signal_hour")), row.number("regulation_price"), row.number("energy_price"));
            Solution.Solved best = solved(
                    new ShootingSolver(),
                    problem(
                            BATTERY,
                            row.number("start_soc"),
                            row.number("start_fade"),
                            row.number("fade_price"),
                            List.of(hour)));
            assertThat(best.bandMw()).as("%s", row).isCloseTo(row.number("band_mw"), within(0.002));
            assertThat(Hours.netMw(best)).as("%s", row).isCloseTo(row.number("net_purchase_mw"), within(0.002));
            double objective = row.number("objective_usd");
            assertThat(best.objectiveUsd())
                    .as("%s", row)
                    .isCloseTo(objective, within(0.01 + 1e-4 * Math.abs(objective)));
        }
    }

    @Test
    void sensitivitiesAgreeWithFiniteDifferences() {
        HourlyProblem problem = problem(Hours.battery(10, 10, true), 0.3, 0.15, 12_000, List.of(hour(WAVES, 50, 100)));
        HourPlan at = new HourPlan(0.35, 4, 0.3, 0.15);
        List<StepLimit> watched = new ArrayList<>();
        for (StepLimit.Kind kind : StepLimit.Kind.values()) {
            // The peak's row is only a fence, built on approximate second derivatives.
            if (kind != StepLimit.Kind.PEAK_POWER) {
                watched.add(new StepLimit(kind, 900, null));
            }
        }
        List<Function<LocalModel, Affine>> outputs =
                new ArrayList<>(List.of(LocalModel::endLevel, LocalModel::fadeGained));
        watched.forEach(limit -> outputs.add(shot -> shot.limits().stream()
                .filter(l -> l.kind() == limit.kind() && l.step() == 900)
                .findFirst()
                .orElseThrow()
                .excess()));
        LocalModel shot = Shooter.shoot(problem, 0, at, watched).orElseThrow();
        for (HourPlan step : List.of(
                new HourPlan(1e-4, 0, 0, 0), new HourPlan(0, 1e-3, 0, 0),
                new HourPlan(0, 0, 2e-4, 0), new HourPlan(0, 0, 0, 1e-4))) {
            LocalModel above =
                    Shooter.shoot(problem, 0, moved(at, step, 1), watched).orElseThrow();
            LocalModel below =
                    Shooter.shoot(problem, 0, moved(at, step, -1), watched).orElseThrow();
            for (Function<LocalModel, Affine> output : outputs) {
                double difference =
                        output.apply(above).value() - output.apply(below).value();
                double predicted = output.apply(shot).at(above.point(), at)
                        - output.apply(shot).at(below.point(), at);
                assertThat(predicted).isCloseTo(difference, within(1e-3 * Math.abs(difference)));
            }
        }
    }

    private static HourPlan moved(HourPlan at, HourPlan step, int sign) {
        return new HourPlan(
                at.level() + sign * step.level(),
                at.bandMw() + sign * step.bandMw(),
                at.netMw() + sign * step.netMw(),
                at.fade() + sign * step.fade());
    }

    @Test
    void aWarmStartReachesTheColdOptimum() {
        List<Situation.Hour> hours = Hours.paper(140, 27);
        ShootingSolver warm = new ShootingSolver();
        for (int hour = 0; hour < 4; hour++) {
            Situation situation = new Situation(
                    hour, new CellState(0.4 + 0.05 * hour, 0.05), hours.subList(hour, hour + 24), List.of());
            HourlyProblem problem = HourlyProblem.of(
                    BATTERY, Horizon.of(Outlook.of(situation)), 12_000, new Levels(0.5, 0.5), OptionalDouble.empty());
            double cold = solved(new ShootingSolver(), problem).objectiveUsd();
            assertThat(solved(warm, problem).objectiveUsd()).isCloseTo(cold, within(1e-4 * cold));
        }
    }

    @Test
    void anUnreachableTerminalLevelIsInfeasible() {
        HourlyProblem problem = problem(Hours.battery(0.05, 10, false), 0.15, 0, 12_000, List.of(hour(WAVES, 0, 100)));
        for (Solver solver : List.of(new ShootingSolver(), new FlexibleSolver(), new EnergyBalanceSolver(0))) {
            assertThat(solver.solve(problem)).isEqualTo(Solution.Failed.INFEASIBLE);
        }
    }

    @Test
    void solvesHoursInWhichNothingHasAPrice() {
        for (int index = 0; index < 60; index++) {
            var hour = hour(Hours.real(index), 0, index % 2 == 0 ? 0 : -5);
            HourlyProblem free = problem(BATTERY, 0.2 + 0.01 * index, 0.01, 0, List.of(hour));
            assertThat(solved(new ShootingSolver(), free).objectiveUsd()).isCloseTo(0, within(0.1));
        }
    }

    @Test
    void aLargeRatingStopsShortOfThePeak() {
        var battery = BatteryModel.paper(new Ratings(1, 60, 60, 60), false);
        var spike = new SignalHour(k -> k == 900 ? -1 : 0);
        Solution.Solved best =
                solved(new ShootingSolver(), problem(battery, 0.41, 0.18, 12_000, List.of(hour(spike, 500, 100))));
        assertThat(best.bandMw()).isBetween(10.0, 30.0);
        var pack = new Pack(battery, new CellState(0.41, 0.18));
        for (int k = 0; k < 1800; k++) {
            assertThat(pack.tryStep(spike.get(k) * best.bandMw() + Hours.netMw(best), 2))
                    .isTrue();
        }
    }
}
