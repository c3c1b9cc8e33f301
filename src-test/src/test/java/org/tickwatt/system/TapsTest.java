package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.actors.Time;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Csv;

/** Taps, tamper and networks, on the links of a scenario. */
class TapsTest {
    private static final String FLEET = """
            duration = 3h
            iso { step = 10s, settlement = pjm-2012, regulation-price = 30 }
            batteries.a { count = 2, model = reservoir, controller { type = fixed-band, band-mw = 0.5, forecast.signal = persistence, lead = 1m } }
            """;
    private static final List<String> LINKS =
            List.of("prices", "telemetry", "offer", "award", "setpoint", "signal", "meter");

    @TempDir
    Path folder;

    private static List<Double> signal(Path results, String battery) {
        return Cli.rows(results.resolve("ticks.csv"), battery).stream()
                .map(row -> row.number("signal"))
                .toList();
    }

    @Test
    void eventsSwitchAScaleABiasAndAReplay() {
        Path out = Cli.results(folder, "attack", FLEET + """
                output.ticks = true
                events = [
                  { at = 1h, until = 2h, set { "batteries.a-2.links.signal.tamper" { scale = 0.5, bias = 0.2 } } }
                  { at = 2h, set { "batteries.a-2.links.signal.tamper.replay" = 10m } }
                ]""");
        List<Double> sent = signal(out, "a-1");
        List<Double> heard = signal(out, "a-2");
        for (int step = 0; step < 3 * 360; step++) {
            double expected =
                    step < 360 ? sent.get(step) : step < 720 ? 0.5 * sent.get(step) + 0.2 : sent.get(step - 60);
            assertThat(heard.get(step)).isCloseTo(expected, within(1e-6));
        }
    }

    @Test
    void aTapThatPassesAllChangesNoByteOnAnyLink() {
        Scenario plain = Scenario.parse(FLEET + "output.messages = true");
        for (String link : LINKS) {
            plain = plain.set(
                    "batteries.a.links." + link,
                    Map.of("loss", 0.1, "delay", Map.of("type", "uniform", "min", "0s", "max", "15s")));
        }
        Scenario tapped = plain;
        for (String link : LINKS) {
            tapped = tapped.tap("a." + link, place -> List::of);
        }
        plain.run(folder.resolve("plain"));
        tapped.run(folder.resolve("tapped"));
        for (String file : List.of("hours.csv", "links.csv")) {
            assertThat(folder.resolve("tapped/" + file)).hasSameBinaryContentAs(folder.resolve("plain/" + file));
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"prices", "telemetry", "offer", "award", "setpoint", "signal", "meter"})
    void tamperReachesEachLinkAndNoValueBreaksTheRun(String link) {
        Scenario scenario = Scenario.parse(FLEET)
                .set("batteries.a.count", 1)
                .set("batteries.a.controller", Map.of("type", "low-fidelity"));
        List<HourResult> honest = scenario.run().hours();
        assertThat(scenario.set(
                                "batteries.a.links." + link + ".tamper",
                                Map.of("scale", -3, "bias", -2, "replay", "1h"))
                        .run()
                        .hours())
                .hasSize(3)
                .isNotEqualTo(honest);
        assertThat(scenario.tap(
                                "a." + link,
                                place -> packet ->
                                        List.of(packet.map(value -> 3 * value + 2), packet.withDelay(Time.MINUTE)))
                        .run()
                        .hours())
                .hasSize(3);
    }

    @Test
    void aFullNetworkGivesTheSameBytesOnAnyClock() throws IOException {
        StringBuilder text = new StringBuilder(FLEET + """
                output.messages = true
                iso.signal.type = agc
                networks { one { messages-per-s = 0.5, queue = 4 }, two {} }
                events = [{ at = 1h, until = 2h, set { "batteries.a-1.links.meter.via" = two, "networks.one.queue" = 9 } }]
                """);
        LINKS.forEach(link -> text.append("batteries.a.links." + link
                + " { via = one, tamper.scale = 0.9, delay { type = uniform, min = 0s, max = 2s } }\n"));
        Path first = Cli.results(folder, "first", text + "clock { window = 3s, threads = 1 }");
        Path second = Cli.results(folder, "second", text + "clock { window = 3h, threads = 4 }");
        for (String file : List.of("hours.csv", "links.csv", "messages.csv")) {
            assertThat(second.resolve(file)).hasSameBinaryContentAs(first.resolve(file));
        }
        assertThat(Csv.read(first.resolve("links.csv"))).anyMatch(link -> link.number("lost") > 100);
        assertThat(overloads(first)).hasSize(1).isEqualTo(overloads(second));
    }

    private static List<String> overloads(Path results) throws IOException {
        return Files.readAllLines(results.resolve("summary.json")).stream()
                .filter(line -> line.contains("more than it can carry"))
                .toList();
    }

    /** Two signals every 10 s for three hours are 2,160 messages, or 0.2 a second. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            messages-per-s = 0.1, queue = 5000 | 200% of its rate over the run, of which a full queue lost 0. Unless that is the study, raise its messages-per-s.
            messages-per-s = 1, queue = 0 | 20% of its rate over the run, of which a full queue lost 1,080. Unless that is the study, raise its queue.
            messages-per-s = 0.2, queue = 1 |
            """)
    void aNetworkThatIsOfferedTooMuchDrawsAWarning(String terms, String words) {
        assertThat(Scenario.parse(FLEET + "batteries.a.links.signal.via = field, networks.field { " + terms + " }")
                        .run()
                        .warnings())
                .filteredOn(line -> line.startsWith("networks."))
                .isEqualTo(
                        words == null
                                ? List.of()
                                : List.of("networks.field was offered more than it can carry: 2,160 messages, or "
                                        + words));
    }

    @Test
    void aTapOnALinkThatIsNeverMadeDrawsAWarning() {
        assertThat(Scenario.parse(FLEET)
                        .tap("a.frequency", place -> List::of)
                        .tap("a.signal", place -> List::of)
                        .run()
                        .warnings())
                .filteredOn(line -> line.contains("saw nothing"))
                .singleElement()
                .asString()
                .contains("frequency link of a-1 and 1 more", "local droop");
    }

    @Test
    void linksThatShareANetworkWaitForEachOtherAndPricesLeaveInTime() {
        Path out = Cli.results(folder, "shared", FLEET + """
                networks.field { messages-per-s = 4, queue = 10 }
                batteries.a.links { signal.via = field, prices.via = field }
                """);
        assertThat(Csv.read(out.resolve("links.csv")).stream()
                        .filter(link -> link.text("link").equals("signal")))
                .map(link -> link.number("delay_max_s"))
                .containsExactly(0.25, 0.5);
        assertThat(Cli.rows(out.resolve("hours.csv"), "a-2"))
                .map(hour -> hour.text("status"))
                .containsExactly("no-offer", "ok", "ok");
    }

    @Test
    void aMembersCommandsAreTamperedWithAndQueued() {
        Path out = Cli.results(folder, "fleet", """
                duration = 1h, output.ticks = true, networks.n {}
                iso { step = 10s, signal = -0.5 }
                aggregators.vpp.controller { type = constant, band-mw = 0.4 }
                batteries.h { count = 2, member-of = vpp, model = reservoir, links.command { via = n, tamper.bias = 0.05 } }
                """);
        assertThat(Cli.rows(out.resolve("ticks.csv"), "vpp").get(5).number("delivered_mw"))
                .isCloseTo(0.2 + 2 * 0.05, within(1e-4));
        assertThat(Cli.rows(out.resolve("links.csv"), "h-2")).anyMatch(link -> link.number("delay_max_s") == 0.02);
    }

    @Test
    void aFrequencyThatIsTurnedRoundTurnsTheDroopRound() {
        Path out = Cli.results(folder, "droop", """
                duration = 1h, output.ticks = true, networks.n {}, grid.step = 2s, iso.signal.type = droop
                batteries.a { count = 2, model = reservoir, links.frequency.via = n }
                batteries.a.controller { type = constant, band-mw = 0.5, forecast.signal = persistence }
                events = [{ at = 0s, set { "batteries.a-2.links.frequency.tamper.scale" = -1 } }]
                """);
        double aloneMw = 0;
        double togetherMw = 0;
        List<Csv.Row> turned = Cli.rows(out.resolve("ticks.csv"), "a-2");
        int step = 0;
        for (Csv.Row honest : Cli.rows(out.resolve("ticks.csv"), "a-1")) {
            aloneMw += Math.abs(honest.number("delivered_mw"));
            togetherMw +=
                    Math.abs(honest.number("delivered_mw") + turned.get(step++).number("delivered_mw"));
        }
        // One waits 10 ms longer in the queue.
        assertThat(aloneMw).isPositive();
        assertThat(togetherMw).isLessThan(0.01 * aloneMw);
    }

    @Test
    void aTapsExceptionComesWithItsLinkAndTheTime() {
        RuntimeException own = new ArithmeticException("mine");
        Scenario scenario = Scenario.parse(FLEET).tap("a-2.meter", place -> packet -> {
            throw own;
        });
        assertThatThrownBy(scenario::run)
                .hasMessageContaining("the tap on a-2.meter to iso.market failed at 0h 0m 10s")
                .hasCause(own);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            batteries.a.links.signal.via = field | names no network; add one
            networks.field {}, batteries.a.links.signal.via = feild | did you mean field?
            networks.field.messages-per-s = 0 | messages-per-s is 0; it must be
            batteries.a.links.signal.tamper = 0.2 | an object such as { bias = 0.2 }
            batteries.a.links.signal.tamper.bais = 1 | did you mean bias?
            taps.a-3.signal.type = process | taps.a-3 names no battery
            taps.a.signal { type = process, command = [x] } | --allow-exec
            taps.a.signal.type = mine | --plugins
            """)
    void slipsAreRefused(String keys, String words) {
        assertThatThrownBy(Scenario.parse(FLEET + keys)::check)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
