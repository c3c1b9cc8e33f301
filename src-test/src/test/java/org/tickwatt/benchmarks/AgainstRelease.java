package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.release.Agreement;
import org.tickwatt.release.Release;
import org.tickwatt.scenarios.internal.files.Checksums;
import org.tickwatt.testing.Needs;

/** Compares today's results and speed with those of a release, each through its own launcher and build. */
final class AgainstRelease {
    private static final int PAIRS = Integer.getInteger("pairs", 3);
    /** Two solves that each stop within 5e-4 MW of an optimum may be this far apart. */
    private static final double SOLVER_BOUND = 1e-3;

    /** A command line without its {@code --out}. */
    private record Job(String name, List<String> words) {
        Job(String name, String command, Path scenario, String... more) {
            this(
                    name,
                    Stream.concat(Stream.of(command, scenario.toString()), Stream.of(more))
                            .toList());
        }
    }

    private record Race(List<Bench.Run> then, List<Bench.Run> now) {
        /** Now over then for each pair, in rising order. */
        double[] ratios(ToDoubleFunction<Bench.Run> time) {
            return IntStream.range(0, PAIRS)
                    .mapToDouble(i -> time.applyAsDouble(now.get(i)) / time.applyAsDouble(then.get(i)))
                    .sorted()
                    .toArray();
        }
    }

    private final Bench bench;
    private final Release release = Bench.chosenRelease();
    private final Path examples = release.source().resolve("scenarios/examples");
    private final Path checkout = Bench.checkout(release);

    private final Pattern only = Pattern.compile(System.getProperty("only", ""));
    private final Optional<String> duration = Optional.ofNullable(System.getProperty("duration"));

    AgainstRelease(Bench bench) {
        this.bench = bench;
        print("against release %s", release);
    }

    /** Whether all agree. The release's results are kept under {@code target/} for the next time. */
    boolean agreement() throws IOException {
        int differing = 0;
        List<Job> jobs = chosen(everyScenario());
        for (Job job : jobs) {
            try {
                differing += agrees(job) ? 0 : 1;
            } catch (IllegalStateException e) {
                print("%s: FAILS: %s", job.name(), e.getMessage());
                differing++;
            }
        }
        print("%d differ or fail", differing);
        return differing == 0;
    }

    private boolean agrees(Job job) throws IOException {
        String key = Checksums.ofText(
                job.words() + Files.readString(Path.of(job.words().get(1))));
        Path then = release.cached("results/" + key, folder -> {
            if (accepts(job)) {
                bench.call(checkout, job.words(), folder);
            }
        });
        if (Release.files(then).isEmpty()) {
            print("%s: left out, since the release refuses it", job.name());
            return true;
        }
        Bench.Run now = bench.call(Needs.ROOT, job.words(), bench.freshFolder());
        Agreement agreement = Agreement.of(then, now.out());
        List<Agreement.Difference> differences = agreement.differences();
        boolean near = differences.stream().allMatch(difference -> difference.isWithin(SOLVER_BOUND));
        String verdict = differences.isEmpty() ? "agrees" : near ? "agrees within " + SOLVER_BOUND : "DIFFERS";
        print(
                "%s: %s in %,d values; wall %.1f s, CPU %.1f s",
                job.name(), verdict, agreement.compared(), now.seconds(), now.cpuSeconds());
        differences.forEach(difference -> print("    %s", difference));
        return near;
    }

    /** The shared folder also has scenarios with keys that the release did not know. */
    private boolean accepts(Job job) {
        try {
            if (job.name().startsWith("shared/")) {
                bench.call(checkout, List.of("check", job.words().get(1)), bench.freshFolder());
            }
            return true;
        } catch (Bench.Failure e) {
            if (!e.badInput) {
                throw e;
            }
            return false;
        }
    }

    private List<Job> everyScenario() throws IOException {
        List<Job> jobs = new ArrayList<>();
        Path shared = bench.data.resolveSibling("scenarios");
        for (Path root : List.of(examples, shared)) {
            for (Path file : Release.files(root)) {
                String name = (root.equals(shared) ? "shared/" : "examples/") + root.relativize(file);
                if (name.endsWith(".conf") && !name.matches(".*[/-](data|fast-ageing)\\.conf")) {
                    jobs.add(job(name, "run", file));
                    if (Files.readString(file).lines().anyMatch(line -> line.startsWith("sweep"))) {
                        jobs.add(job(name + ", swept", "sweep", file));
                    }
                }
            }
        }
        jobs.add(new Job(
                "examples/tune-band.conf, tuned",
                "tune",
                examples.resolve("tune-band.conf"),
                "--key=batteries.a.controller.band-mw",
                "--from=1",
                "--to=6",
                "--runs=8"));
        return jobs;
    }

    private Job job(String name, String command, Path file) {
        return new Job(name, command, file, "--allow-exec", "--plugins=" + release.plugins(), data());
    }

    private String data() {
        return "--set=define.data=" + bench.data;
    }

    private List<Job> chosen(List<Job> jobs) {
        return jobs.stream()
                .filter(job -> only.matcher(job.name()).find())
                .map(job -> new Job(
                        job.name(),
                        Stream.concat(job.words().stream(), duration.map(span -> "--set=duration=" + span).stream())
                                .toList()))
                .toList();
    }

    void speed() throws IOException {
        Path life = examples.resolve("recorded/life.conf");
        String controller = "--set=batteries.hf.controller.";
        String fixed = "--set=batteries.hf.controller={ type = fixed-band, band-mw = 3 }";
        List<Job> jobs = List.of(
                calledDailyPlans(),
                new Job("a life with a horizon of 24 h", "run", life, data(), controller + "horizon=24h"),
                new Job("a life with a flexible load", "run", life, data(), controller + "load=flexible"),
                new Job(
                        "a life with 16 samples",
                        "run",
                        life,
                        data(),
                        "--set=iso.settlement=pjm-2012",
                        controller + "forecast={ signal = sampled, price = persistence }"),
                new Job("one day", "run", life, data(), "--set=duration=1d"),
                new Job("a fixed-band life", "run", life, data(), fixed),
                new Job(
                        "a low-fidelity life",
                        "run",
                        life,
                        data(),
                        "--set=batteries.hf.controller={ type = low-fidelity }"),
                new Job(
                        "100 batteries for 48 h",
                        "run",
                        life,
                        data(),
                        fixed,
                        "--set=batteries.hf.count=100",
                        "--set=duration=48h"),
                new Job("an auction with events", "run", examples.resolve("fleet.conf")),
                new Job("the closed loop for 7 days", "run", examples.resolve("agc.conf"), "--set=duration=7d"),
                new Job("a sweep of 18 weeks", "sweep", examples.resolve("tutorial/signal-delay.conf")));
        warmLaunchers();
        chosen(jobs).forEach(this::race);
    }

    private Job calledDailyPlans() throws IOException {
        String scenario = DailyPlans.year(bench.scratch, 40, true).scenario();
        return new Job(
                "a year of daily plans, with reserves called",
                "run",
                Files.writeString(Files.createTempFile(bench.scratch, "year", ".conf"), scenario));
    }

    /** The commands that have a target, each with its results and its memory. */
    void targets() throws IOException {
        warmLaunchers();
        for (Target target : Target.all(bench)) {
            Path file = Files.writeString(bench.scratch.resolve("target.conf"), target.scenario());
            for (Job job : chosen(List.of(new Job(target.name(), "run", file)))) {
                Race race = race(job);
                Bench.Run then = race.then().get(0);
                Bench.Run now = race.now().get(0);
                printAgainstTarget(race, target.timesFaster());
                print(
                        "    profit %+.3f%%, lifetime %+.3f%%; %.0f MB resident against the release's %.0f MB",
                        100 * (now.sum("profit_usd") / then.sum("profit_usd") - 1),
                        100 * (now.sum("lifetime_days") / then.sum("lifetime_days") - 1),
                        mostResidentMb(race.now()),
                        mostResidentMb(race.then()));
            }
        }
        firstSteps();
    }

    private void firstSteps() {
        String name = "an environment's first 3,000 steps";
        if (only.matcher(name).find()) {
            // Each package makes its class-data archive after its first run.
            String oneHour = Target.FIRST_STEPS.replace("3000", "1");
            List.of(checkout, Needs.ROOT).forEach(home -> bench.python(home, oneHour));
            printAgainstTarget(
                    race(name, home -> bench.python(home, Target.FIRST_STEPS)), Target.FIRST_STEPS_TIMES_FASTER);
        }
    }

    private static void printAgainstTarget(Race race, double timesFaster) {
        print(
                "    %.2f times faster, and %.2f in CPU time; the target is %.2f against 1.1.0",
                1 / median(race.ratios(Bench.Run::seconds)),
                1 / median(race.ratios(Bench.Run::cpuSeconds)),
                timesFaster);
    }

    private static double mostResidentMb(List<Bench.Run> runs) {
        return runs.stream().mapToDouble(Bench.Run::residentMb).max().orElseThrow();
    }

    /** So that neither builds its jar or its class-data archive while it is timed. */
    private void warmLaunchers() {
        for (Path home : List.of(checkout, Needs.ROOT)) {
            bench.call(home, List.of("check", examples.resolve("compare.conf").toString()), bench.freshFolder());
        }
    }

    private Race race(Job job) {
        return race(job.name(), home -> bench.call(home, job.words(), bench.freshFolder()));
    }

    /** A command in turn on both checkouts, with the order swapped from pair to pair, since a machine's speed drifts. */
    private Race race(String name, Function<Path, Bench.Run> command) {
        Race race = new Race(new ArrayList<>(), new ArrayList<>());
        for (int turn = 0; turn < 2 * PAIRS; turn++) {
            boolean old = turn % 4 == 0 || turn % 4 == 3;
            (old ? race.then() : race.now()).add(command.apply(old ? checkout : Needs.ROOT));
        }
        print("%s: wall %s; CPU %s", name, ratio(race, Bench.Run::seconds), ratio(race, Bench.Run::cpuSeconds));
        return race;
    }

    private static String ratio(Race race, ToDoubleFunction<Bench.Run> time) {
        double[] ratios = race.ratios(time);
        return String.format(
                Locale.ROOT,
                "%.2f s against the release's %.2f s, %.3f times as long (%.3f to %.3f)",
                median(race.now().stream().mapToDouble(time).toArray()),
                median(race.then().stream().mapToDouble(time).toArray()),
                median(ratios),
                ratios[0],
                ratios[PAIRS - 1]);
    }

    private static double median(double[] values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
