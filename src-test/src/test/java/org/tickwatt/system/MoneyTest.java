package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.market.Revenue;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;

class MoneyTest {
    private static <T> T any(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String link(SplittableRandom random) {
        return any(
                random,
                List.of(
                        "{}",
                        "{}",
                        "{ delay = 700ms }",
                        "{ loss = 0.3 }",
                        "{ delay { type = lognormal, median = 40s, sigma = 1 } }",
                        "{ outages = [{ at = 50m, until = 130m }] }"));
    }

    private static String scenario(SplittableRandom random, boolean sells, boolean priced) {
        return """
                seed = %d, duration = 3h, output.ticks = true
                iso { step = %s, period = %s, directions = %s, settlement = %s, energy { period = %s, sell = %s, activated = %s } }
                batteries.a {
                  energy-mwh = 1, power-mw = 5, model = %s, soc = %s, efficiency = %s, auxiliary-mw = %s
                  controller %s
                  links { signal %s, meter %s, setpoint %s, award %s, telemetry %s }
                }
                events = [{ at = 1h, set { "iso.energy-price" = -60 }, until = 100m }, { at = 130m, until = 140m, set { "batteries.a.online" = %s } }]
                """.formatted(
                        random.nextInt(1000),
                        any(random, List.of("10s", "20s", "1m")),
                        any(random, List.of("15m", "1h", "4h")),
                        any(random, List.of("symmetric", "apart")),
                        any(random, List.of("capacity", "pjm-2012", "pjm-2025")),
                        any(random, List.of("5m", "30m", "1h")),
                        sells,
                        priced ? "priced" : "unpaid",
                        any(random, List.of("paper", "reservoir")),
                        any(random, List.of(0.1, 0.5, 0.9)),
                        any(random, List.of(1.0, 0.9)),
                        any(random, List.of(0.0, 0.02)),
                        any(
                                random,
                                List.of(
                                        "{ type = constant, band-mw = 2, purchase-mw = 1 }",
                                        "{ type = constant, band-mw = 1, load-mw = 0.7 }",
                                        "{ type = fixed-band, band-mw = 4, forecast.signal = persistence, rebalance.interval = 5m }")),
                        link(random),
                        link(random),
                        link(random),
                        link(random),
                        link(random),
                        random.nextBoolean());
    }

    private static double sum(List<Csv.Row> rows, ToDoubleFunction<Csv.Row> value) {
        return rows.stream().mapToDouble(value).sum();
    }

    @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF)
    void ticksPeriodsHoursAndSummaryAgreeInEnergyAndMoney(
            @ForAll long seed, @ForAll boolean sells, @ForAll boolean priced) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "money");
        Path out = Cli.results(folder, "run", scenario(new SplittableRandom(seed), sells, priced));
        List<Csv.Row> ticks = Csv.read(out.resolve("ticks.csv"));
        List<Csv.Row> hours = Csv.read(out.resolve("hours.csv"));
        boolean split = Files.exists(out.resolve("periods.csv"));
        List<Csv.Row> periods = split ? Csv.read(out.resolve("periods.csv")) : hours;
        double stepHours = 3.0 / ticks.size();

        int perPeriod = ticks.size() / periods.size();
        for (int i = 0; i < periods.size(); i++) {
            List<Csv.Row> own = ticks.subList(i * perPeriod, (i + 1) * perPeriod);
            Csv.Row period = periods.get(i);
            double meterMwh = stepHours * sum(own, tick -> tick.number("delivered_mw") + tick.number("load_mw"));
            double boughtMwh =
                    priced ? Math.max(0, meterMwh) : stepHours * sum(own, tick -> tick.number("purchase_mw"));
            double soldMwh = priced ? Math.max(0, -meterMwh) : stepHours * sum(own, tick -> tick.number("sale_mw"));
            double price = period.number("energy_price");
            assertThat(new double[] {
                        period.number(split ? "purchased_mwh" : "purchase_mw"), period.number("sold_mwh"),
                                period.number("cost_usd"),
                        period.number("energy_revenue_usd"), period.number("charged_mwh"),
                                period.number("discharged_mwh")
                    })
                    .as("%s", period)
                    .containsExactly(
                            new double[] {
                                boughtMwh,
                                soldMwh,
                                boughtMwh * price,
                                soldMwh * price,
                                stepHours * sum(own, tick -> Math.max(0, tick.number("delivered_mw"))),
                                stepHours * sum(own, tick -> Math.max(0, -tick.number("delivered_mw")))
                            },
                            within(1e-6));
        }
        var summary = Json.MAPPER.readTree(out.resolve("summary.json").toFile()).at("/batteries/a");
        for (String column :
                List.of("revenue_usd", "cost_usd", "energy_revenue_usd", "sold_mwh", "charged_mwh", "discharged_mwh")) {
            assertThat(new double[] {sum(periods, row -> row.number(column)), sum(hours, row -> row.number(column))})
                    .as(column)
                    .containsExactly(
                            new double[] {
                                summary.get(column).asDouble(),
                                summary.get(column).asDouble()
                            },
                            within(1e-5));
        }
        assertThat(sum(hours, row -> row.number("purchase_mw")))
                .isCloseTo(summary.get("purchased_mwh").asDouble(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, -100})
    void aFullBatteryIsNotBilledForWhatItNeverDrew(int price) {
        BatterySummary full = Scenario.parse(
                        "duration = 3h, batteries.a { soc = 0.9, controller { type = constant, purchase-mw = 5 } }")
                .set("iso.energy-price", price)
                .run()
                .battery("a");
        // Ageing at rest makes a little room.
        assertThat(full.purchasedMwh()).isLessThan(1e-3);
        assertThat(full.costUsd()).isCloseTo(0, within(0.1));
    }

    @Test
    void anEmptyBatteryIsNotPaidForWhatItNeverGaveAndBuysItsAuxiliaryLoad() {
        Results results = Scenario.parse("""
                duration = 2h, iso { energy.sell = true, energy-price = 50 }
                batteries.a { model = reservoir, auxiliary-mw = 0.1, controller { type = constant, load-mw = 0.7 } }
                """).run();
        // 0.4 MWh last half an hour at 0.8 MW.
        assertThat(results.totals("a").revenue().energyUsd()).isCloseTo(0.35 * 50, within(1e-6));
        assertThat(results.battery("a").costUsd()).isCloseTo(0.15 * 50, within(1e-6));
    }

    @Test
    void aSaleThatFailsDoesNotPassForRegulation() {
        HourResult hour = Scenario.parse("""
                duration = 1h, iso { settlement = pjm-2025, energy.sell = true, signal { type = sine, period = 10m } }
                batteries.a { model = reservoir, soc = 0.1, controller { type = constant, band-mw = 0.5, load-mw = 0.5 } }
                """).run().hours().get(0);
        // The meter stays at zero, so the response is the 0.5 MW not sold: an error of 1 against 0.5 × 2/π + 0.5.
        assertThat(hour.settlement().score().orElseThrow()).isZero();
    }

    @Test
    void curtailedChargingComesOffThePurchaseFirst() {
        HourResult hour = Scenario.parse("""
                duration = 1h, iso { energy-price = 10, signal { type = square, amplitude = 0, offset = 0.5 } }
                batteries.a { model = reservoir, soc = 0.9, controller { type = constant, band-mw = 2, purchase-mw = 3 } }
                """).run().hours().get(0);
        assertThat(hour.settlement().costUsd()).isCloseTo(10, within(1e-6));
        // It is 3 MW below its base point where 1 MW was asked: steady and on time, but with no precision.
        assertThat(hour.settlement().score().orElseThrow()).isCloseTo(2.0 / 3, within(1e-6));
    }

    @Test
    void lostReadingsChangeNoBill() {
        Results results = Scenario.parse("""
                duration = 2h, iso.energy-price = 10
                batteries.a { controller { type = constant, purchase-mw = 0.1 }, links.meter.loss = 1 }
                """).run();
        assertThat(results.battery("a").costUsd()).isCloseTo(2, within(1e-9));
    }

    @Test
    void aMarginalCostOfferCountsPerformancePay() {
        Results results = Scenario.parse("""
                duration = 8h, iso { settlement = pjm-2012, regulation-price = 15, performance-price = 5, mileage-ratio = 6 }
                batteries { optimum {}, curve.controller.offer = marginal-cost }
                """).run();
        assertThat(results.battery("curve").revenueUsd())
                .isCloseTo(results.battery("optimum").revenueUsd(), withinPercentage(10));
        Revenue revenue = results.totals("curve").revenue();
        assertThat(revenue.performanceUsd()).isCloseTo(2 * revenue.capabilityUsd(), within(1e-6));
    }

    @Test
    void anHourWithATripIsNotOk() {
        Results results = Scenario.parse("duration = 2h, batteries.a.controller { type = fixed-band, band-mw = 0.1 }")
                .event(Duration.ofMinutes(20), Duration.ofMinutes(30), "batteries.a.online", false)
                .run();
        assertThat(results.hours()).map(HourResult::status).containsExactly(HourStatus.TRIPPED, HourStatus.OK);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "iso.performance-price = 5|performance-price earns nothing",
                "iso.mileage-ratio { type = constant, value = 3 }|mileage-ratio earns nothing",
                "iso { regulation-price = 5, up-price = 3 }|regulation-price is ignored",
                "batteries.a.links.signal.delay = 20s|pays in full",
                "batteries.a.links.meter.loss = 0.1|pays in full",
                "batteries.a.power-mw = 2|only power-mw is set",
                "batteries { a.power-mw = 2, b.power-mw = 2, c.power-mw = 2, d.power-mw = 2 }|a and 3 more: only power-mw",
                "batteries.a { energy-mwh = 2, controller.fade-price = 1 }|only energy-mwh is set",
                "batteries.a { energy-mwh = 200, power-mw = 100 }|the same would be 2400000",
                "batteries.a.controller { type = constant, purchase-mw = 5 }|at the limit full"
            })
    void aLikelySlipGetsOneWarning(String scenario, String warning) {
        assertThat(Scenario.parse("duration = 1h, batteries.a {}, " + scenario)
                        .run()
                        .warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void aFileNameWhereAPriceBelongsGetsItsCure(@TempDir Path folder) {
        Cli.write(folder.resolve("my prices.csv"), "7\n");
        String rest = "duration = 1h, batteries.a.controller.type = constant, iso.";
        String said = Cli.run("check", Cli.write(folder.resolve("a.conf"), rest + "energy-price = \"my prices.csv\""))
                .expect(2)
                .err();
        String cure = said.substring(said.indexOf("write it as ") + 12, said.lastIndexOf('.'));
        assertThat(Csv.read(Cli.results(folder, "b", rest + cure).resolve("hours.csv"))
                        .get(0)
                        .number("energy_price"))
                .isEqualTo(7);
    }
}
