package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import com.sun.management.OperatingSystemMXBean;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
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
        Path life = Release.source().resolve("scenarios/examples/recorded/life.conf");
        Bench.Run release = bench.call(
                Path.of(System.getProperty("release", Release.source().toString())),
                List.of("run", life.toString(), "--set=define.data=" + bench.data),
                bench.freshFolder());
        print("the paper's life by the release: %.1f s, %.1f s of CPU", release.seconds(), release.cpuSeconds());
        for (boolean called : new boolean[] {false, true}) {
            for (int dip : new int[] {40, 120}) {
                Bench.Run run = bench.run("512m", year(dip, called) + "batteries.a.controller.type = low-fidelity");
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

    /** A price an hour, since quarter-hours of one price are the hardest for a search. It is 50 outside the dip. */
    private String year(int dip, boolean called) throws IOException {
        Random random = new Random(1);
        StringBuilder prices = new StringBuilder("energy,up,down\n");
        int negative = 0;
        for (int day = 0; day < 365; day++) {
            double depth = dip * random.nextDouble(0.5, 1);
            for (int hour = 0; hour < 24; hour++) {
                long price =
                        Math.round(random.nextGaussian(50, 10) - depth * Math.exp(-Math.pow((hour - 12.5) / 4, 2)));
                negative += price < 0 ? 1 : 0;
                prices.append(price + "," + random.nextInt(1, 15) + "," + random.nextInt(1, 15) + "\n");
            }
        }
        print("(%d hours are below zero)", negative);
        Path file = Files.writeString(bench.scratch.resolve("year.csv"), prices);
        return """
                duration = 365d, define.prices { type = file, path = %s }
                iso { directions = apart, hold = 30m, energy { sell = true, period = 15m }, signal { %s }
                  energy-price = ${define.prices} { column = energy }
                  up-price = ${define.prices} { column = up }, down-price = ${define.prices} { column = down } }
                batteries.a { energy-mwh = 2, power-mw = 1, model = reservoir, efficiency = 0.95, levels = [0, 1]
                  controller { horizon = day, replan = day } }
                """.formatted(
                        ConfigUtil.quoteString(file.toString()),
                        called ? "type = synthetic-regd" : "type = sine, amplitude = 0");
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
