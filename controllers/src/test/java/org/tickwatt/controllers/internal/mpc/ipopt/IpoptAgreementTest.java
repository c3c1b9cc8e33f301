package org.tickwatt.controllers.internal.mpc.ipopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.BATTERY;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.battery;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.hour;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.problem;
import static org.tickwatt.controllers.internal.mpc.paper.Hours.real;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.internal.mpc.paper.FlexibleSolver;
import org.tickwatt.controllers.internal.mpc.paper.HourlyProblem;
import org.tickwatt.controllers.internal.mpc.paper.Hours;
import org.tickwatt.controllers.internal.mpc.paper.ShootingSolver;
import org.tickwatt.controllers.internal.mpc.paper.Solution;
import org.tickwatt.controllers.internal.mpc.paper.Solver;
import org.tickwatt.market.SignalHour;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.testing.Needs;

/** The cases are split with {@link IpoptAgreementRestTest}, because a process can run only one Ipopt solve at a time. */
class IpoptAgreementTest {
    @BeforeEach
    void needsIpopt() {
        Needs.present(Ipopt.isInstalled(), "Ipopt (apt-get install coinor-libipopt1v5)");
    }

    static IntStream firstHours() {
        return IntStream.range(0, 38);
    }

    /** Five of each of ten kinds, at ages from new to nearly spent. */
    static HourlyProblem varied(int index) {
        SplittableRandom random = new SplittableRandom(index);
        double fade = 0.047 * (index / 10 % 5);
        double soc = random.nextDouble(0.25, 0.75) * (1 - fade);
        SignalHour signal = real(random.nextInt(119));
        double regulation = random.nextDouble(20, 120);
        double energy = random.nextDouble(30, 200);
        double fadePrice = random.nextDouble(8000, 35_000);
        var hour =
                switch (index % 10) {
                    case 1, 6, 7 -> hour(signal, 20 * regulation, energy);
                    case 2 -> hour(signal, regulation, index % 20 == 2 ? 0 : -energy);
                    case 3 -> hour(signal, index % 20 == 3 ? 0 : -regulation, energy);
                    case 4 -> hour(new SignalHour(k -> index % 20 == 4 ? 0 : 0.3), regulation, energy);
                    case 5 -> hour(new SignalHour(k -> index % 20 == 5 ? 1 : -1), regulation, energy);
                    default -> hour(signal, regulation, energy);
                };
        var battery = index % 10 == 6 ? battery(1.5, 1, false) : index % 10 == 7 ? battery(10, 10, true) : BATTERY;
        if (index % 10 == 7) {
            hour = hour(new SignalHour(k -> signal.get(k * 7 % 1800)), 10 * regulation, energy);
        }
        HourlyProblem problem = problem(battery, soc, fade, fadePrice, List.of(hour));
        return switch (index % 10) {
            case 8 -> Hours.ending(problem, 0.35, 0.6);
            case 9 ->
                new HourlyProblem(
                        battery, problem.horizon(), problem.fadeUsd(), problem.terminal(), OptionalDouble.of(0.7));
            default -> problem;
        };
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("firstHours")
    void oneHour(int index) {
        assertAgreement(varied(index), false);
    }

    @Test
    void theLimitsOfTheVariedHoursBind() {
        for (int index : new int[] {26, 37}) {
            HourlyProblem limited = varied(index);
            HourlyProblem free = new HourlyProblem(
                    BATTERY, limited.horizon(), limited.fadeUsd(), limited.terminal(), limited.fixedBandMw());
            assertThat(Hours.solved(new ShootingSolver(), limited).bandMw())
                    .isLessThan(Hours.solved(new ShootingSolver(), free).bandMw() - 0.1);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoadKeepsItsRating(boolean flexible) {
        HourlyProblem free = problem(
                BATTERY, 0.85, 0, 12_000, List.of(hour(new SignalHour(k -> 0.2 + 0.7 * Hours.WAVES.get(k)), 30, -50)));
        var rated = new BatteryModel(
                BATTERY.storage(),
                BATTERY.ratings(),
                BATTERY.converter(),
                BATTERY.levels(),
                0.8,
                BATTERY.endOfLife(),
                BATTERY.inverter());
        HourlyProblem problem =
                new HourlyProblem(rated, free.horizon(), free.fadeUsd(), free.terminal(), free.fixedBandMw());
        Solver solver = flexible ? new FlexibleSolver() : new ShootingSolver();
        assertThat(Collections.max(Hours.solved(solver, free).baseline().outflowsMw()))
                .isGreaterThan(0.9);
        assertThat(Collections.max(Hours.solved(solver, problem).baseline().outflowsMw()))
                .isCloseTo(0.8, within(1e-4));
        assertAgreement(problem, flexible);
    }

    static void assertAgreement(HourlyProblem problem, boolean flexible) {

        Solution.Solved ours = Hours.solved(flexible ? new FlexibleSolver() : new ShootingSolver(), problem);

        Solution.Solved theirs = Hours.solved(new IpoptSolver(flexible), problem);

        assertThat(ours.objectiveUsd())
                .isCloseTo(theirs.objectiveUsd(), within(Math.max(0.01, 1e-4 * Math.abs(theirs.objectiveUsd()))));
    }
}
