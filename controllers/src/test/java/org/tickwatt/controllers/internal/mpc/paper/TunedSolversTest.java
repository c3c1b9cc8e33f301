package org.tickwatt.controllers.internal.mpc.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tickwatt.controllers.internal.math.Progress;
import org.tickwatt.market.SignalHour;

/** Each tuned routine against its plain one. */
class TunedSolversTest {
    private static final int TRIES = Integer.getInteger("solvers.tries", 30);
    /** Each of two solves may end 5e-4 MW from the optimum. */
    private static final double BOTH_TOLERANCES_MW = 1e-3;

    /** In turn: usual, dear regulation, voltage limits, low ratings, a range to end in, and a fixed band. */
    private static HourlyProblem varied(int index, int hours) {
        SplittableRandom random = new SplittableRandom(index);
        int kind = index % 6;
        var outlook = IntStream.range(0, hours)
                .mapToObj(hour -> {
                    double slow = random.nextDouble(40, 200);
                    double fast = random.nextDouble(5, 30);
                    return Hours.hour(
                            new SignalHour(k -> 0.6 * Math.sin(k / slow + index) + 0.4 * Math.sin(k / fast)),
                            random.nextDouble(10, 100) * (kind >= 1 && kind <= 3 ? 10 : 1),
                            random.nextDouble(20, 200));
                })
                .toList();
        double fade = random.nextDouble(0.2);
        var battery = kind == 3 ? Hours.battery(1.5, 1, false) : Hours.battery(10, 10, kind == 2);
        HourlyProblem problem =
                Hours.problem(battery, random.nextDouble(0.25, 0.75) * (1 - fade), fade, 12_000, outlook);
        return switch (kind) {
            case 4 -> Hours.ending(problem, 0.35, 0.6);
            case 5 ->
                new HourlyProblem(
                        battery, problem.horizon(), problem.fadeUsd(), problem.terminal(), OptionalDouble.of(0.7));
            default -> problem;
        };
    }

    @Test
    void anExactShotIsThePlainOne() {
        for (int index = 0; index < 12; index++) {
            HourlyProblem problem = varied(index, 1);
            HourPlan point =
                    new HourPlan(0.2 + 0.05 * index, 2.5, 0.05, problem.start().fade());
            List<StepLimit> watched = List.of(
                    new StepLimit(StepLimit.Kind.FULL, 0, null),
                    new StepLimit(StepLimit.Kind.EMPTY, 179, null),
                    new StepLimit(StepLimit.Kind.NEGATIVE_LOW, 179, null),
                    new StepLimit(StepLimit.Kind.POSITIVE_HIGH, 1799, null));
            Optional<LocalModel> plain = Shooter.shoot(problem, 0, point, watched);
            Optional<LocalModel> quick = new QuickShooter(problem.signal(0)).exact(problem, 0, point, watched);
            assertThat(quick.isPresent()).isEqualTo(plain.isPresent());
            if (plain.isPresent()) {
                assertAlike(quick.get(), plain.get());
            }
        }
    }

    private static void assertAlike(LocalModel quick, LocalModel plain) {
        assertAlike(quick.endLevel(), plain.endLevel(), 1);
        assertAlike(
                quick.fadeGained(), plain.fadeGained(), 10 * plain.fadeGained().value());
        assertThat(quick.limits())
                .map(limit -> limit.kind() + " at " + limit.step())
                .isEqualTo(plain.limits().stream()
                        .map(limit -> limit.kind() + " at " + limit.step())
                        .toList());
        for (int i = 0; i < plain.limits().size(); i++) {
            assertAlike(quick.limits().get(i).excess(), plain.limits().get(i).excess(), 1);
        }
        // The plain curvature is of a sample of the steps.
        assertThat(quick.fadeHessian().bb())
                .isCloseTo(
                        plain.fadeHessian().bb(),
                        within(0.1 * Math.abs(plain.fadeHessian().bb())));
        assertThat(quick.socHessian().bb())
                .isCloseTo(
                        plain.socHessian().bb(),
                        within(0.1 * Math.abs(plain.socHessian().bb())));
    }

    private static void assertAlike(Affine quick, Affine plain, double scale) {
        assertThat(quick.value()).isCloseTo(plain.value(), within(1e-6 * scale));
        assertThat(new double[] {quick.byLevel(), quick.byBand(), quick.byNet(), quick.byFade()})
                .containsExactly(
                        new double[] {plain.byLevel(), plain.byBand(), plain.byNet(), plain.byFade()},
                        within(1e-4 * scale));
    }

    @Test
    void roughShotsLeadToThePlainOptimum() {
        for (int index = 0; index < TRIES; index++) {
            HourlyProblem problem = varied(index, index % 5 == 4 ? 3 : 1);
            Solution.Solved plain = Hours.solved(new ShootingSolver(ShootingMode.PLAIN), problem);
            Solution.Solved quick = Hours.solved(new ShootingSolver(), problem);
            assertThat(quick.bandMw()).as("%d", index).isCloseTo(plain.bandMw(), within(BOTH_TOLERANCES_MW));
            assertThat(Hours.netMw(quick)).as("%d", index).isCloseTo(Hours.netMw(plain), within(BOTH_TOLERANCES_MW));
            assertThat(quick.objectiveUsd())
                    .as("%d", index)
                    .isCloseTo(plain.objectiveUsd(), within(0.01 + 1e-5 * Math.abs(plain.objectiveUsd())));
        }
    }

    @Test
    void theFlatFlexibleProgramIsThePlainOne() {
        int solved = 0;
        for (int index = 0; index < TRIES / 5; index++) {
            HourlyProblem problem = varied(index, 1);
            Optional<Solution> flat = new FlexibleNewton(problem).solve(Progress.none());
            Optional<Solution> plain = FlexibleSolver.solvePlainly(problem, false, Progress.none());
            assertThat(flat.isPresent()).as("%d", index).isEqualTo(plain.isPresent());
            if (flat.orElse(null) instanceof Solution.Solved ours && plain.get() instanceof Solution.Solved theirs) {
                solved++;
                assertThat(ours.objectiveUsd()).as("%d", index).isCloseTo(theirs.objectiveUsd(), within(1e-5));
                assertThat(ours.bandMw()).as("%d", index).isCloseTo(theirs.bandMw(), within(1e-5));
                for (int k = 0; k < problem.steps(); k += 7) {
                    assertThat(ours.baseline().outflowMw(k))
                            .isCloseTo(theirs.baseline().outflowMw(k), within(1e-4));
                }
            }
        }
        assertThat(solved).isBetween(TRIES / 10, TRIES / 5 - 1);
    }
}
