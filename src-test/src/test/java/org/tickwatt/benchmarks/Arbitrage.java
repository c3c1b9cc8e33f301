package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.tickwatt.arbitrage.ArbitrageRow;
import org.tickwatt.arbitrage.ReferenceProgram;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.release.Release;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.testing.Csv;

/** Low-fidelity in today's markets: the reference optima, a year of daily plans, and ojAlgo on the same programs. */
final class Arbitrage {
    private static final long OJALGO_LIMIT_MILLIS = 10_000;

    private final Bench bench;

    Arbitrage(Bench bench) {
        this.bench = bench;
    }

    /** Whether every row is within a cent a day. */
    boolean rows() {
        boolean agreed = true;
        for (ArbitrageRow row : ArbitrageRow.all(bench.data, bench.scratch)) {
            double earned = row.earned();
            boolean close = Math.abs(earned - row.profit()) <= 0.01 * (double) row.days();
            print("%s: %.3f against %.2f%s", row.name(), earned, row.profit(), close ? "" : ", which DIFFERS");
            agreed &= close;
        }
        return agreed;
    }

    void years() throws IOException {
        Path life = Release.V1_0_0.source().resolve("scenarios/examples/recorded/life.conf");
        Bench.Run release = bench.call(
                Bench.checkout(Release.V1_0_0),
                List.of("run", life.toString(), "--set=define.data=" + bench.data),
                bench.freshFolder());
        print("the paper's life by the release: %.1f s, %.1f s of CPU", release.seconds(), release.cpuSeconds());
        for (boolean called : new boolean[] {false, true}) {
            for (int dip : new int[] {40, 120}) {
                Bench.Run run = bench.run("512m", year(dip, called));
                long troubled = Csv.read(run.out().resolve("hours.csv")).stream()
                        .filter(hour -> !hour.text("status").equals("ok"))
                        .count();
                print(
                        "a year with a midday dip of up to %d, reserves %s: %.1f s, %.2f times as long; %.1f s of CPU,"
                                + " %.2f times; %d hours not ok",
                        dip,
                        called ? "called" : "never called",
                        run.seconds(),
                        run.seconds() / release.seconds(),
                        run.cpuSeconds(),
                        run.cpuSeconds() / release.cpuSeconds(),
                        troubled);
            }
        }
    }

    private String year(int dip, boolean called) throws IOException {
        DailyPlans year = DailyPlans.year(bench.scratch, dip, called);
        print("(%d hours are below zero)", year.hoursBelowZero());
        return year.scenario();
    }

    void againstOjAlgo() throws IOException {
        for (int dip : new int[] {40, 120}) {
            List<Outlook> days = ArbitrageRow.outlooks(Scenario.parse(year(dip, false) + "duration = 5d"));
            double[] millis = new double[2];
            int unfinished = 0;
            for (Outlook day : days) {
                ReferenceProgram program = new ReferenceProgram(
                        day, ArbitrageRow.all(bench.data, bench.scratch).get(0).battery(), 0);
                double own = timed(program::byTickwatt, millis, 0);
                double other = timed(() -> program.byOjAlgo(OJALGO_LIMIT_MILLIS), millis, 1);
                unfinished += Double.isNaN(other) ? 1 : 0;
                if (Math.abs(own - other) > 0.01) {
                    print("    a day earns %.3f, and by ojAlgo %.3f", own, other);
                }
            }
            print(
                    "a day with a dip of up to %d: %.1f ms of CPU, and by ojAlgo %.0f ms, which gave up on %d of %d",
                    dip, millis[0] / days.size(), millis[1] / days.size(), unfinished, days.size());
        }
    }

    /** Of the whole process, since ojAlgo searches on a thread of its own. */
    private static double timed(DoubleSupplier task, double[] millis, int index) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long before = system.getProcessCpuTime();
        double result = task.getAsDouble();
        millis[index] += (double) (system.getProcessCpuTime() - before) / 1e6;
        return result;
    }
}
