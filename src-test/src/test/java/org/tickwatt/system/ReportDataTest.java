package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.testing.Csv;

/** What a report is given to draw, and the files that it has it from. {@link ReportTest} looks at the page. */
class ReportDataTest {
    /** The solve ends 3 minutes before the gate, and the offer takes 20 s; for hour 4 it takes 4 minutes. */
    static final String TIMING = """
            duration = 6h, iso { step = 1m, gate-closure = 5m }
            batteries.a { model = reservoir, controller { type = fixed-band, band-mw = 0.2, lead = 10m, solve-time = 2m }
              links { offer.delay = 20s, telemetry.outages = [{ at = 61m, until = 2h }] } }
            events = [{ at = 3h, until = 4h, set { "batteries.a.links.offer.delay" = 4m } }]
            """;

    static final String TRIP = """
            duration = 2h, iso.signal { type = agc, load-noise-mw = 0, trips = [{ at = 1h, mw = 2 }] }
            batteries.a { model = reservoir, energy-mwh = 100, controller { type = constant, band-mw = 5 } }
            """;

    static final String FLEET = """
            duration = 2h, iso.step = 1m, aggregators.vpp { split = pro-rata, controller { type = constant, band-mw = 3 } }
            batteries.home { count = 61, member-of = vpp, model = reservoir, power-mw = 0.1, soc { type = uniform, min = 0.3, max = 0.7 }
              energy-mwh { type = uniform, min = 0.5, max = 1 } }
            """;

    static final String UNBACKED = """
            start = "2024-08-01T14:00:00Z", duration = 18h, iso { rules = ercot, step = 1m, signal { type = sine, amplitude = 0 } }
            batteries.a { power-mw = 100, energy-mwh = 200, model = reservoir, levels = [0, 1], soc = 0
              controller { type = constant, up-mw = 100, down-mw = 0 } }
            """;

    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private static JsonNode data(Path results) throws IOException {
        String page = Cli.read(results.resolve("report.html"));
        int start = page.indexOf('{', page.indexOf("<script id=\"data\""));
        return JSON.readTree(page.substring(start, page.indexOf("</script>", start)));
    }

    private static List<String> steps(Path results) {
        return Csv.read(results.resolve("sample-worst-hour.csv")).stream()
                .map(row ->
                        String.join(" ", row.text("hour"), row.text("step"), row.text("start_s"), row.text("end_s")))
                .toList();
    }

    @Test
    void theSlackIsTheGateLessTheOffersArrivalAndTheLateHourIsKept() throws IOException {
        Path results = Cli.results(folder, "timing", TIMING);
        assertThat(Csv.read(results.resolve("hours.csv")))
                .map(row -> row.text("gate_slack_s"))
                .containsExactly("", "160", "160", "160", "-60", "160");
        assertThat(steps(results))
                .contains(
                        "4 prices 13800 13800",
                        "4 solve 13800 13920",
                        "4 offer 13920 14160",
                        "4 gate 14100 14100",
                        "4 award 14100 14100")
                .allMatch(step -> step.startsWith("4 "));
        JsonNode page = data(results);
        assertThat(page.at("/batteries/0/timing/age")).hasToString("[null,0,3600,0,0,0]");
        assertThat(page.at("/batteries/0/messages/status").asText()).isEqualTo("late");
        assertThat(page.at("/premises/events").findValuesAsText("what"))
                .containsExactly("the telemetry link of a is out", "batteries.a.links.offer.delay = 4m");
    }

    @Test
    void anOutageOfTheSignalIsFoundInAnyBatteryWhateverElseIsTraced() {
        String scenario = """
                duration = 4h, iso.step = 1m, batteries.a { count = 20, model = reservoir, controller { type = constant, band-mw = 0.1 } }
                events = [{ at = 130m, until = 133m, set { "batteries.a-20.links.signal.loss" = 1 } }]
                """;
        Path results = Cli.results(folder, "outage", scenario);
        assertThat(steps(results))
                .filteredOn(step -> step.contains("signal"))
                .containsExactly("2 signal 7800 ", "2 signal 7860 ", "2 signal 7920 ");
        Path traced =
                Cli.results(folder, "traced", scenario + "output.messages = true, clock { window = 7m, threads = 3 }");
        assertThat(traced.resolve("report.html")).hasSameBinaryContentAs(results.resolve("report.html"));
    }

    @Test
    void theWorstMomentHasEveryStepOfEachAreaThoughItSpansTwoHours() {
        Path results = Cli.results(folder, "grid", """
                duration = 2h, output.ticks = true, iso { area = north, signal { type = droop, service = fcr } }
                grid { step = 500ms, areas.north { load-noise-mw = 0 }, areas.south { load-noise-mw = 0, trips = [{ at = 3590s, mw = 20 }] }
                  ties = [{ from = north, to = south, mw-per-rad = 100 }] }
                batteries.a { model = reservoir, energy-mwh = 100, controller { type = constant, band-mw = 5 } }
                """);
        List<Csv.Row> all = Csv.read(results.resolve("frequency.csv"));
        List<Csv.Row> window = Csv.read(results.resolve("sample-excursion.csv"));
        assertThat(window)
                .hasSize(2 * 121)
                .allSatisfy(row -> assertThat(row.text("error_mhz"))
                        .isEqualTo(all.get((int) (2 * row.number("time_s"))).text("error_mhz." + row.text("area"))));
        double lowest = all.stream()
                .mapToDouble(row -> Math.min(row.number("error_mhz.north"), row.number("error_mhz.south")))
                .min()
                .orElseThrow();
        assertThat(Math.min(window.get(60).number("error_mhz"), window.get(181).number("error_mhz")))
                .isEqualTo(lowest);
        // Four of the grid's steps make one of the meter's.
        int first = IntStream.range(60, 64)
                .filter(k -> window.get(k).number("time_s") % 2 == 0.5)
                .findFirst()
                .orElseThrow();
        Csv.Row tick = Csv.read(results.resolve("ticks.csv"))
                .get((int) (window.get(first).number("time_s") / 2));
        assertThat(window.subList(first, first + 4).stream()
                                .mapToDouble(row -> row.number("fleet_mw"))
                                .sum()
                        / 4)
                .isNegative()
                .isCloseTo(tick.number("delivered_mw"), within(1e-6));
    }

    @Test
    void theSpreadIsOfAllMembersThoughFewHaveCharts() throws IOException {
        Path results = Cli.results(folder, "fleet", FLEET);
        double[] socs = Csv.read(results.resolve("hours.csv")).stream()
                .filter(row -> row.text("battery").startsWith("home") && row.number("hour") == 1)
                .mapToDouble(row -> row.number("soc"))
                .sorted()
                .toArray();
        JsonNode page = data(results);
        List<Integer> ranks = List.of(0, 6, 30, 54, 60);
        for (int i = 0; i < ranks.size(); i++) {
            assertThat(page.at("/fleets/0/soc/series/" + i + "/1").asDouble())
                    .isCloseTo(socs[ranks.get(i)], within(1e-5));
        }
        assertThat(page.at("/tables/results")).hasSize(1);
    }

    @Test
    void theWarningsOfTheConsoleAndTheShortfallAreInTheReport() throws IOException {
        Path file = Cli.write(folder.resolve("empty.conf"), UNBACKED + "sweep.seed = [1, 2, 3]");
        String console = Cli.ok("run", file, "--out", folder.resolve("run")).err();
        JsonNode page = data(folder.resolve("run"));
        assertThat(page.at("/warnings/lines"))
                .isEqualTo(JSON.readTree(folder.resolve("run/summary.json").toFile())
                        .get("warnings"))
                .hasSize(3)
                .allSatisfy(line -> assertThat(console).contains(line.asText()));
        assertThat(page.at("/batteries/0/shortfall/hold/17").asDouble()).isEqualTo(50);

        Cli.ok("sweep", file, "--out", folder.resolve("sweep"));
        JsonNode study = data(folder.resolve("sweep"));
        assertThat(study.at("/warnings/lines").toString())
                .contains("the signal is synthetic", "case 0: battery a lacked the energy", "and 2 more");
        assertThat(study.at("/study/hours")).hasToString("{\"least\":18,\"most\":18}");
        assertThat(study.at("/premises/scenario")).isEqualTo(page.at("/premises"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rules = ercot                                              | true
            rules = ercot, energy.sell = false                         | true
            rules = afrr                                               | true
            rules = pjm, signal.type = square                          | true
            rules = fcr                                                | true
            rules = de-stacked, services.afrr-up.price = 5             | true
            rules = paper                                              | false
            rules = pjm, signal { type = file, path = "signal.csv" }   | false
            rules = pjm, signal.type = agc                             | false
            """)
    void aSyntheticSignalInAMarketOfTodayDrawsAWarning(String iso, boolean warned) {
        Cli.write(folder.resolve("signal.csv"), "signal\n" + "0.5\n-0.5\n".repeat(900));
        Path file = Cli.write(
                folder.resolve("a.conf"),
                "duration = 1h, batteries.a { model = reservoir, controller.type = constant }, iso {" + iso + "}");
        assertThat(Cli.ok("check", file).err().contains("synthetic")).isEqualTo(warned);
    }

    @Test
    void theAssumptionsNameWhoTheyHoldForAndSurviveALargeOrLostScenario() throws IOException {
        Cli.write(folder.resolve("prices.csv"), "price\n90\n");
        String many = IntStream.range(10, 70)
                .mapToObj(n -> "batteries.z" + n + " { model = reservoir, controller.type = constant }\n")
                .collect(Collectors.joining());
        Path results = Cli.results(folder, "many", many + """
                duration = 1h, iso { step = 1m, regulation-price { type = file, path = "prices.csv" } }
                batteries.a { ageing = gasper-nmc, controller { type = low-fidelity, forecast.signal = zero } }
                """);
        assertThat(data(results).at("/premises/assumptions").toString())
                .contains(
                        "a: a low-fidelity controller, with a zero forecast of the signal, and perfect foresight of prices",
                        "a: the a123-lfp cell in the paper's model; ageing by the law gasper-nmc",
                        "z10 and 48 more: a reservoir of energy, with no cell; no ageing",
                        "regulation recorded in prices.csv; energy synthetic",
                        "Not listed");
        Cli.write(results.resolve("scenario.conf"), "batteries {");
        Cli.ok("report", results);
        assertThat(data(results).at("/premises/assumptions")).isEmpty();
        Files.delete(results.resolve("scenario.conf"));
        Cli.ok("report", results);
    }
}
