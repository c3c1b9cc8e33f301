package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import com.fasterxml.jackson.databind.JsonNode;
import com.typesafe.config.ConfigUtil;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Situation;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.controllers.internal.mpc.cell.Sqp;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Fixtures;
import org.tickwatt.testing.Needs;

/** What high-fidelity MPC costs on real cells. */
final class Planning {
    private static final int HOURS = 24;
    private static final int FIRST_HOUR = 40 * 24;

    private Planning() {}

    /** The CPU time of a solve on each model, for the first day and the battery of controller-models.conf. */
    static void solves(Path data) {
        BatteryModel plant = Fixtures.read(data, """
                energy-mwh = 1, power-mw = 3, efficiency = 0.98
                cell = lg-m50, model = dfn, ageing = naumann-lfp, voltage-limits = true
                heat { ambient-c = 25, transfer-w-m2k = 10, max-c = 45 }""", settings -> BatteryModel.read(settings, List.of()));
        double[] signal = Csv.numbers(data.resolve("regd-119h.csv"), 1);
        double[] regulation = Csv.numbers(data.resolve("FR_Incentive.csv"), 0);
        double[] energy = Csv.numbers(data.resolve("slow_Price.csv"), 0);
        List<Outlook> day = IntStream.range(0, HOURS)
                .mapToObj(h -> Outlook.of(new Situation(
                        h,
                        new CellState(0.475, 0.05),
                        List.of(new Situation.Hour(
                                new SignalHour(k -> Math.max(-1, Math.min(1, signal[h * SignalHour.STEPS + k]))),
                                new HourPrices(1000 * regulation[FIRST_HOUR + h], 1000 * energy[FIRST_HOUR + h]))),
                        List.of())))
                .toList();
        BatteryModel reduced = plant.on(PlanningModels.forSolver(Fidelity.REDUCED, plant.storage()));
        // The compiler needs longer for the first cell model than a measurement lasts.
        for (int i = 0; i < 4; i++) {
            millis(reduced, day);
        }
        time(plant.on(PlanningModels.reservoirFor(plant.storage())), day);
        for (Fidelity fidelity : Fidelity.values()) {
            time(plant.on(PlanningModels.forSolver(fidelity, plant.storage())), day);
        }
    }

    private static void time(BatteryModel battery, List<Outlook> day) {
        DoubleSummaryStatistics millis = millis(battery, day);
        print(
                "a solve on %s: %.1f ms of CPU, at most %.1f",
                battery.storage().name(), millis.getAverage(), millis.getMax());
    }

    /** Repeats the day for two seconds, and returns the last round's times. */
    private static DoubleSummaryStatistics millis(BatteryModel battery, List<Outlook> day) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long until = clock.getCurrentThreadCpuTime() + 2_000_000_000L;
        DoubleSummaryStatistics millis;
        do {
            millis = new DoubleSummaryStatistics();
            Sqp solver = Sqp.onForecast();
            Asset asset = new Asset(battery, StandIns.paperIso().rules().limiting());
            Goal goal = new Goal(12_000, 0, 0, OptionalDouble.empty(), new Levels(0.5, 0.5));
            for (Outlook hour : day) {
                long start = clock.getCurrentThreadCpuTime();
                if (solver.solve(new Problem(asset, Horizon.of(hour), goal, List.of()))
                        .isEmpty()) {
                    throw new IllegalStateException(
                            "a solve on " + battery.storage().name() + " failed");
                }
                millis.accept((double) (clock.getCurrentThreadCpuTime() - start) / 1e6);
            }
        } while (clock.getCurrentThreadCpuTime() < until);
        return millis;
    }

    /** A year of a measured LFP cell with heat, ageing and a converter. */
    static String realCellsYear(Bench bench) {
        String cell = ConfigUtil.quoteString(
                bench.data.resolve("cells/lfp_18650_cell_BPX.json").toString());
        return bench.recorded("""
                duration = 365d
                batteries.a { energy-mwh = 1, power-mw = 2, efficiency = 0.98, ageing = naumann-lfp, voltage-limits = true }
                batteries.a { heat { ambient-c = 25, transfer-w-m2k = 10 }, cell = %s }""".formatted(cell));
    }

    /** Against the release's time for the paper's life. */
    static void year(Bench bench) {
        Bench.Run year = bench.run("256m", realCellsYear(bench));
        Bench.Run life = bench.call(
                Bench.checkout(Release.V1_0_0),
                List.of(
                        "run",
                        Needs.ROOT
                                .resolve("scenarios/examples/recorded/life.conf")
                                .toString(),
                        "--set=define.data=" + bench.data),
                bench.freshFolder());
        JsonNode summary = year.json("summary.json").at("/batteries/a");
        print(
                "a real cell's year, 256 MB: %.1f s, %.1f times the release's life; CPU %.1f s, %.1f times; %d hours, %d backed off, %d fell back",
                year.seconds(),
                year.seconds() / life.seconds(),
                year.cpuSeconds(),
                year.cpuSeconds() / life.cpuSeconds(),
                year.hours(),
                summary.get("backed_off_hours").asInt(),
                summary.get("fallback_hours").asInt());
    }
}
