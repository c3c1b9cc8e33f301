package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.benchmarks.Bench.Run;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** The figures of docs/figures.md, in groups that can be run alone. */
public final class Benchmarks {
    private static final List<String> GROUPS = List.of(
            "step",
            "cells",
            "pybamm",
            "solvers",
            "planning",
            "life",
            "ageing",
            "strategies",
            "scale",
            "grid",
            "aggregators",
            "data",
            "sweep",
            "arbitrage",
            "trading",
            "stacking",
            "stacked-year",
            "agreement",
            "speed",
            "targets");
    private static final String HIGH_FIDELITY = "batteries.a.controller.type = high-fidelity\n";

    private final Bench bench;
    private boolean agreed = true;

    private Benchmarks(Bench bench) {
        this.bench = bench;
    }

    public static void main(String[] args) throws Exception {
        List<String> groups = new ArrayList<>(List.of(args));
        for (String arg : args) {
            if (arg.matches("--(only|duration|pairs|release|checkout|python)=.*") && groups.remove(arg)) {
                System.setProperty(arg.substring(2, arg.indexOf('=')), arg.substring(arg.indexOf('=') + 1));
            }
        }
        Path data = Needs.ROOT.resolveSibling("shared/data");
        int flag = groups.indexOf("--data");
        if (flag >= 0 && flag + 1 < groups.size()) {
            data = Path.of(groups.remove(flag + 1));
            groups.remove(flag);
        }
        if (!GROUPS.containsAll(groups) || !Files.exists(data.resolve("regd-119h.csv"))) {
            System.err.println(
                    "Usage: src-test/benchmarks --data DIR " + GROUPS + "; docs/paper.md lists the data files.");
            System.exit(2);
        }
        String release = System.getProperty("release");
        if (release != null && Release.named(release).isEmpty()) {
            System.err.println("--release=" + release + " is none of " + List.of(Release.values())
                    + "; a folder that is built already goes in --checkout.");
            System.exit(2);
        }
        Bench bench = new Bench(data);
        Benchmarks benchmarks = new Benchmarks(bench);
        try {
            bench.run("256m", "duration = 1h\n" + HIGH_FIDELITY);
            for (String group : groups.isEmpty() ? GROUPS.subList(0, GROUPS.indexOf("agreement")) : groups) {
                benchmarks.run(group);
            }
        } finally {
            try (Stream<Path> files = Files.walk(bench.scratch)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
        System.exit(benchmarks.agreed ? 0 : 1);
    }

    private void run(String group) throws Exception {
        print("## %s", group);
        switch (group) {
            case "step" -> StepBenchmark.measure(bench.data);
            case "cells" -> CellBenchmark.measure(bench.data);
            case "pybamm" -> agreed &= AgainstPybamm.measure(bench);
            case "solvers" -> InProcess.solvers(bench);
            case "planning" -> {
                Planning.solves(bench.data);
                Planning.year(bench);
            }
            case "life" -> life();
            case "ageing" -> Lives.measure(bench);
            case "strategies" -> strategies();
            case "scale" -> scale();
            case "grid" -> grid();
            case "aggregators" -> aggregators();
            case "data" -> data();
            case "arbitrage" -> agreed &= new Arbitrage(bench).rows();
            case "trading" -> {
                new Arbitrage(bench).years();
                new Arbitrage(bench).againstOjAlgo();
            }
            case "stacking" -> agreed &= new Stacking(bench).rows();
            case "stacked-year" -> new Stacking(bench).years();
            case "agreement" -> agreed &= new AgainstRelease(bench).agreement();
            case "speed" -> new AgainstRelease(bench).speed();
            case "targets" -> new AgainstRelease(bench).targets();
            default -> sweep();
        }
    }

    private void life() throws IOException {
        Run life = bench.run("256m", bench.recorded(HIGH_FIDELITY));
        print("whole life, 256 MB: %.1f s; mean solve %.2f ms", life.seconds(), life.timing("mean_solve_ms"));
        Run delayed = bench.run("256m", bench.recorded(HIGH_FIDELITY + """
                iso { settlement = pjm-2012, gate-closure = 5m, settlement-delay = 1m }
                define.l.delay { type = uniform, min = 1s, max = 4s }
                batteries.a.controller.lead = 10m
                batteries.a.links { prices = ${define.l}, telemetry = ${define.l}, offer = ${define.l}, award = ${define.l}
                  setpoint = ${define.l}, signal = ${define.l}, meter = ${define.l} }"""));
        print(
                "with 1 to 4 s of delay on every link: %.1f s, %.2f times as long",
                delayed.seconds(), delayed.seconds() / life.seconds());
        Run ticking = bench.run("256m", bench.recorded(HIGH_FIDELITY + "clock.window = 2s"));
        print("clock.window = 2s: %,.0f ticks a second", 1800 * ticking.hours() / ticking.seconds());
        double[] days = DoubleStream.generate(() -> bench.run("256m", bench.recorded(HIGH_FIDELITY + "duration = 1d"))
                        .seconds())
                .limit(9)
                .sorted()
                .toArray();
        print("one day: median %.2f s of 9, from %.2f to %.2f", days[4], days[0], days[8]);
        InProcess.months(bench);
    }

    /** Each row of the paper's tables in a run of its own, against the independent reference where that is at hand. */
    private void strategies() throws IOException {
        String tables = Files.readString(Needs.ROOT.resolve("scenarios/examples/recorded/tables.conf"))
                .replace("include \"data.conf\"", "")
                .replace("batteries", "define.rows");
        Path reference = bench.data.resolveSibling("reference/lifetimes.csv");
        List<Csv.Row> rows = Files.exists(reference) ? Csv.read(reference) : List.of();
        for (String name : tables.lines()
                .filter(line -> line.matches("  \\S+\\.controller .*"))
                .map(line -> line.strip().split("\\.", -1)[0])
                .toList()) {
            Run run = bench.run("512m", bench.recorded(tables + "batteries.a = ${define.rows." + name + "}"));
            JsonNode a = run.json("summary.json").at("/batteries/a");
            String against = rows.stream()
                    .filter(row -> row.text("battery").equals(name)
                            && !row.text("tolerance").isEmpty())
                    .map(row -> String.format(
                            Locale.ROOT,
                            "; life %+.2f%%, profit %+.2f%% of the reference (tolerance %.0f%%)",
                            100 * (a.get("lifetime_days").asDouble() / row.number("lifetime_days") - 1),
                            100 * (a.get("profit_usd").asDouble() / row.number("profit_usd") - 1),
                            100 * row.number("tolerance")))
                    .findFirst()
                    .orElse("");
            print(
                    "%s: %.1f s, %.2f ms a solve, %d fallbacks; %.1f days, revenue %.0f, cost %.0f, profit %.0f, band %.0f, bought %.0f%s",
                    name,
                    run.seconds(),
                    run.timing("mean_solve_ms"),
                    a.get("fallback_hours").asInt(),
                    a.get("lifetime_days").asDouble(),
                    a.get("revenue_usd").asDouble(),
                    a.get("cost_usd").asDouble(),
                    a.get("profit_usd").asDouble(),
                    a.get("cumulative_band_mw").asDouble(),
                    a.get("purchased_mwh").asDouble(),
                    against);
        }
        Run sampled = bench.run(
                "512m",
                bench.recorded(
                        "iso.settlement = pjm-2012, batteries.a.controller.forecast { signal = sampled, price = persistence }"));
        print("16 samples: %.1f s for %d hours", sampled.seconds(), sampled.hours());
    }

    private void scale() {
        for (int count : new int[] {10, 100, 1000}) {
            Run run = bench.run(
                    "512m",
                    bench.recorded("duration = 48h, batteries.a { count = " + count
                            + ", controller { type = fixed-band, band-mw = 3 } }"));
            print(
                    "%d fixed-band batteries, 48 h: %.1f s; report %.1f MB",
                    count,
                    run.seconds(),
                    (double) run.out().resolve("report.html").toFile().length() / 1e6);
        }
        String hundred = bench.recorded(HIGH_FIDELITY + "duration = 14d, batteries.a.count = 100");
        printSpeedUp(
                "100 high-fidelity batteries, 14 days",
                bench.onOneCore("run", hundred),
                bench.onTwoCores("run", hundred));
        Run loop = bench.run("512m", """
                duration = 14d, iso.signal { type = agc, fast-mw = 25, system-mw = 5000, load-noise-mw = 20 }
                batteries.a { count = 50, controller { type = fixed-band, band-mw = 0.5, forecast.signal = persistence } }""");
        print("50 batteries in the closed loop, 14 days: %,.0f ticks a second", 1800 * loop.hours() / loop.seconds());
    }

    /** The noise keeps the frequency outside the dead band for most of the hour. */
    private void grid() {
        Run life = bench.run("512m", bench.recorded(HIGH_FIDELITY));
        Run droop = bench.run("512m", """
                duration = 1h, iso.signal { type = droop, service = fcr }, grid { step = 20ms, areas.a.load-noise-mw = 20 }
                batteries.a { count = 50, model = reservoir, energy-mwh = 4, controller { type = constant, band-mw = 0.5 } }""");
        print(
                "an hour of 50 reservoirs on local droop at 20 ms: %.1f s, %.2f lives; in CPU time %.1f s, %.2f lives",
                droop.seconds(),
                droop.seconds() / life.seconds(),
                droop.cpuSeconds(),
                droop.cpuSeconds() / life.cpuSeconds());
    }

    private void aggregators() {
        Run hundred = aggregator(100);
        Run thousand = aggregator(1000);
        print(
                "ten times the members: %.1f times the time, %.1f the CPU time, %.1f the memory; the target is at most 12",
                thousand.seconds() / hundred.seconds(),
                thousand.cpuSeconds() / hundred.cpuSeconds(),
                thousand.residentMb() / hundred.residentMb());
    }

    private Run aggregator(int count) {
        Run run = bench.run("256m", """
                duration = 4h, aggregators.vpp.controller { type = fixed-band, band-mw = %s }
                batteries.home { count = %d, member-of = vpp, model = reservoir, power-mw = 0.01
                  energy-mwh { type = uniform, min = 0.01, max = 0.03 } }""".formatted(count / 200.0, count));
        print("an aggregator of %d reservoirs, 4 h: %.1f s, %.0f MB resident", count, run.seconds(), run.residentMb());
        return run;
    }

    private static void printSpeedUp(String what, Run one, Run two) {
        print(
                "%s: %.1f s on one core, %.1f s on two, %.2f times faster",
                what, one.seconds(), two.seconds(), one.seconds() / two.seconds());
    }

    private void data() throws IOException {
        for (int month = 0; month < 120; month++) {
            writeMatrix(YearMonth.of(2010, 1).plusMonths(month));
        }
        for (String years : List.of("2010", "201?")) {
            String scenario =
                    HIGH_FIDELITY + "iso.signal { type = file, zone = UTC, path = \"regd-" + years + "-*.csv\" }";
            print(
                    "matrices of %s, 512 MB: %.1f s",
                    years,
                    bench.launch(List.of(), "-Xmx512m", "check", scenario).seconds());
            print(
                    "the same in 192 MB: %.1f s",
                    bench.launch(List.of(), "-Xmx192m", "check", scenario).seconds());
        }
    }

    /** A month in PJM's layout, with nine decimals as PJM has. */
    private void writeMatrix(YearMonth month) throws IOException {
        SplittableRandom random = new SplittableRandom(month.hashCode());
        try (Writer out = Files.newBufferedWriter(bench.scratch.resolve("regd-" + month + ".csv"))) {
            for (LocalDate day = month.atDay(1); YearMonth.from(day).equals(month); day = day.plusDays(1)) {
                out.write("," + day.getMonthValue() + "/" + day.getDayOfMonth() + "/" + day.getYear());
            }
            StringBuilder line = new StringBuilder();
            for (int second = 0; second <= 86_400; second += 2) {
                line.setLength(0);
                line.append('\n')
                        .append(DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofSecondOfDay(second % 86_400)));
                for (int day = 0; day < month.lengthOfMonth(); day++) {
                    line.append(random.nextBoolean() ? ",0." : ",-0.")
                            .append(random.nextInt(100_000_000, 1_000_000_000));
                }
                out.append(line);
            }
        }
    }

    private void sweep() {
        String prices = IntStream.range(0, 16)
                .map(i -> 11_000 + 100 * i)
                .boxed()
                .toList()
                .toString();
        String lives = bench.recorded(HIGH_FIDELITY + "sweep.\"batteries.a.controller.fade-price\" = " + prices);
        printSpeedUp("16 high-fidelity lives", bench.onOneCore("sweep", lives), bench.onTwoCores("sweep", lives));
        for (int side : new int[] {4, 100}) {
            List<Integer> values = IntStream.range(0, side).boxed().toList();
            String cases = "duration = 1h\n" + HIGH_FIDELITY + "sweep { iso.energy-price = " + values
                    + ", iso.regulation-price = " + values + " }";
            print(
                    "%d cases in a 32 MB heap: %.1f s",
                    side * side,
                    bench.launch(List.of(), "-Xmx32m", "sweep", cases).seconds());
        }
    }
}
