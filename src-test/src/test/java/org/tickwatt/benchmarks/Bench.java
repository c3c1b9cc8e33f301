package org.tickwatt.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Needs;

/** Runs the launcher as a user does, start-up included, and prints figures. */
final class Bench {

    final Path data;
    final Path scratch;
    private int runs;

    /** The {@code residentMb} are the most that Java held, or NaN where the system does not tell. */
    record Run(double seconds, double cpuSeconds, double residentMb, Path out) {
        JsonNode json(String file) {
            try {
                return new ObjectMapper().readTree(out.resolve(file).toFile());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        double timing(String key) {
            return json("timing.json").get(key).asDouble();
        }

        int hours() {
            return json("summary.json").get("hours").asInt();
        }

        /** Over all batteries. */
        double sum(String key) {
            double sum = 0;
            for (JsonNode battery : json("summary.json").get("batteries")) {
                sum += battery.get(key).asDouble();
            }
            return sum;
        }
    }

    static final class Failure extends IllegalStateException {
        private static final long serialVersionUID = 1;

        final boolean badInput;

        Failure(int status, String message) {
            super(message);
            badInput = status == 2;
        }
    }

    Bench(Path data) throws IOException {
        this.data = data.toAbsolutePath();
        scratch = Files.createTempDirectory("tickwatt-benchmarks");
    }

    /** The one that {@code --release} names, or else the latest. */
    static Release chosenRelease() {
        return Release.named(System.getProperty("release", Release.latest().toString()))
                .orElseThrow();
    }

    /** Where a release's launcher is. {@code --checkout} names one of the chosen release that is built already. */
    static Path checkout(Release release) {
        String built = System.getProperty("checkout");
        return built != null && release == chosenRelease() ? Path.of(built).toAbsolutePath() : release.source();
    }

    /** A scenario on the recorded data. */
    String recorded(String more) {
        String data = ConfigUtil.quoteString(this.data.toString());
        String include = ConfigUtil.quoteString(
                Needs.ROOT.resolve("scenarios/examples/recorded/data.conf").toString());
        return "include " + include + "\ndefine.data = " + data + "\n" + more + "\n";
    }

    Run run(String heap, String scenario) {
        return launch(List.of(), "-Xmx" + heap, "run", scenario);
    }

    /** Pinned to one core, so that the compiler and the collector have no other either. */
    Run onOneCore(String command, String scenario) {
        return launch(List.of("taskset", "-c", "0"), "-Xmx512m", command, scenario);
    }

    Run onTwoCores(String command, String scenario) {
        return launch(List.of("taskset", "-c", "0,1"), "-Xmx512m", command, scenario);
    }

    Run launch(List<String> prefix, String javaOptions, String command, String scenario) {
        try {
            Path file = Files.writeString(scratch.resolve("study.conf"), scenario);
            return start(prefix, Needs.ROOT, javaOptions, List.of(command, file.toString()), freshFolder());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command with the launcher of the checkout at {@code home}, and its own choice of heap. */
    Run call(Path home, List<String> args, Path out) {
        return start(List.of(), home, "", args, out);
    }

    Path freshFolder() {
        return scratch.resolve("run-" + ++runs);
    }

    /** Runs a program with the package of the checkout at {@code home}. {@code --python} names a Python that has Gymnasium. */
    Run python(Path home, String program) {
        Map<String, String> environment = Map.of(
                "PYTHONPATH", home.resolve("python/src").toString(),
                "XDG_CACHE_HOME", scratch.resolve("cache").toString(),
                "JAVA_OPTS", "");
        return timed(List.of(System.getProperty("python", "python3"), "-c", program), environment, scratch);
    }

    private Run start(List<String> prefix, Path home, String javaOptions, List<String> args, Path out) {
        List<String> words = new ArrayList<>(prefix);
        words.add(home.resolve("tickwatt").toString());
        words.addAll(args);
        words.addAll(args.get(0).equals("check") ? List.of() : List.of("--out", out.toString()));
        return timed(words, Map.of("JAVA_OPTS", javaOptions), out);
    }

    private Run timed(List<String> command, Map<String, String> environment, Path out) {
        try {
            Path log = scratch.resolve("log.txt");
            // The shell's last line gives the user and system time of its children.
            List<String> words = new ArrayList<>(List.of("sh", "-c", "\"$@\" && times", "sh"));
            words.addAll(command);
            ProcessBuilder builder =
                    new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            long start = System.nanoTime();
            Process process = builder.start();
            double residentMb = Resident.peakMbUntilExit(process);
            int status = process.waitFor();
            double seconds = (double) (System.nanoTime() - start) / 1e9;
            List<String> lines = Files.readAllLines(log);
            if (status != 0) {
                throw new Failure(status, command.get(0) + " said: " + String.join("\n", lines));
            }
            double cpuSeconds = Pattern.compile("(\\d+)m([\\d.,]+)s")
                    .matcher(lines.get(lines.size() - 1))
                    .results()
                    .mapToDouble(time -> 60 * Double.parseDouble(time.group(1))
                            + Double.parseDouble(time.group(2).replace(',', '.')))
                    .sum();
            return new Run(seconds, cpuSeconds, residentMb, out);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
