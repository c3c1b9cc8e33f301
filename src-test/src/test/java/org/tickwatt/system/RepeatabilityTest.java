package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatabilityTest {
    private static final String UNRULY = """
            duration = 5h
            output { ticks = true, messages = true }
            iso { settlement = pjm-2012, gate-closure = 5m, settlement-delay = 3s, late = repeat-last, regulation-price.scale = 4 }
            define.link { delay { type = lognormal, median = 2s, sigma = 1 }, loss = 0.05 }
            define.links {
              prices = ${define.link}, telemetry = ${define.link}, offer = ${define.link}, award = ${define.link}
              setpoint = ${define.link}, meter = ${define.link}
              signal { delay { type = uniform, min = 100ms, max = 7s }, loss { type = burst, rate = 0.1, mean-length = 9 } }
            }
            batteries.b {
              links = ${define.links}, telemetry-noise.soc = 0.01
              controller {
                lead = 10m, solve-time { type = lognormal, median = 4m, sigma = 0.5 }, rebalance.interval = 2m
                forecast { signal = sampled, samples = 4, price = persistence }
              }
            }
            batteries.old {
              links = ${define.links}, soc = 0.4, fade = 0.19996
              controller { type = fixed-band, band-mw = 5, lead = 70m, forecast.signal = persistence }
            }
            events = [{ at = 2h, until = 130m, set { "batteries.b.online" = false } }]
            """;

    @TempDir
    Path folder;

    private static void assertSameFiles(Path one, Path other) throws IOException {
        try (Stream<Path> files = Files.list(one)) {
            List<String> names = files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.equals("timing.json") && !name.equals("scenario.conf"))
                    .toList();
            assertThat(names).contains("summary.json", "hours.csv", "ticks.csv", "messages.csv", "report.html");
            names.forEach(name -> assertThat(Cli.read(other.resolve(name)).equals(Cli.read(one.resolve(name))))
                    .as(name)
                    .isTrue());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "iso { signal.type = agc, clearing { type = auction, requirement-mw = 4 } }"})
    void anyWindowAndThreadCountGivesTheSameBytes(String more) throws IOException {
        Path first = Cli.results(folder, "first", UNRULY + more);
        assertThat(Cli.rows(first.resolve("hours.csv"), "old"))
                .as("it retires early")
                .hasSizeLessThan(5);
        for (String clock : List.of(
                "window = 2s, threads = 1",
                "window = 700ms, threads = 3",
                "window = 17m, threads = 2",
                "window = 9d, threads = 8")) {
            assertSameFiles(
                    first,
                    Cli.results(folder, "run" + clock.hashCode(), UNRULY + more, "--set", "clock={" + clock + "}"));
        }
    }

    @Test
    void theResolvedScenarioRepeatsTheRunFromAnywhere() throws IOException {
        Cli.write(folder.resolve("prices.csv"), "price\n90\n20\n");
        Path first = Cli.results(folder, "first", UNRULY + """
                iso.energy-price { type = file, path = prices.csv, repeat = true }
                events += { at = 3h, set { "iso.regulation-price" { type = file, path = "./prices.csv", repeat = true } } }
                """);
        Cli.ok("run", first.resolve("scenario.conf"), "--out", folder.resolve("again"));
        assertSameFiles(first, folder.resolve("again"));
        assertThat(folder.resolve("again/scenario.conf")).hasSameBinaryContentAs(first.resolve("scenario.conf"));
        assertThat(Cli.read(first.resolve("inputs.sha256"))).matches("[0-9a-f]{64}  .*prices.csv\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p-2.controller.rebalance.interval = 1m", "p.controller.type = low-fidelity"})
    void theResolvedScenarioHoldsWhereAnEventChangesDefaults(String change) throws IOException {
        Path first = Cli.results(folder, "first", """
        duration = 3h, output { ticks = true, messages = true }
        batteries.p { count = 2, controller.type = high-fidelity }
        """ + "events = [{ at = 1h, set { batteries." + change + " } }]");
        Cli.ok("run", first.resolve("scenario.conf"), "--out", folder.resolve("again"));
        assertSameFiles(first, folder.resolve("again"));
    }

    @Test
    void anotherBatteryOrLessOutputChangesNothingButAnotherSeedDoes() {
        Path alone = Cli.results(folder, "alone", UNRULY);
        Path joined = Cli.results(
                folder,
                "joined",
                UNRULY + "batteries.a { links = ${define.links}, controller { horizon = 3h, lead = 1h } }");
        for (String file : List.of("hours.csv", "ticks.csv", "messages.csv", "links.csv")) {
            assertThat(Cli.rows(joined.resolve(file), "b").equals(Cli.rows(alone.resolve(file), "b")))
                    .as(file)
                    .isTrue();
        }
        assertThat(Cli.results(folder, "quiet", UNRULY, "--set", "output={}").resolve("summary.json"))
                .hasSameBinaryContentAs(alone.resolve("summary.json"));
        assertThat(Cli.read(Cli.results(folder, "seeded", UNRULY + "seed = 2").resolve("hours.csv")))
                .isNotEqualTo(Cli.read(alone.resolve("hours.csv")));
    }

    @Test
    void aMeasuredRunReplaysFromItsRecord() throws IOException {
        Path measured = Cli.results(
                folder, "measured", UNRULY, "--set", "batteries.b.controller.solve-time={type=measured,factor=20000}");
        assertThat(Cli.rows(measured.resolve("solves.csv"), "b")).isNotEmpty();
        String record = "{type=recorded,path="
                + ConfigUtil.quoteString(measured.resolve("solves.csv").toString()) + "}";
        Path replayed = Cli.results(folder, "replayed", UNRULY, "--set", "batteries.b.controller.solve-time=" + record);
        Files.delete(replayed.resolve("inputs.sha256"));
        assertSameFiles(replayed, measured);
    }
}
