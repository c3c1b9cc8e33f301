package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;

/** A project over its years: when its blocks come and go, and what it returns. */
class YearsTest {
    @TempDir
    Path folder;

    private static double sum(List<Csv.Row> rows, ToDoubleFunction<Csv.Row> value) {
        return rows.stream().mapToDouble(value).sum();
    }

    @Tag("slow")
    @Test
    void theYearsAndTheRateOfReturnAgreeWithTheHours() {
        Path out = Cli.results(folder, "years", """
                duration = 370d, iso { step = 1m, regulation-price = 20, energy-price = 30, signal.type = sine }
                batteries.a {
                  model = reservoir, energy-mwh = 2, efficiency = 0.95, ageing = gasper-lfp, installed = 360d
                  controller { type = fixed-band, band-mw = 0.5 }
                  economics { capital = 2000, yearly-cost = 8760 }
                }
                """);
        List<Csv.Row> hours = Csv.read(out.resolve("hours.csv"));
        List<Csv.Row> years = Csv.read(out.resolve("years.csv"));
        assertThat(years).map(year -> year.integer("year")).containsExactly(1, 2);
        for (int i = 0; i < 2; i++) {
            Csv.Row year = years.get(i);
            List<Csv.Row> own = hours.subList(8760 * i, i == 0 ? 8760 : hours.size());
            double revenue = sum(own, hour -> hour.number("revenue_usd"));
            double cost = sum(own, hour -> hour.number("cost_usd"));
            assertThat(year.number("revenue_usd")).isPositive().isCloseTo(revenue, within(1e-5));
            assertThat(year.number("cost_usd")).isPositive().isCloseTo(cost, within(1e-5));
            assertThat(year.number("cash_usd")).isCloseTo(revenue - cost - 120 - (i == 0 ? 2000 : 0), within(1e-5));
            assertThat(year.number("full_cycles"))
                    .isCloseTo(sum(own, hour -> hour.number("discharged_mwh")) / 2, within(1e-6));
            assertThat(year.number("fade")).isEqualTo(own.get(own.size() - 1).number("fade"));
        }
        double irr = Json.read(out.resolve("summary.json"), JsonNode.class)
                .at("/batteries/a/irr")
                .asDouble();
        double presentUsd = sum(
                hours.subList(8640, hours.size()),
                hour -> (hour.number("revenue_usd") - hour.number("cost_usd") - 1)
                        / Math.pow(1 + irr, (hour.number("hour") + 1 - 8640) / 8760));
        assertThat(Math.abs(irr)).isGreaterThan(0.1);
        assertThat(presentUsd).isCloseTo(2000, within(1e-4));
    }

    @Test
    void aBatteryNeitherAgesNorEarnsNorCostsBeforeItIsInstalled() {
        Results results = Scenario.parse("""
                        duration = 8h, iso { step = 1m, regulation-price = 20 }
                        batteries.a { installed = 5h, auxiliary-mw = 0.01, controller { type = fixed-band, band-mw = 1 } }
                        events = [{ at = 1h, set { "batteries.a.online" = true } }]
                        """).run();
        List<HourResult> hours = results.hours();
        assertThat(hours.subList(0, 5)).allSatisfy(hour -> {
            assertThat(hour.status()).isEqualTo(HourStatus.OFFLINE);
            assertThat(hour.state().fade()).isZero();
            assertThat(hour.state().soc()).isCloseTo(0.5, within(1e-12));
            assertThat(hour.settlement().revenueUsd()).isZero();
            assertThat(hour.settlement().costUsd()).isZero();
        });
        assertThat(hours.get(5).state().fade()).isPositive();
        assertThat(hours.get(5).settlement().revenueUsd()).isPositive();
        assertThat(results.battery("a").lifetimeDays()).isEqualTo(3 / 24.0);
    }

    /** The first block retires within a day, well before the second comes. The third is never bought. */
    private static final String AUGMENTED = """
            duration = 4d, iso { step = 1m, regulation-price = 20, energy-price = 30, signal.type = sine }
            define.block { member-of = site, model = reservoir, power-mw = 1, ageing = gasper-lfp }
            batteries {
              first = ${define.block} { end-of-life = 0.001, economics { capital = 310, yearly-cost = 8760 } }
              second = ${define.block} { installed = 2d, economics { capital = 300, yearly-cost = 17520 } }
              third = ${define.block} { installed = 5d, economics.capital = 1e6 }
            }
            aggregators.site {
              power-mw = 1, controller { type = constant, band-mw = 0.9 }
              economics { capital = 50, yearly-cost = 26280, discount-rate = 0.9 }
            }
            """;

    @Test
    void anAggregatorBearsItsMembersCostsWhileTheyServe() {
        Results results = Scenario.parse(AUGMENTED).run();
        double firstHours = 24 * results.battery("first").lifetimeDays();
        assertThat(firstHours).isBetween(2.0, 46.0);
        double[] flowsUsd = new double[97];
        flowsUsd[0] = -360;
        flowsUsd[48] = -300;
        for (HourResult result : results.hours()) {
            if (result.battery().equals("site")) {
                int hour = result.hour();
                double revenueUsd = result.settlement().revenueUsd();
                assertThat(revenueUsd)
                        .as("hour %d", hour)
                        .isCloseTo(hour < firstHours || hour >= 48 ? 18 : 0, within(1e-9));
                flowsUsd[hour + 1] += revenueUsd - 3 - (hour < firstHours ? 1 : 0) - (hour >= 48 ? 2 : 0);
            }
        }
        DoubleUnaryOperator presentUsd = rate -> IntStream.range(0, flowsUsd.length)
                .mapToDouble(hour -> flowsUsd[hour] / Math.pow(1 + rate, hour / 8760.0))
                .sum();
        assertThat(results.totals("site").npvUsd()).isCloseTo(presentUsd.applyAsDouble(0.9), within(1e-6));
        assertThat(presentUsd.applyAsDouble(results.totals("site").irr().orElseThrow()))
                .isCloseTo(0, within(1e-6));
        assertThat(results.years())
                .filteredOn(year -> year.battery().equals("site"))
                .singleElement()
                .satisfies(year -> assertThat(year.cashUsd()).isCloseTo(presentUsd.applyAsDouble(0), within(1e-6)));
        assertThat(results.totals("second").npvUsd()).isCloseTo(-300 - 2 * 48, within(1e-6));
        assertThat(results.battery("third").fade()).isZero();
    }

    @Test
    void anAggregatorOfOnePricesWearAsTheBatteryAloneWould() {
        String scenario = """
                duration = 12h, iso.step = 20s
                batteries.a { model = reservoir, power-mw = 2, ageing = naumann-lfp }
                """;
        double aloneMw = Scenario.parse(scenario).run().battery("a").cumulativeBandMw();
        Results joined = Scenario.parse(scenario + "batteries.a.member-of = site, aggregators.site {}")
                .run();
        assertThat(joined.battery("site").cumulativeBandMw()).isPositive().isCloseTo(aloneMw, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"paper, 0.2995", "reservoir, 0.29999"})
    void aBatteryRetiresAtItsOwnEndOfLife(String model, double fade) {
        Results results = Scenario.parse("duration = 9d, iso.step = 10s, batteries.a { soc = 0.35, end-of-life = 0.3 }")
                .set("batteries.a.model", model)
                .set("batteries.a.ageing", model.equals("paper") ? "sei" : "gasper-nmc")
                .set("batteries.a.fade", fade)
                .run();
        List<HourResult> hours = results.hours();
        assertThat(results.battery("a").retired()).isTrue();
        assertThat(hours.get(hours.size() - 1).state().fade()).isGreaterThanOrEqualTo(0.3);
        assertThat(hours.get(hours.size() - 2).state().fade()).isLessThan(0.3);
        assertThat(results.battery("a").fallbackHours()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration = 14641d, batteries.a {} | the limit of 14640d
            batteries.a.end-of-life = 20 | end-of-life is 20
            batteries.a { end-of-life = 0.1, fade = 0.1 } | must be below 0.1, the end of life
            batteries.a.installed = 90m | whole number of hours
            """)
    void whatCannotBeIsRefused(String scenario, String complaint) {
        assertThatThrownBy(Scenario.parse(scenario)::check).hasMessageContaining(complaint);
    }

    @Test
    void anAggregatorWarnsOfThePapersCellAndOfAMembersOwnRate() {
        Path scenario = Cli.write(folder.resolve("fleet.conf"), """
                batteries.a.member-of = site, aggregators.site.economics.capital = 1
                batteries.b { member-of = site, model = reservoir, economics.discount-rate = 0.08 }
                """);
        assertThat(Cli.ok("check", scenario).err()).contains("wears out in two years", "and not at that of b");
    }

    @Test
    void likelySlipsAreWarnedOf() {
        Path scenario = Cli.write(
                folder.resolve("slips.conf"),
                "duration = 14600d, batteries.a { end-of-life = 0.7, installed = 14600d }");
        assertThat(Cli.ok("check", scenario).err())
                .contains("not the capacity left", "write 0.3", "installed comes after the end");
    }
}
