package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.internal.mpc.ipopt.Ipopt;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.Reading;
import org.tickwatt.plant.Limit;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Needs;

class ControllersTest {
    private static final String RICH = "duration = 6h, iso { regulation-price = 300, energy-price = 100 }\n";

    private static Results run(String scenario) {
        return Scenario.parse(RICH + scenario).run();
    }

    @ParameterizedTest
    @ValueSource(strings = {"load = flexible", "type = constant, load-mw = 0.3"})
    void aLoadKeepsItsRating(String controller) {
        HourResult hour =
                run("duration = 1h, iso.energy-price = -50, batteries.a { soc = 0.6, max-load-mw = 0.2, controller { "
                                + controller + " } }")
                        .hours()
                        .get(0);
        assertThat(hour.status()).isEqualTo(HourStatus.OK);
        assertThat(hour.loadMw()).isBetween(0.05, 0.2 + 1e-12);
    }

    @Test
    void restsWithoutFallingBackWhereNothingHasAPrice() {
        assertThat(Scenario.parse("duration = 36h, iso.regulation-price = 0, batteries.a.controller.fade-price = 0")
                        .run()
                        .hours())
                .extracting(HourResult::status)
                .doesNotContain(HourStatus.FALLBACK);
    }

    /** The two worlds are the same until hour 6 begins. */
    private static List<Double> decisions(String controller, double later) {
        Results results = Scenario.parse("duration = 9h, batteries.a.controller { " + controller + " }")
                .signal((start, random) -> {
                    AtomicInteger step = new AtomicInteger();
                    return () ->
                            0.6 * Math.sin(step.get() / 150.0) + (step.getAndIncrement() < 6 * 1800 ? 0 : 0.4 * later);
                })
                .price(PriceKind.REGULATION, (start, random) -> {
                    AtomicInteger hour = new AtomicInteger();
                    return () -> hour.getAndIncrement() < 6 ? 60 : 60 + 50 * later;
                })
                .price(PriceKind.ENERGY, (start, random) -> {
                    AtomicInteger hour = new AtomicInteger();
                    return () -> hour.getAndIncrement() < 7 ? 100 : 100 + 80 * later;
                })
                .extend(hub -> {
                    // The billed purchase depends on what the hour brings; the one ordered shows in its first reading.
                    Address clerk = hub.simulation().address("clerk");
                    Link<Reading> meter = hub.meter("a", clerk, Channel.IDEAL);
                    hub.simulation()
                            .host(
                                    clerk,
                                    context -> context.listen(meter, (c, reading) -> {
                                        if (c.sentMicros() % Time.HOUR == 2 * Time.SECOND) {
                                            c.record(reading);
                                        }
                                    }));
                })
                .run();
        List<Reading> first = results.records(Reading.class);
        return results.hours().stream()
                .limit(7)
                .flatMap(hour -> Stream.of(hour.bandMw(), first.get(hour.hour()).basePointMw(), hour.loadMw()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "forecast { signal = sampled, samples = 4 }", "horizon = 4h, lead = 20m, forecast.signal = persistence",
                "type = low-fidelity, horizon = 4h, forecast.signal = persistence",
                        "type = fixed-band, band-mw = 9, forecast.signal = persistence"
            })
    void theFutureDoesNotReachAControllerWithoutForesight(String controller) {
        String blind = controller + ", forecast.price = persistence";
        assertThat(decisions(blind, 1)).isEqualTo(decisions(blind, -1)).anyMatch(mw -> mw > 0.5);
    }

    @Test
    void itDoesReachOneWithForesight() {
        assertThat(decisions("", 1)).isNotEqualTo(decisions("", -1));
    }

    @Test
    void theGuardBacksOffInHalfMegawattsWhereAConstantBandIsCurtailed() {
        Results results = run("""
                batteries.guarded.controller { type = fixed-band, band-mw = 10, scale-with-capacity = false }
                batteries.raw.controller { type = constant, band-mw = 10 }
                """);
        assertThat(results.battery("guarded").curtailedMwh()).isZero();
        assertThat(results.battery("guarded").backedOffHours()).isEqualTo(6);
        assertThat(results.hours()).allMatch(hour -> hour.bandMw() % 0.5 == 0);
        assertThat(results.battery("raw").curtailedByLimitMwh()).containsKey(Limit.EMPTY);
    }

    @Test
    void anInfeasibleHourFallsBackAndSaysSo() {
        List<HourResult> hours =
                run("batteries.a { soc = 0.15, max-charge-mw = 0.2 }").hours();
        assertThat(hours)
                .extracting(HourResult::status)
                .startsWith(HourStatus.FALLBACK, HourStatus.FALLBACK, HourStatus.OK);
        assertThat(hours.get(0).bandMw()).isZero();
        assertThat(hours.get(0).settlement().purchaseMw()).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void aFlexibleLoadEarnsMoreAndCostsNoScore() {
        Results results =
                run("iso.settlement = pjm-2012, batteries { hourly {}, flexible.controller.load = flexible }");
        assertThat(results.battery("flexible").meanScore().orElseThrow()).isCloseTo(1, within(1e-9));
        assertThat(results.battery("flexible").backedOffHours()).isZero();
        assertThat(results.battery("flexible").profitUsd())
                .isGreaterThan(1.2 * results.battery("hourly").profitUsd());
    }

    @Test
    void thePlannerKeepsWithinVoltageLimitsThatThePlantEnforces() {
        Results results = run("""
                iso.signal { type = square, period = 1m }
                define.aged { soc = 0.42, fade = 0.15, voltage-limits = true }
                batteries.planned = ${define.aged}
                batteries.raw = ${define.aged} { controller { type = constant, band-mw = 8, purchase-mw = 1 } }
                """);
        assertThat(results.battery("raw").curtailedByLimitMwh()).containsKey(Limit.VOLTAGE);
        assertThat(results.battery("planned").curtailedMwh()).isZero();
        assertThat(results.hours())
                .filteredOn(hour -> hour.battery().equals("planned"))
                .allMatch(hour -> hour.status() == HourStatus.OK && hour.bandMw() > 1);
    }

    @Test
    void resultsScaleWithTheBattery() {
        Results results = run(
                "batteries { small {}, large { energy-mwh = 50, power-mw = 500, controller.fade-price = 600000 } }");
        assertThat(results.battery("large").profitUsd())
                .isCloseTo(50 * results.battery("small").profitUsd(), withinPercentage(1e-4));
    }

    @Test
    void bothIntegratorsAndBothSolversGiveTheSameHour() {
        Needs.present(Ipopt.isInstalled(), "Ipopt (apt-get install coinor-libipopt1v5)");
        Results results = run(
                "duration = 1h, batteries { ours {}, theirs { integrator = hipparchus, controller.solver = ipopt } }");
        assertThat(results.battery("theirs").profitUsd())
                .isCloseTo(results.battery("ours").profitUsd(), withinPercentage(0.05));
        assertThat(results.battery("theirs").fade())
                .isCloseTo(results.battery("ours").fade(), withinPercentage(0.1));
    }

    @Test
    void aTabulatedCellBehavesAsItsFitAndAWrongModelCostsLife() {
        Path folder = Needs.ROOT.resolve("scenarios/examples/own-cell");
        Results results = Scenario.load(folder.resolve("study.conf"))
                .duration(Duration.ofHours(12))
                .set("iso.regulation-price", 80)
                .set(
                        "batteries.fitted.cell",
                        Map.of("base", "a123-lfp", "sei", Map.of("exchange-current-a-m2", 4.5e-12)))
                .run();
        assertThat(results.battery("informed").fade())
                .isCloseTo(results.battery("fitted").fade(), withinPercentage(0.5));
        assertThat(results.battery("misinformed").fade())
                .isGreaterThan(1.1 * results.battery("informed").fade());
    }

    @Test
    void aBatteryIsPaidForItsLastHourAndThenLeftAlone() {
        Results results = run("iso.gate-closure = 0s, batteries { old { soc = 0.4, fade = 0.19999 }, young {} }");
        assertThat(results.battery("old").retired()).isTrue();
        assertThat(results.battery("old").lifetimeDays()).isEqualTo(1 / 24.0);
        assertThat(results.battery("old").revenueUsd()).isPositive();
        assertThat(results.links())
                .filteredOn(link -> link.battery().equals("old"))
                .extracting(link -> link.traffic().sent())
                .containsExactly(1L, 1L, 1L, 1L, 1L, 1L, 1800L, 1800L);
        assertThat(run("batteries.old { soc = 0.4, fade = 0.19999 }").market()).hasSize(1);
    }
}
