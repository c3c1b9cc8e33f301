package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.StrategySource;
import org.tickwatt.controllers.internal.mpc.ipopt.Ipopt;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.scenarios.results.ServiceResult;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** Several services at once, in examples that can be worked by hand. */
class ServicesTest {
    /** It has 1 MW, and starts with 1 of its 2 MWh. */
    private static final String BATTERY = """
            duration = 1h, iso { step = 1m, energy.sell = true, energy-price = 40 }
            batteries.a { model = reservoir, energy-mwh = 2, power-mw = 1, levels = [0, 1], controller.type = constant }
            """;

    @TempDir
    Path folder;

    private static Results run(String keys) {
        return Scenario.parse(BATTERY + keys).run();
    }

    private static List<ServiceResult> blocks(Results results, String service) {
        return results.services().stream()
                .filter(block -> block.service().equals(service))
                .toList();
    }

    private static double revenue(Results results, String service) {
        return blocks(results, service).stream()
                .mapToDouble(ServiceResult::revenueUsd)
                .sum();
    }

    @Test
    void eachServiceHasItsOwnBlocksGateAndPay() {
        Results results = run("""
                duration = 6h, iso { signal = 0, period = 4h }
                iso.services { slow { direction = up, price = 40, price-per = block }
                  late { direction = down, price = 8, gate-closure = 2h, pay = as-bid }
                  quick { period = 30m, price = 6, max-mw = 0.25 }, off { direction = up } }
                batteries.a.controller { band-mw = 0.5, service-mw.late = 0.2, offer-price = 5, lead = 2h, horizon = 4h }
                """);
        assertThat(blocks(results, "slow"))
                .extracting(ServiceResult::minutes, ServiceResult::awardMw, ServiceResult::revenueUsd)
                .containsExactly(tuple(240.0, 0.0, 0.0), tuple(120.0, 0.5, 10.0));
        assertThat(blocks(results, "late")).extracting(ServiceResult::awardMw).containsExactly(0.0, 0.2);
        assertThat(revenue(results, "late")).isCloseTo(0.2 * 5 * 2, within(1e-9));
        assertThat(blocks(results, "quick"))
                .hasSize(12)
                .last()
                .extracting(ServiceResult::awardMw, ServiceResult::revenueUsd)
                .containsExactly(0.25, 0.75);
        assertThat(blocks(results, "off")).isEmpty();
        assertThat(results.services().stream()
                        .mapToDouble(ServiceResult::revenueUsd)
                        .sum())
                .isCloseTo(results.battery("a").revenueUsd(), within(1e-9));
    }

    @Test
    void thePlantFollowsTheSumAndOnlyPricedCallsAreBilled() {
        Results results = run("""
                iso.services { paid { direction = up, price = 0, signal = 0.5, activated = priced }
                  free { direction = down, price = 0, signal = -0.2 } }
                batteries.a.controller { up-mw = 0.6, down-mw = 0.5 }
                """);
        assertThat(results.hours().get(0).state().soc()).isCloseTo((1 - 0.3 + 0.1) / 2, within(1e-9));
        assertThat(results.battery("a").profitUsd()).isCloseTo(0.3 * 40, within(1e-9));
    }

    @Test
    void aShortfallFallsProRataOnThoseThatAskedForWhatIsMissing() {
        Results results = run("""
                iso { settlement = pjm-2025, allowance = 0s, score.min-paid = 0 }
                iso.services { one { direction = up, price = 10, signal = 1 }, two { direction = up, price = 10, signal = 0.5 }
                  other { direction = down, price = 10, signal = -1 } }
                batteries.a { max-discharge-mw = 0.5, controller.service-mw { one = 0.6, two = 0.4, other = 0.1 } }
                """);
        // Of the 0.7 MW that are asked, 0.2 are missing: a quarter of each request to discharge.
        assertThat(blocks(results, "one").get(0).score().orElseThrow()).isCloseTo(1 - 0.25, within(1e-9));
        assertThat(blocks(results, "two").get(0).score().orElseThrow()).isCloseTo(1 - 0.125 / 0.75, within(1e-9));
        assertThat(blocks(results, "other").get(0).score().orElseThrow()).isCloseTo(1, within(1e-9));
        assertThat(revenue(results, "one")).isCloseTo(6 * 0.75, within(1e-9));
    }

    @Test
    void missingEnergyCostsTheServicesThatNeedItByTheirOwnRules() {
        Results results = run("""
                iso { signal = 0, shortfall = pro-rata }
                iso.services { long { direction = up, price = 10, hold = 4h }, strict { direction = up, price = 10, hold = 2h, shortfall = unpaid }
                  free { direction = up, price = 10 }, other { direction = down, price = 10, hold = 1h } }
                batteries.a.controller.service-mw { long = 0.4, strict = 0.2, free = 0.1, other = 0.5 }
                """);
        // 2 MWh are due, and 1 is there.
        assertThat(Stream.of("long", "strict", "free", "other").map(name -> revenue(results, name)))
                .containsExactly(2.0, 0.0, 1.0, 5.0);
        assertThat(results.periods().get(0).settlement().shortfall().holdMwh()).isCloseTo(1, within(1e-9));
    }

    @Test
    void eachServiceClearsItsOwnAuctionAndEventsReachIt() {
        Results results = run("""
                duration = 2h, iso { signal = 0, clearing { type = auction, requirement-mw = 0.4, down-requirement-mw = 0.1 } }
                iso.services { u { direction = up, price = 10 }, d { direction = down, price = 10 }, t { price = 10, clearing.type = price-taker } }
                batteries.a.controller { band-mw = 0.3, up-mw = 0.5, offer-price = 2 }
                events = [{ at = 1h, set { "iso.services.u.clearing.requirement-mw" = 0.2 }, scale { "iso.services.t.price" = 3 } }]
                """);
        assertThat(results.services())
                .extracting(ServiceResult::service, block -> Math.round(100 * block.awardMw()), ServiceResult::usdPerMw)
                .containsExactly(
                        tuple("d", 10L, 2.0),
                        tuple("t", 30L, 10.0),
                        tuple("u", 40L, 2.0),
                        tuple("d", 10L, 2.0),
                        tuple("t", 30L, 30.0),
                        tuple("u", 20L, 2.0));
        assertThat(results.market().get(0).requirementMw().orElseThrow()).isCloseTo(0.25, within(1e-9));
        assertThat(results.market().get(0).awardedMw()).isCloseTo(0.55, within(1e-9));
    }

    @Test
    void syntheticPricesDifferByServiceAndDoNotDependOnWhichAreOn() {
        String two =
                "duration = 3h, iso.services { x { direction = up, price.type = synthetic }, y { direction = up, price.type = synthetic } }\n";
        Function<List<ServiceResult>, List<Double>> prices =
                blocks -> blocks.stream().map(ServiceResult::usdPerMw).toList();
        Results both = run(two);
        assertThat(prices.apply(blocks(both, "y")))
                .isNotEqualTo(prices.apply(blocks(both, "x")))
                .isEqualTo(prices.apply(blocks(run(two + "iso.services.x.price = null"), "y")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            settlement = pjm-2012, performance-price = 3                                          | high-fidelity
            period = 30m, gate-closure = 20m, hold = 15m, keep-free = 0.2, shortfall = pro-rata   | low-fidelity
            period = 2h, first-block = 1h, pay = as-bid, signal.type = droop                      | fixed-band, band-mw = 2
            clearing { type = auction, requirement-mw = 3 }, signal.type = agc                    | fixed-band, band-mw = 2, forecast.signal = persistence
            """)
    void oneServiceGivesTheResultsOfTheKeysOfOneReserve(String keys, String controller) {
        String rest = "duration = 4h, batteries.a.controller { type = " + controller + " }\n";
        Path plain = Cli.results(folder, "plain", rest + "iso { " + keys + " }");
        Path own =
                Cli.results(folder, "own", rest + "iso.services.regulation { price.type = synthetic, " + keys + " }");
        Path inherited =
                Cli.results(folder, "inherited", rest + "iso { services.x.price.type = synthetic, " + keys + " }");
        assertThat(Csv.read(plain.resolve("hours.csv"))).anyMatch(hour -> hour.number("revenue_usd") > 0);
        for (String file : List.of("hours.csv", "periods.csv", "market.csv")) {
            assertThat(List.of(Cli.read(own.resolve(file)), Cli.read(inherited.resolve(file))))
                    .containsOnly(Cli.read(plain.resolve(file)));
        }
        assertThat(own.resolve("services.csv")).hasSameTextualContentAs(plain.resolve("services.csv"));
    }

    @Test
    void anUpAndADownServiceShareTheSignalOfDirectionsApart() {
        String rest = "duration = 3h, batteries.a.controller { type = fixed-band, band-mw = 0.5, down-mw = 0.3 }\n";
        Results apart =
                run(rest + "iso { directions = apart, up-price.type = synthetic, down-price.type = synthetic }");
        Results named = run(
                rest
                        + "iso.services { u { direction = up, price.type = synthetic }, d { direction = down, price.type = synthetic } }");
        assertThat(named.battery("a").profitUsd()).isCloseTo(apart.battery("a").profitUsd(), within(1e-9));
        assertThat(named.totals("a").flows().chargedMwh())
                .isPositive()
                .isCloseTo(apart.totals("a").flows().chargedMwh(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"ercot-stacked, regup, nspin", "de-stacked, fcr, afrr-down", "gb-stacked, dcl, drh"})
    void theResolvedScenarioGivesTheSameBytesForAnyWindow(String rules, String one, String other) {
        Path first = Cli.results(folder, "first", BATTERY + """
                duration = 31h, iso { rules = %s, services { %s.price.type = synthetic, %s.price = 7 } }
                batteries.a { links.award.delay = 1s, controller { type = fixed-band, band-mw = 0.1 } }
                """.formatted(rules, one, other));
        Path again = Cli.results(
                folder, "again", Cli.read(first.resolve("scenario.conf")) + "clock { window = 7m, threads = 1 }");
        for (String file : List.of("hours.csv", "periods.csv", "services.csv")) {
            assertThat(again.resolve(file)).hasSameTextualContentAs(first.resolve(file));
        }
        assertThat(Csv.read(first.resolve("services.csv")).stream()
                        .filter(block -> block.number("revenue_usd") > 0)
                        .map(block -> block.text("service")))
                .containsOnly(one, other);
        assertThat(Cli.read(first.resolve("report.html")))
                .containsPattern("\"names\":\\[[^]]*\"" + other)
                .containsPattern("\"service_usd\":\\[0*\\.?0*[1-9]");
        assertThat(Cli.read(first.resolve("summary.json")))
                .containsPattern("revenue_by_service_usd[^}]*\"" + other + "\": 0*\\.?0*[1-9]");
    }

    @Test
    void withEveryServiceOffOnlyEnergyIsTraded() {
        Results results = run("""
                duration = 2h, iso { rules = ercot-stacked, energy-price = 10 }
                events = [{ at = 1h, set { "iso.energy-price" = 50 } }]
                batteries.a.controller { type = low-fidelity, horizon = 2h, replan = 2h }
                """);
        assertThat(results.battery("a").profitUsd()).isCloseTo(40, within(1e-6));
        assertThat(results.services()).isEmpty();
        assertThat(results.warnings()).anyMatch(line -> line.contains("no service has a price"));
    }

    /** A MW brings 0.15 MWh an hour, which sells for 12. */
    @ParameterizedTest
    @ValueSource(strings = {"fixed-band, band-mw = 0.5", "low-fidelity", "high-fidelity"})
    void aPlannerPaysForACallWhoseEnergyIsWorthMore(String controller) {
        String market = """
                duration = 3h, iso { energy-price = 80, services.high { direction = down, signal = -0.15, price = -11 } }
                events = [{ at = 1h, until = 2h, set { "iso.services.high.price" = -13 } }]
                batteries.a.controller { type = %s, horizon = 1h }
                """.formatted(controller);
        Results allowed = run(market + "iso.min-offer-price = -999");
        assertThat(allowed.services())
                .extracting(block -> block.awardMw() > 0.4)
                .containsExactly(true, false, true);
        double heldMwh =
                allowed.services().stream().mapToDouble(ServiceResult::awardMw).sum();
        assertThat(allowed.battery("a").profitUsd()).isCloseTo(heldMwh * (12 - 11), within(1e-3));
        for (String bar :
                List.of("", "iso.min-offer-price = -10", "iso { min-offer-price = -999, energy.activated = priced }")) {
            assertThat(run(market + bar).services()).allMatch(block -> block.awardMw() == 0);
        }
    }

    /** Dynamic Regulation High cleared below zero in 28 of these 30 blocks. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"fixed-band", "low-fidelity"})
    void britainsBlocksAreWonWhereTheirEnergyPaysForThem(String type) {
        String market = """
                start = "2024-10-12T22:00:00Z", duration = 6d
                iso { rules = gb-stacked, step = 1m, energy-price = 80, signal.path = %s
                  services.drh { max-mw = 50, price { type = file, path = %s, where.auctionProduct = DRH } } }
                batteries.a { power-mw = 100, energy-mwh = 200, efficiency = 0.95, model = reservoir }
                """.formatted(quoted("downloads/gb-frequency.csv"), quoted("markets/gb-response-2024-10.csv"));
        // Held throughout by a large battery, each block's calls show what its energy is worth.
        Results all = Scenario.parse(
                        market
                                + "batteries.a { energy-mwh = 1e4, controller { type = constant, down-mw = 50, offer-price = -999 } }")
                .run();
        Results chosen = Scenario.parse(market + "batteries.a.controller { type = " + type
                        + ", horizon = day, replan = day" + (type.equals("fixed-band") ? ", band-mw = 50 }" : " }"))
                .run();
        int won = 0;
        for (int block = 6; block < 36; block++) {
            double calledMwh = all.periods().subList(8 * block, 8 * block + 8).stream()
                    .mapToDouble(period -> period.settlement().flows().chargedMwh())
                    .sum();
            double gainUsdPerMwh = all.services().get(block).usdPerMw() + 80 * calledMwh / 200;
            double awardMw = chosen.services().get(block).awardMw();
            won += awardMw > 0 ? 1 : 0;
            // Between these, the losses decide.
            if (gainUsdPerMwh < 0 || gainUsdPerMwh > 1) {
                assertThat(awardMw).as("block %d", block).isCloseTo(gainUsdPerMwh > 0 ? 50 : 0, within(1e-3));
            }
        }
        assertThat(won).isBetween(20, 26);
    }

    private static String quoted(String file) {
        return ConfigUtil.quoteString(Needs.shared("data/" + file).toString());
    }

    @Test
    void anAggregatorOffersItsMembersByService() {
        Results results = Scenario.parse("""
                duration = 1h, iso { step = 1m, energy { sell = true }, energy-price = 0, signal = 0 }
                iso.services { x { direction = up, price = 10, max-mw = 1.5 }, y { direction = up, price = 4 } }
                aggregators.vpp.controller { type = low-fidelity, horizon = 1h }
                batteries.home { count = 2, member-of = vpp, model = reservoir, energy-mwh = 2, power-mw = 1 }
                """).run();
        assertThat(revenue(results, "x")).isCloseTo(15, within(1e-6));
        assertThat(revenue(results, "y")).isCloseTo(2, within(1e-6));
    }

    @Test
    void aStrategyOffersByServiceAndASchedulerIsToldThatItCannot() {
        Scenario two = Scenario.parse(
                BATTERY
                        + "iso { signal = 0, services { x { direction = up, price = 10 }, y { direction = down, price = 4 } } }");
        StrategySource byService = setup -> horizon ->
                Commitment.steady(horizon, Position.NONE.with(horizon.market().reserve("y"), 0.5), 0);
        assertThat(two.scheduler("a", byService).run().battery("a").revenueUsd())
                .isEqualTo(2);
        assertThatThrownBy(() -> two.scheduler("a", setup -> outlook -> Schedule.steady(outlook, Reserve.band(1), 0))
                        .run())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cannot offer by service", "x, y", "StrategySource");
    }

    @Tag("slow")
    @Test
    void ipoptFindsTheSameStackOnTheCell() {
        Needs.present(Ipopt.isInstalled(), "Ipopt");
        Scenario stack = Scenario.parse("""
                duration = 1h, iso { step = 1m, energy { sell = true, period = 30m }, energy-price = 60 }
                iso.services { band { price = 30, hold = 15m, max-mw = 0.3 }, still { direction = up, price = 20, signal = 0 }
                  high { direction = down, price = 8, signal = -0.1, period = 30m, activated = priced } }
                batteries.a { energy-mwh = 2, power-mw = 1, controller { type = high-fidelity, horizon = 1h } }
                """);
        double ownUsd = stack.run().battery("a").profitUsd();
        assertThat(ownUsd)
                .isGreaterThan(25)
                .isCloseTo(
                        stack.set("batteries.a.controller.solver", "ipopt")
                                .run()
                                .battery("a")
                                .profitUsd(),
                        within(0.05));
    }

    @Test
    void samplesServeSixServices() {
        Results results = run("""
                duration = 2h, iso { signal.type = synthetic-regd, step = 20s }
                iso.services { a { direction = up, price = 9 }, b { direction = up, price = 30, max-mw = 0.2 }, c { direction = up, price = 12, signal = 0 }
                  d { direction = down, price = 20, max-mw = 0.3 }, e { direction = down, price = 5, signal = -0.1 }, f { direction = down, price = 1 } }
                batteries.a.controller { type = high-fidelity, horizon = 1h, forecast { signal = sampled, samples = 4 } }
                """);
        assertThat(results.battery("a").fallbackHours()).isZero();
        assertThat(revenue(results, "b")).isCloseTo(2 * 0.2 * 30, within(0.01));
        assertThat(revenue(results, "d")).isCloseTo(2 * 0.3 * 20, within(0.01));
        assertThat(revenue(results, "c")).isGreaterThan(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iso.services.x { prise = 5 }                                        | iso.services.x.prise is not a setting; did you mean price?
            iso.services.x { price = 5, direction = sideways }                  | the choices are both, up, down
            iso.services.x = 5                                                  | iso.services.x must be a service
            iso.services.energy.price = 5                                       | choose another name
            iso.services."a b".price = 5                                        | cannot name a service
            iso.services.x { price = 5, signal = 2 }                            | iso.services.x.signal
            iso.services.x { price = 5, signal = droop }                        | must be an object
            iso.services.x { price = 5, period = 7h }                           | iso.services.x.period must be
            iso { rules = gb-stacked, up-price = 5 }                            | iso.services.NAME.price
            iso.services.x.price = 5, batteries.a.controller.service-mw.y = 1   | service-mw.y names no service that is on
            batteries.a.controller.offer-price = -5                             | set iso.min-offer-price
            """)
    void slipsAreNamed(String keys, String complaint) {
        assertThatThrownBy(() -> run(keys)).isInstanceOf(InputException.class).hasMessageContaining(complaint);
    }

    @Test
    void keysThatReachNoServiceDrawAWarning() {
        assertThat(
                        run("iso { hold = 1h, up-price = 3, services.x { direction = down, price = 5, hold = 2h, signal = 0.1 } }")
                                .warnings())
                .anyMatch(line -> line.contains("hold is ignored"))
                .anyMatch(line -> line.contains("up-price is ignored"))
                .anyMatch(line -> line.contains("never calls a service of direction down"));
    }
}
