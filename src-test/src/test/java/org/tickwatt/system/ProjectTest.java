package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.report.StudyReader;
import org.tickwatt.scenarios.internal.report.StudyResults;
import org.tickwatt.testing.Csv;

/** The figures that a project asks for. */
class ProjectTest {
    @TempDir
    Path folder;

    private static JsonNode summary(Path results) {
        return Json.read(results.resolve("summary.json"), JsonNode.class).at("/batteries/a");
    }

    @Test
    void valueCyclesAndEfficiencyAgreeWithTheTables() {
        Path out = Cli.results(folder, "project", """
                duration = 3d, output.ticks = true, iso { step = 1m, energy.sell = true }
                batteries.a {
                  energy-mwh = 200, power-mw = 100, model = reservoir, efficiency = 0.93, soc = 0.2
                  controller { type = fixed-band, band-mw = 80 }
                  economics { capital = 50000, yearly-cost = 876000, discount-rate = 0.5 }
                }
                """);
        double npv = -50_000;
        double cash = 0;
        double paybackDays = 0;
        for (Csv.Row hour : Csv.read(out.resolve("hours.csv"))) {
            double usd = hour.number("revenue_usd") - hour.number("cost_usd") - 100;
            npv += usd / Math.pow(1.5, (hour.number("hour") + 1) / 8760);
            cash += usd;
            boolean rose = cash - usd < 50_000 && cash >= 50_000;
            paybackDays = rose ? (hour.number("hour") + 1) / 24 : paybackDays;
        }
        double dischargedMwh = Csv.read(out.resolve("ticks.csv")).stream()
                .mapToDouble(tick -> Math.max(0, -tick.number("delivered_mw")) / 60)
                .sum();
        JsonNode summary = summary(out);
        assertThat(summary.get("npv_usd").asDouble()).isCloseTo(npv, within(1e-3));
        assertThat(summary.get("payback_days").asDouble()).isPositive().isEqualTo(paybackDays);
        assertThat(summary.get("full_cycles").asDouble()).isCloseTo(dischargedMwh / 200, within(1e-7));
        // It ends far fuller than it began, so the plain ratio of the two energies would be well below this.
        assertThat(summary.get("round_trip_efficiency").asDouble()).isCloseTo(0.93 * 0.93, within(1e-9));
        assertThat(dischargedMwh / summary.get("charged_mwh").asDouble()).isLessThan(0.93 * 0.93 - 0.01);
    }

    @Test
    void aPercentageForARateIsRefusedWithItsCure() {
        assertThatThrownBy(Scenario.parse("batteries.a.economics.discount-rate = 8")::check)
                .hasMessageContaining("write 8% as 0.08");
    }

    @Test
    void anAuctionCanBeClearedAgainFromItsTable() {
        Path out = Cli.results(folder, "auction", """
                duration = 4h, iso { settlement = pjm-2012, regulation-price = 40, clearing { type = auction, requirement-mw = 5 } }
                batteries {
                  curve.controller { offer = marginal-cost, offer-steps = 5 }
                  flat { count = 2, controller { type = constant, band-mw = 1, offer-price = 12 } }
                  slow { controller { type = constant, band-mw = 1, offer-price = 11 }, links.signal.delay = 1m }
                }
                """);
        List<Csv.Row> offers = Csv.read(out.resolve("offers.csv"));
        assertThat(offers)
                .hasSize(4 * 8)
                .anyMatch(row -> row.number("historic_score") < 0.9)
                .anyMatch(row -> row.number("awarded_mw") > 0 && row.number("awarded_mw") < row.number("offered_mw"));
        for (Csv.Row offer : offers) {
            double rank = offer.number("rank");
            List<Csv.Row> rivals = offers.stream()
                    .filter(row -> row.integer("hour") == offer.integer("hour"))
                    .toList();
            double cheaperMw = rivals.stream()
                    .filter(row -> row.number("rank") < rank)
                    .mapToDouble(row -> row.number("offered_mw"))
                    .sum();
            double tiedMw = rivals.stream()
                    .filter(row -> row.number("rank") == rank)
                    .mapToDouble(row -> row.number("offered_mw"))
                    .sum();
            double share = rank > 40 ? 0 : Math.max(0, Math.min(1, (5 - cheaperMw) / tiedMw));
            assertThat(rank).isCloseTo(offer.number("price") / offer.number("historic_score"), within(1e-6));
            assertThat(offer.number("awarded_mw")).isCloseTo(share * offer.number("offered_mw"), within(1e-7));
        }
        assertThat(Csv.read(out.resolve("hours.csv")))
                .allSatisfy(hour -> assertThat(offers.stream()
                                .filter(row -> row.integer("hour") == hour.integer("hour")
                                        && row.text("battery").equals(hour.text("battery")))
                                .mapToDouble(row -> row.number("awarded_mw"))
                                .sum())
                        .isCloseTo(hour.number("band_mw"), within(1e-7)));
    }

    @Test
    void noPercentageIsTakenOfAFirstCaseThatEarnsNextToNothing() {
        Path scenario = Cli.write(folder.resolve("idle.conf"), """
                duration = 1h, iso.regulation-price = 60, batteries.a.controller.type = constant
                sweep { "batteries.a.controller.band-mw" = [0.0001, 0.5] }
                """);

        assertThat(Cli.ok("sweep", scenario, "--out", folder.resolve("out")).out())
                .contains("against the first")
                .doesNotContain("in %");
    }

    @Test
    void pairingBySeedShowsALossThatTheMeansIntervalsHide() {
        Path scenario = Cli.write(folder.resolve("delay.conf"), """
                duration = 2d, iso.settlement = pjm-2012, batteries.a {}
                sweep { "batteries.a.links.signal.delay" = [0s, 20s], seed = [1, 2, 3] }
                """);

        String printed =
                Cli.ok("sweep", scenario, "--out", folder.resolve("out")).out();
        StudyResults results = StudyReader.read(folder.resolve("out"));
        StudyResults.Estimates estimates = results.new Estimates();
        StudyResults.Estimate loss = estimates.differenceOf(results.points().get(1), "profit_usd");
        StudyResults.Estimate percent = estimates.percentOf(results.points().get(1), "profit_usd");
        assertThat(percent.mean() + percent.margin()).isNegative();
        assertThat(estimates.of(results.points().get(1), "profit_usd").margin()).isGreaterThan(-loss.mean());

        List<Csv.Row> cases = Csv.read(folder.resolve("out/cases.csv"));
        double[] losses = IntStream.range(0, 3)
                .mapToDouble(i ->
                        cases.get(3 + i).number("profit_usd") - cases.get(i).number("profit_usd"))
                .toArray();
        double mean = Arrays.stream(losses).average().orElseThrow();
        double deviation = Math.sqrt(
                Arrays.stream(losses).map(usd -> (usd - mean) * (usd - mean)).sum() / 2);
        assertThat(loss.margin()).isCloseTo(4.302653 * deviation / Math.sqrt(3), withinPercentage(0.001));
        assertThat(printed)
                .contains("against the first $", String.format(Locale.ROOT, "%,.0f ± %,.0f", mean, loss.margin()));
    }

    @Test
    void keysVaryTogetherAndObjectsGetShortLabels() {
        Path scenario = Cli.write(folder.resolve("sizes.conf"), """
                duration = 1h, iso.step = 1m, batteries.a { model = reservoir, controller.type = constant }
                sweep {
                  together { "batteries.a.power-mw" = [1, 1, 2], "batteries.a.energy-mwh" = [1, 2, 4] }
                  "batteries.a.links.offer.delay" = [
                    { type = lognormal, median = 1s, sigma = 0.5 }, { type = lognormal, median = 1s, sigma = 1 }, { type = uniform, min = 0s, max = 1m }, 0s]
                }
                """);
        assertThat(Cli.ok("sweep", scenario, "--out", folder.resolve("out")).out())
                .contains("12 cases");
        assertThat(StudyReader.read(folder.resolve("out")).axes())
                .map(StudyResults.Axis::labels)
                .containsExactly(
                        List.of("1 / 1", "2 / 1", "4 / 2"),
                        List.of("lognormal sigma=0.5", "lognormal sigma=1", "uniform", "0s"),
                        List.of("a"));
        Cli.run("check", Cli.write(scenario, Cli.read(scenario).replace("[1, 1, 2]", "[1, 2]")))
                .expect(2, "sizes.conf:3", "as many each");
    }

    @Test
    void aTuningGoesByAnyField() {
        Path scenario = Cli.write(folder.resolve("tune.conf"), """
                duration = 2h, iso { step = 1m, regulation-price = 100 }, batteries.a.controller { type = fixed-band, band-mw = 1 }
                """);
        List<String> tune = List.of(
                "tune",
                scenario.toString(),
                "--key",
                "batteries.a.economics.capital",
                "--from",
                "10",
                "--to",
                "50",
                "--runs",
                "3",
                "--out",
                folder.resolve("out").toString());
        assertThat(Cli.ok(Stream.concat(tune.stream(), Stream.of("--maximise", "npv_usd"))
                                .toArray())
                        .out())
                .contains("capital = 10, with npv_usd = ");
        Cli.run(Stream.concat(tune.stream(), Stream.of("--minimise", "npv_usd")).toArray())
                .expect(2, "--force");
        assertThat(Cli.ok(Stream.concat(tune.stream(), Stream.of("--minimise", "npv_usd", "--force"))
                                .toArray())
                        .out())
                .contains("capital = 50,");
        Cli.run(Stream.concat(tune.stream(), Stream.of("--maximise", "npv-usd")).toArray())
                .expect(2, "did you mean npv_usd?");
    }
}
