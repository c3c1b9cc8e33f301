package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** Other simulators in the loop. Each has an environment of its own, in the folder that {@code TICKWATT_PEERS} names. */
@Tag("slow")
class PeersTest {
    private static final Path EXAMPLES = Needs.ROOT.resolve("scenarios/examples/peers");

    @TempDir
    Path folder;

    private static Path programsOf(String peer) {
        String peers = System.getenv("TICKWATT_PEERS");
        Needs.present(
                peers != null && Files.isExecutable(Path.of(peers, peer, "bin", "python")),
                "the environment " + peer + " in the folder that TICKWATT_PEERS names; see docs/peers.md");
        return Path.of(Objects.requireNonNull(peers), peer, "bin").toAbsolutePath();
    }

    @Test
    void batteriesLiftTheNadirOfAndesAndDelayLowersItAgain() {
        Path python = programsOf("andes").resolve("python");
        Map<String, String> environment = Map.of(
                "PYTHONPATH", Needs.ROOT.resolve("python/src").toString(),
                "TICKWATT_JAR", Child.built("scenarios/target/tickwatt.jar").toString());
        String printed = new Child(folder, environment, List.of(python, EXAMPLES.resolve("ieee14.py")))
                .finish(Duration.ofMinutes(10))
                .expect(0)
                .out();
        List<Double> nadirsMhz = Pattern.compile("the nadir is (\\S+) mHz")
                .matcher(printed)
                .results()
                .map(line -> Double.parseDouble(line.group(1)))
                .toList();
        assertThat(nadirsMhz).hasSize(3);
        // Five governors of 100 MVA at a droop of 5% would settle 20 MW at 120 mHz, and they overshoot.
        assertThat(nadirsMhz.get(0)).isBetween(-240.0, -120.0);
        assertThat(nadirsMhz.get(1)).isGreaterThan(0.7 * nadirsMhz.get(0));
        assertThat(nadirsMhz.get(2)).isBetween(nadirsMhz.get(0), 1.3 * nadirsMhz.get(1));
    }

    /** The flywheel's own equation, dE/dt = P − E·ln(1/0.9) an hour, must hold for what was metered. */
    @Test
    void anFmuIsAPlant() throws IOException {
        Path programs = programsOf("fmpy");
        Map<String, String> environment = Map.of("PATH", programs + File.pathSeparator + System.getenv("PATH"));
        Cli.copy(EXAMPLES, folder);
        new Child(folder, environment, List.of(programs.resolve("pythonfmu"), "build", "-f", "flywheel.py"))
                .finish()
                .expect(0);
        Child.tickwatt(
                        folder,
                        environment,
                        "run",
                        "fmu.conf",
                        "--allow-exec",
                        "--set=output.ticks=true",
                        "--set=duration=2h",
                        "--out=out")
                .finish()
                .expect(0);
        List<Csv.Row> ticks = Cli.rows(folder.resolve("out/ticks.csv"), "flywheel");
        assertThat(ticks).hasSize(3600).anyMatch(tick -> Math.abs(tick.number("delivered_mw")) > 0.9);
        double soc = 0.5;
        for (Csv.Row tick : ticks) {
            soc = soc * Math.pow(0.9, 1.0 / 1800) + tick.number("delivered_mw") / 1800;
            assertThat(tick.number("soc")).isCloseTo(soc, within(1e-8));
        }
        assertThat(Cli.rows(folder.resolve("out/hours.csv"), "flywheel")).allMatch(hour -> hour.number("score") > 0.99);
    }
}
