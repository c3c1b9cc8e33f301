package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ClusterTest {
    private static final Map<String, String> PASSWORD = Map.of("TICKWATT_TLS_PASSWORD", "for this test");

    @TempDir
    Path folder;

    private final List<Child> children = new ArrayList<>();

    @BeforeEach
    void writeStudy() {
        Cli.write(folder.resolve("prices.csv"), "price\n90\n140\n");
        Cli.write(folder.resolve("study.conf"), StudyTest.SWEEP);
    }

    @AfterEach
    void leaveNoProcess() {
        children.forEach(Child::close);
    }

    private Child start(Object... args) {
        List<Object> all = new ArrayList<>(List.of("-Djava.io.tmpdir=" + folder));
        all.addAll(List.of(args));
        children.add(Child.tickwatt(folder, PASSWORD, all.toArray()));
        return children.get(children.size() - 1);
    }

    @Test
    void aWorkerMayDieAndAnotherJoinLate() {
        Cli.write(folder.resolve("cell.json"), Cli.read(CellsTest.BPX));
        Cli.write(folder.resolve("law.json"), Cli.ok("ageing", "gasper-nmc").out());
        Cli.write(
                folder.resolve("study.conf"),
                StudyTest.SWEEP
                        + "\nbatteries.real { cell = cell.json, model = spm, ageing = law.json, controller.type = constant }");
        Child sweep = start("sweep", "study.conf", "--out", "cluster", "--listen", "0");
        Cli.ok("sweep", folder.resolve("study.conf"), "--out", folder.resolve("local"));
        String address = sweep.awaitLine("--join (\\S+)\n");
        assertThat(address).startsWith("127.0.0.1:");

        Child doomed = start("worker", "--join", address, "--jobs", 1);
        doomed.awaitLine("Case \\d+ done");
        doomed.close();
        Child late = start("worker", "--join", address, "--jobs", 2);

        sweep.finish().expect(0, "Lost the worker");
        late.finish().expect(0, "The study has ended");
        assertThat(folder.resolve("cluster/cases.csv")).hasSameBinaryContentAs(folder.resolve("local/cases.csv"));
    }

    @Test
    void aWorkerRunsTheCasesOfAnExplanation() {
        Path study = Cli.write(folder.resolve("late.conf"), """
                duration = 3h
                iso { step = 10s, settlement = pjm-2012, regulation-price { type = file, path = prices.csv, repeat = true } }
                batteries.a { controller { type = fixed-band, band-mw = 2 }, links { signal.delay = 60s, meter.loss = 0.2 } }
                """);
        Child explain = start("explain", study, "--out", "cluster", "--listen", "0");
        Cli.ok("explain", study, "--out", folder.resolve("local"));
        Child worker = start("worker", "--join", explain.awaitLine("--join (127\\.0\\.0\\.1:\\d+)\n"));

        assertThat(explain.finish().expect(0).out()).contains("links.signal", "links.meter", "4 cases");
        worker.finish().expect(0, "Case 3 done", "The study has ended");
        for (String file : List.of("causes.csv", "cases.csv", "report.html")) {
            assertThat(folder.resolve("cluster/" + file)).hasSameBinaryContentAs(folder.resolve("local/" + file));
        }
    }

    /** The keys are made by the manual's commands. */
    @Test
    void overTlsOnlyATrustedWorkerGetsIn() throws IOException {
        Path keytool = Path.of(Child.JAVA_HOME, "bin");
        String commands = Manual.blocks("docs/studies.md", "sh").stream()
                .filter(block -> block.contains("keytool"))
                .findFirst()
                .orElseThrow();
        for (String owner : List.of("ours", "theirs")) {
            Map<String, String> environment = new HashMap<>(PASSWORD);
            environment.put("PATH", keytool + ":" + System.getenv("PATH"));
            new Child(
                            Files.createDirectory(folder.resolve(owner)),
                            environment,
                            List.of(Child.needsProgram("sh"), "-ec", commands))
                    .finish()
                    .expect(0);
        }
        Child sweep = start(
                "sweep",
                "study.conf",
                "--out",
                "out",
                "--set",
                "sweep={seed=[1,2]}",
                "--listen",
                "0",
                "--key-store",
                "ours/node.p12",
                "--trust-store",
                "ours/trust.p12");
        String address = sweep.awaitLine("--join (\\S+)\n");

        // The stranger trusts the coordinator, so only the coordinator's own check can keep it out.
        Child stranger = start(
                "-Djavax.net.debug=ssl:handshake",
                "worker",
                "--join",
                address,
                "--wait",
                6,
                "--key-store",
                "theirs/node.p12",
                "--trust-store",
                "ours/trust.p12");
        Cli turnedAway = stranger.finish();
        assertThat(turnedAway.status()).isEqualTo(1);
        assertThat(turnedAway.err()).contains("let this worker in", "Received fatal alert: certificate_unknown");
        assertThat(folder.resolve("out/cases")).isEmptyDirectory();

        start("worker", "--join", address, "--key-store", "ours/node.p12", "--trust-store", "ours/trust.p12");
        assertThat(sweep.finish().expect(0).err()).containsOnlyOnce("A worker joined");
    }

    @Test
    void aWorkerStartsNoProgramWithoutItsOwnPermission() {
        Cli.write(
                folder.resolve("study.conf"),
                "duration = 1h, batteries.a {}, iso.signal { type = process, command = [touch, started] }, sweep.seed = [1]");
        String address = start("sweep", "study.conf", "--out", "out", "--allow-exec", "--listen", "0")
                .awaitLine("--join (\\S+)\n");
        start("worker", "--join", address).finish().expect(1, "--allow-exec");
        assertThat(folder.resolve("out/cases")).isEmptyDirectory();
    }
}
