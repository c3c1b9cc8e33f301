package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Laboratory;
import org.tickwatt.cells.internal.Profile;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** The built-in cell beside PyBaMM's Chen2020 on the same currents of recorded RegD: the voltage, and the CPU time of a step. */
final class AgainstPybamm {
    private static final int STEPS = 600;
    private static final double STEP_SECONDS = 2;
    private static final double ONE_C_AMPS = 5;
    private static final double SOC = 0.5;
    private static final double AGREEING_RMS_MV = 1;
    private static final long WARM_UP_NANOS = 2_000_000_000L;
    private static final long MEASURED_NANOS = 1_000_000_000L;
    private static final ObjectMapper JSON = new ObjectMapper();

    private AgainstPybamm() {}

    /** Whether the voltages agree, or PyBaMM is missing. */
    static boolean measure(Bench bench) throws IOException, InterruptedException {
        String peers = System.getenv("TICKWATT_PEERS");
        if (peers == null || !Files.isExecutable(python(peers))) {
            print(
                    "skipped: it needs the environment pybamm in the folder that TICKWATT_PEERS names; see docs/peers.md");
            return true;
        }
        double[] amps = Arrays.stream(Csv.numbers(bench.data.resolve("regd-119h.csv"), 1), 0, STEPS)
                .map(signal -> ONE_C_AMPS * signal)
                .toArray();
        boolean agreed = true;
        for (Fidelity model : List.of(Fidelity.SPM, Fidelity.SPME, Fidelity.DFN)) {
            agreed &= compare(model, amps, pybamm(python(peers), model, amps));
        }
        return agreed;
    }

    private static Path python(String peers) {
        return Path.of(peers, "pybamm", "bin", "python");
    }

    private static JsonNode pybamm(Path python, Fidelity model, double[] amps)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        python.toString(),
                        Needs.ROOT.resolve("src-test/pybamm_peer.py").toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream input = process.getOutputStream()) {
            JSON.writeValue(
                    input,
                    JSON.createObjectNode()
                            .put("model", model.toString())
                            .put("soc", SOC)
                            .put("step_s", STEP_SECONDS)
                            .putPOJO("amps", amps));
        }
        byte[] answer = process.getInputStream().readAllBytes();
        if (process.waitFor() != 0) {
            throw new IllegalStateException("PyBaMM failed on " + model + "; its error is above.");
        }
        return JSON.readTree(answer);
    }

    private static boolean compare(Fidelity model, double[] amps, JsonNode peer) {
        Laboratory laboratory = new Laboratory("lg-m50", Optional.of(model), Heat.OFF);
        // The first row only marks the start.
        List<Profile.Row> rows = IntStream.rangeClosed(0, STEPS)
                .mapToObj(k -> new Profile.Row(k * STEP_SECONDS, k == 0 ? 0 : amps[k - 1], Double.NaN))
                .toList();
        Profile profile = new Profile(Drive.CURRENT, rows, "RegD");
        double[] volts = volts(laboratory, profile);
        microsAStep(laboratory, profile, WARM_UP_NANOS);
        double micros = microsAStep(laboratory, profile, MEASURED_NANOS);
        print(
                "%s: %.2f us of CPU time a step. PyBaMM %s:",
                model, micros, peer.get("version").asText());
        printTime("step by step", peer.get("stepped_s"), micros);
        printTime("with all currents known ahead", peer.get("at_once_s"), micros);
        printDifference("its default mesh", volts, peer.get("volts"));
        return printDifference("a fine mesh", volts, peer.get("fine_volts")) < AGREEING_RMS_MV;
    }

    private static void printTime(String way, JsonNode seconds, double ourMicros) {
        double micros = 1e6 * seconds.asDouble();
        print("  %s: %,.0f us, %,.0f times as long", way, micros, micros / ourMicros);
    }

    /** Returns its RMS, in mV. */
    private static double printDifference(String mesh, double[] volts, JsonNode peerVolts) {
        double[] differencesMv = IntStream.range(0, STEPS)
                .mapToDouble(
                        k -> 1000 * Math.abs(volts[k + 1] - peerVolts.get(k).asDouble()))
                .toArray();
        double rmsMv = Math.sqrt(Arrays.stream(differencesMv).map(mv -> mv * mv).sum() / STEPS);
        print(
                "  on %s: %.2f mV RMS apart, and %.2f at most",
                mesh, rmsMv, Arrays.stream(differencesMv).max().orElseThrow());
        return rmsMv;
    }

    private static double[] volts(Laboratory laboratory, Profile profile) {
        DoubleStream.Builder volts = DoubleStream.builder();
        laboratory.run(profile, SOC, point -> volts.add(point.volts()));
        return volts.build().toArray();
    }

    /** Repeats the profile for so much of this thread's CPU time. */
    private static double microsAStep(Laboratory laboratory, Profile profile, long nanos) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long start = threads.getCurrentThreadCpuTime();
        long steps = 0;
        while (threads.getCurrentThreadCpuTime() - start < nanos) {
            steps += volts(laboratory, profile).length - 1;
        }
        return (double) (threads.getCurrentThreadCpuTime() - start) / 1000 / (double) steps;
    }
}
