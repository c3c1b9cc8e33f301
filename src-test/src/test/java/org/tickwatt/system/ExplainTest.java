package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;

class ExplainTest {
    private static final String MARKET = """
            duration = 3h
            iso { step = 10s, settlement = pjm-2012, regulation-price = 60 }
            """;
    private static final String ONE = MARKET + "batteries.a.controller { type = fixed-band, band-mw = 2 }\n";
    private static final String DELAY = "batteries.a.links.signal.delay = 60s\n";
    private static final String LOST =
            "events = [{ at = 1h, until = 61m, set { batteries.a.links.award.loss = 1 } }]\n";

    @TempDir
    Path folder;

    private Cli explain(String scenario, String... more) {
        Path file = Cli.write(folder.resolve("study.conf"), scenario);
        return Cli.run(Stream.concat(Stream.of("explain", file, "--out", folder.resolve("out")), Stream.of(more))
                .toArray());
    }

    private List<Csv.Row> shares() {
        return Csv.read(folder.resolve("out/causes.csv"));
    }

    /** Returns the causes. */
    private List<String> assertSharesAddUp(String ideal, String impairments) {
        explain(ideal + impairments).expect(0);
        Results best = Scenario.parse(ideal).run();
        Results actual = Scenario.parse(ideal + impairments).run();
        assertThat(actual.batteries()).isNotEqualTo(best.batteries());
        for (BatterySummary battery : actual.batteries()) {
            List<Csv.Row> own = Cli.rows(folder.resolve("out/causes.csv"), battery.name());
            BatterySummary unimpaired = best.battery(battery.name());
            assertThat(own.stream().mapToDouble(row -> row.number("loss_usd")).sum())
                    .isCloseTo(unimpaired.profitUsd() - battery.profitUsd(), within(1e-6));
            assertThat(own.stream().mapToDouble(row -> row.number("fade")).sum())
                    .isCloseTo(battery.fade() - unimpaired.fade(), within(1e-12));
        }
        return shares().stream().map(row -> row.text("cause")).distinct().toList();
    }

    private static double profitUsd(String scenario) {
        return Scenario.parse(scenario).run().battery("a").profitUsd();
    }

    @Test
    void aShareIsTheMeanOfWhatItsCauseCostsFirstAndLast() {
        assertThat(assertSharesAddUp(ONE, DELAY + LOST)).containsExactly("links.award", "links.signal");
        double firstUsd = profitUsd(ONE) - profitUsd(ONE + DELAY);
        double lastUsd = profitUsd(ONE + LOST) - profitUsd(ONE + LOST + DELAY);
        assertThat(firstUsd).isGreaterThan(lastUsd + 10);
        assertThat(shares().get(1).number("loss_usd")).isCloseTo((firstUsd + lastUsd) / 2, within(1e-6));
    }

    @Test
    void anEventsWholeObjectLosesItsImpairmentsAndKeepsTheRest() {
        String ideal = MARKET + """
                batteries.p { count = 2, controller { type = fixed-band, band-mw = 2 } }
                events = [{ at = 1h, set { "batteries.p-2.controller" { type = fixed-band, band-mw = 1 } } }]
                """;
        assertThat(assertSharesAddUp(ideal, """
        events = [{ at = 1h, set { "batteries.p-2.controller" {
          type = fixed-band, band-mw = 1, solve-time = 1m, forecast.signal = persistence
        } } }]
        """))
                .containsExactly("controller.solve-time", "controller.forecast.signal");
    }

    @Test
    void rivalsKeepTheirCausesApartEvenWhereOneCopiesTheOther() {
        String ideal = ONE + "iso.clearing { type = auction, requirement-mw = 3 }, batteries.b = ${batteries.a}\n";
        assertThat(assertSharesAddUp(ideal, "batteries.a.links.offer.loss = 1"))
                .containsExactly("batteries.a.links.offer", "batteries.b.links.offer");
        assertThat(shares())
                .extracting(row -> Math.signum(row.number("loss_usd")))
                .containsExactly(1.0, -1.0, -1.0, 1.0);
    }

    @Test
    void aFleetsCausesAreItsOwnAndItsMembers() {
        String ideal = MARKET + """
                aggregators.vpp.controller { type = fixed-band, band-mw = 1 }
                batteries.home { count = 2, model = reservoir, member-of = vpp }
                """;
        assertThat(assertSharesAddUp(ideal, """
        aggregators.vpp.controller.forecast.signal = typical
        batteries.home { links.command.loss = 0.3, inverter.lag = 20s }
        """))
                .containsExactly(
                        "aggregators.vpp.controller.forecast.signal",
                        "batteries.home.links.command",
                        "batteries.home.inverter");
    }

    @Test
    void aLinkIsImpairedByItsTamperOrItsNetworkToo() {
        assertThat(assertSharesAddUp(ONE, """
        networks.radio.messages-per-s = 0.05
        batteries.a.links { signal.tamper.bias = 0.1, meter.via = radio }
        """)).containsExactly("links.signal", "links.meter");
    }

    @Tag("slow")
    @Test
    void aboveEightCausesFamiliesAreJoinedUntilEightAreLeft() {
        assertThat(assertSharesAddUp(ONE + "duration = 2h, batteries.a.controller.lead = 5m\n", """
        batteries.a {
          links { prices.delay = 1s, offer.delay = 1s, award.loss = 0.2, telemetry.delay = 1s, setpoint.delay = 1m }
          links { signal.delay = 30s, meter.loss = 0.1 }
          controller { solve-time = 1m, forecast { signal = zero, price { energy = 10 } } }
          telemetry-noise.soc = 0.05
          inverter.ramp-mw-per-s = 0.01
        }
        """))
                .containsExactly(
                        "market-links",
                        "control-links",
                        "links.signal",
                        "links.meter",
                        "controller.solve-time",
                        "forecasts",
                        "telemetry-noise",
                        "inverter");
    }

    @Test
    void itResumesToTheSameBytesAndRefusesAChangedScenario() throws IOException {
        explain(ONE + DELAY + LOST).expect(0);
        Path whole = Cli.copy(folder.resolve("out"), folder.resolve("whole"));
        for (String name : List.of("cases/000002.json", "causes.csv", "cases.csv", "report.html")) {
            Files.delete(folder.resolve("out").resolve(name));
        }
        assertThat(explain(ONE + DELAY + LOST, "--jobs", "1").expect(0).out()).contains("3 of them kept");
        for (String name : List.of("causes.csv", "cases.csv", "report.html")) {
            assertThat(folder.resolve("out").resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
        }
        explain(ONE + DELAY + LOST + "seed = 2").expect(2, "has changed", "--force");
        explain(ONE, "--force").expect(0, "nothing is impaired");
        assertThat(shares()).isEmpty();
    }

    @Test
    void withAFailedCaseThereAreNoShares() {
        Cli.write(folder.resolve("solves.csv"), "battery,hour,solve_s\na,0,1\n");
        Cli done = explain(ONE + "batteries.a.controller.solve-time { type = recorded, path = solves.csv }");
        assertThat(done.expect(1).out()).contains("cannot be shared", "1 failed");
        assertThat(folder.resolve("out/causes.csv")).doesNotExist();
        assertThat(folder.resolve("out/report.html")).exists();
    }
}
