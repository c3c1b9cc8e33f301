package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Situation;
import org.tickwatt.controllers.internal.mpc.ipopt.IpoptSolver;
import org.tickwatt.controllers.internal.mpc.paper.EnergyBalanceSolver;
import org.tickwatt.controllers.internal.mpc.paper.FlexibleSolver;
import org.tickwatt.controllers.internal.mpc.paper.HourlyProblem;
import org.tickwatt.controllers.internal.mpc.paper.ShootingSolver;
import org.tickwatt.controllers.internal.mpc.paper.Solution;
import org.tickwatt.controllers.internal.mpc.paper.Solver;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.SignalHour;
import org.tickwatt.plant.CellState;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.testing.Csv;

/** Measurements that need a warm JVM. */
final class InProcess {
    private InProcess() {}

    static void solvers(Bench bench) {
        double[] signal = Csv.numbers(bench.data.resolve("regd-119h.csv"), 1);
        double[] regulation = Csv.numbers(bench.data.resolve("FR_Incentive.csv"), 0);
        double[] energy = Csv.numbers(bench.data.resolve("slow_Price.csv"), 0);
        List<Situation.Hour> hours = IntStream.range(0, 400)
                .mapToObj(h -> new Situation.Hour(
                        new SignalHour(k -> Math.max(-1, Math.min(1, signal[h % 119 * 1800 + k]))),
                        new HourPrices(1000 * regulation[h], 1000 * energy[h])))
                .toList();
        List<HourlyProblem> some =
                IntStream.range(0, 12).mapToObj(i -> problem(hours, 25 * i, 1)).toList();
        for (boolean flexible : new boolean[] {false, true}) {
            Solver ours =
                    (problem, progress) -> (flexible ? new FlexibleSolver() : new ShootingSolver()).solve(problem);
            millis(
                    ours,
                    Collections.nCopies(flexible ? 20 : 200, some).stream()
                            .flatMap(List::stream)
                            .toList());
            double builtIn = millis(ours, some);
            double ipopt = millis(new IpoptSolver(flexible), some);
            print(
                    "%s load, 12 hours from a cold start: built-in %.2f ms, Ipopt %.0f ms, %.0f times",
                    flexible ? "flexible" : "hourly", builtIn, ipopt, ipopt / builtIn);
        }
        List<HourlyProblem> warmUp =
                IntStream.range(0, 300).mapToObj(h -> problem(hours, h, 24)).toList();
        millis(new ShootingSolver(), warmUp);
        millis(new EnergyBalanceSolver(0), warmUp);
        for (int horizon : new int[] {1, 6, 12, 24, 48}) {
            List<HourlyProblem> rolling = IntStream.range(0, 300)
                    .mapToObj(h -> problem(hours, h, horizon))
                    .toList();
            double cold = millis((problem, progress) -> new ShootingSolver().solve(problem), rolling.subList(100, 200));
            print(
                    "horizon %d h: high-fidelity %.1f ms cold and %.1f ms warm, low-fidelity %.2f ms",
                    horizon, cold, millis(new ShootingSolver(), rolling), millis(new EnergyBalanceSolver(0), rolling));
        }
    }

    private static HourlyProblem problem(List<Situation.Hour> hours, int first, int horizon) {
        Situation situation =
                new Situation(first, new CellState(0.47, 0.05), hours.subList(first, first + horizon), List.of());
        return HourlyProblem.of(
                StepBenchmark.BATTERY,
                Horizon.of(Outlook.of(situation)),
                12_000,
                new Levels(0.5, 0.5),
                OptionalDouble.empty());
    }

    private static double millis(Solver solver, List<HourlyProblem> problems) {
        long start = System.nanoTime();
        for (HourlyProblem problem : problems) {
            if (solver.solve(problem) instanceof Solution.Failed failure) {
                throw new IllegalStateException("hour " + problem.firstHour() + ": " + failure);
            }
        }
        return (double) (System.nanoTime() - start) / 1e6 / problems.size();
    }

    /** The wall time of each 30 days of one life, after a warm-up. */
    static void months(Bench bench) throws IOException {
        Scenario life = Scenario.load(
                Files.writeString(bench.scratch.resolve("months.conf"), bench.recorded("batteries.a {}")));
        life.duration(Duration.ofDays(60)).run();
        List<Long> nanos = life.extend(hub -> hub.simulation()
                        .host(hub.simulation().address("stopwatch"), context -> {
                            for (int day = 0; day < 730; day += 30) {
                                context.wakeAt(24L * day * Time.HOUR, Phase.MEASURE, c -> c.record(System.nanoTime()));
                            }
                        }))
                .run()
                .records(Long.class);
        print(
                "ms for each 30 days of a life: %s",
                IntStream.range(1, nanos.size())
                        .mapToObj(i -> (nanos.get(i) - nanos.get(i - 1)) / 1_000_000)
                        .toList());
    }
}
