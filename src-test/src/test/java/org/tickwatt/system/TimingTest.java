package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.tickwatt.scenarios.results.HourStatus.LATE;
import static org.tickwatt.scenarios.results.HourStatus.NO_OFFER;
import static org.tickwatt.scenarios.results.HourStatus.OK;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.actors.Statistics;
import org.tickwatt.plant.CellState;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;

class TimingTest {
    private static final String STEADY = """
            duration = 4h
            iso { signal { type = sine, period = 10m }, regulation-price = 50, energy-price = 100, settlement = pjm-2012 }
            batteries.a.controller { type = constant, band-mw = 1, purchase-mw = 0.02 }
            """;
    private static final String GATED = STEADY + "iso.gate-closure = 5m, batteries.a.controller.lead = 10m\n";

    @TempDir
    Path folder;

    private static Results run(String scenario) {
        return Scenario.parse(scenario).run();
    }

    private static String losing(String link, String from, String until) {
        return "batteries.a.links." + link + ".outages = [{ at = " + from + ", until = " + until + " }]\n";
    }

    @Test
    void withNoDelaysAnHoursMessagesComeAtOneInstantInOrder() {
        Path results = Cli.results(folder, "plain", STEADY + "output.messages = true");
        assertThat(Csv.read(results.resolve("messages.csv")).stream()
                        .filter(row -> row.text("delivered_s").equals("3600"))
                        .map(row -> row.text("link")))
                .containsExactly("meter", "telemetry", "prices", "offer", "award", "award", "setpoint", "signal");
    }

    @Test
    void anOfferOnTheGateCountsAndAMicrosecondLaterDoesNot() {
        String slow = GATED + "batteries.a { controller.solve-time = 298s, links.offer.delay = ";
        Results onTime = run(slow + "2s }");
        assertThat(onTime.hours()).extracting(HourResult::status).containsExactly(NO_OFFER, OK, OK, OK);
        assertThat(onTime.warnings()).isEmpty();

        Results late = run(slow + "2000001us }");
        assertThat(late.hours()).extracting(HourResult::status).containsExactly(NO_OFFER, LATE, LATE, LATE);
        assertThat(late.battery("a").lateOffers()).isEqualTo(3);
        assertThat(late.battery("a").revenueUsd()).isZero();
        assertThat(late.warnings()).singleElement().asString().contains("no offer can ever be on time");
    }

    @Test
    void repeatLastClearsTheOfferBefore() {
        Results results = run(GATED + losing("offer", "100m", "120m") + """
                iso.late = repeat-last
                events = [{ at = 2h, set { "batteries.a.controller.band-mw" = 2 } }]
                """);
        assertThat(results.hours()).extracting(HourResult::status).containsExactly(NO_OFFER, OK, LATE, OK);
        assertThat(results.hours()).extracting(HourResult::bandMw).containsExactly(0.0, 1.0, 1.0, 2.0);
    }

    @Test
    void aRepeatedOfferGetsABasePointEvenWithoutPrices() {
        assertThat(run(STEADY + "iso.late = repeat-last, batteries.a.controller.solve-time = 10s")
                        .hours())
                .extracting(hour -> Math.round(100 * hour.settlement().costUsd()))
                .containsExactly(0L, 200L, 200L, 200L);

        List<HourResult> blind = run("""
        duration = 6h
        iso { signal { type = sine, period = 10m }, late = repeat-last }
        batteries.a { soc = 0.2, controller { type = fixed-band, band-mw = 1 } }
        """ + losing("prices", "30m", "6h")).hours();

        for (int hour = 1; hour < 6; hour++) {
            CellState before = blind.get(hour - 1).state();
            assertThat(blind.get(hour).bandMw()).isEqualTo(1);
            assertThat(blind.get(hour).settlement().purchaseMw())
                    .isGreaterThan(0.005)
                    .isCloseTo(0.5 * (1 - before.fade()) - before.soc(), within(1e-9));
        }
    }

    @Test
    void veryLateTelemetryIsNoWorseThanNone() {
        String base = "duration = 8h, batteries.a.controller { type = fixed-band, band-mw = 2 }\n";
        assertThat(worstLevelError(run(base + "batteries.a.links.telemetry.delay = 150m")))
                .isCloseTo(worstLevelError(run(base)), within(1e-6));
    }

    @Test
    void pricesThatCouldNotHaveLeftInTimeMakeNoOfferLate() {
        assertThat(run(STEADY + "batteries.a.links.prices.delay = 1s").hours())
                .extracting(HourResult::status)
                .containsExactly(NO_OFFER, OK, OK, OK);
    }

    @Test
    void withoutItsAwardThePlantDoesNotRegulateAndIsNotPaid() {
        HourResult hour = run(STEADY + losing("award", "2h", "121m")).hours().get(2);
        assertThat(hour.bandMw()).isEqualTo(1);
        assertThat(hour.settlement().score().orElseThrow()).isLessThan(0.05);
        assertThat(hour.settlement().revenueUsd()).isZero();
    }

    @Test
    void withoutItsSetPointThePlantKeepsTheLastAndIsBilledForIt() {
        List<HourResult> hours = run(STEADY + losing("setpoint", "2h", "121m")
                        + "events = [{ at = 2h, set { batteries.a.controller.purchase-mw = 0.1 } }]")
                .hours();
        assertThat(hours.stream()
                        .mapToDouble(hour -> hour.settlement().costUsd())
                        .toArray())
                .containsExactly(new double[] {2, 2, 2, 10}, within(1e-9));
    }

    @Test
    void withoutPricesThereIsNoOffer() {
        assertThat(run(STEADY + losing("prices", "2h", "121m")).hours())
                .extracting(HourResult::status)
                .containsExactly(OK, OK, LATE, OK);
    }

    @Test
    void aSlowMeterCostsScoreOnlyIfSettlementDoesNotWaitForIt() {
        String slow = STEADY + "batteries.a.links.meter.delay = 10m\n";
        assertThat(run(slow).battery("a").meanScore().orElseThrow()).isBetween(0.5, 0.95);
        assertThat(run(slow + "iso.settlement-delay = 10m")
                        .battery("a")
                        .meanScore()
                        .orElseThrow())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aSilentSignalIsHeldAndThenDropped() {
        Path results = Cli.results(
                folder,
                "silent",
                STEADY + losing("signal", "100s", "200s") + "output.ticks = true, batteries.a.signal-timeout = 30s");
        List<Csv.Row> ticks = Csv.read(results.resolve("ticks.csv"));
        assertThat(ticks.get(63).number("requested_mw"))
                .isEqualTo(ticks.get(49).number("requested_mw"))
                .isLessThan(-0.5);
        assertThat(ticks.subList(64, 100)).allMatch(tick -> tick.number("requested_mw") == 0.02);
        assertThat(ticks.get(100).number("requested_mw")).isLessThan(-0.5);
    }

    @Test
    void aDelayOffTheGridSplitsTheStepAndAnOvertakenValueIsIgnored() {
        Cli.write(folder.resolve("signal.csv"), "0.1\n0.2\n0.3\n0.4\n");
        Cli.write(folder.resolve("delays.csv"), "delay (ms)\n500\n3000\n0\n0\n");
        Path results = Cli.results(
                folder,
                "split",
                STEADY + "output.ticks = true, batteries.a.links.signal.delay { type = file, path = delays.csv }",
                "--set",
                "iso.signal={type=file,positive=charge,repeat=true,path="
                        + ConfigUtil.quoteString(folder.resolve("signal.csv").toString()) + "}");
        assertThat(Csv.read(results.resolve("ticks.csv")).subList(0, 4))
                .extracting(tick -> tick.number("signal"))
                .containsExactly(0.075, 0.1, 0.3, 0.4);
    }

    @Test
    void linksReportTheirLossesAndPercentiles() {
        Results results = run(STEADY + """
                duration = 40h
                batteries.a.links.signal { delay { type = lognormal, median = 3s, sigma = 0.5 }, loss { type = burst, rate = 0.2, mean-length = 5 } }
                """);
        Statistics.Traffic signal = results.links().stream()
                .map(link -> link.traffic())
                .filter(t -> t.link().name().equals("signal"))
                .findFirst()
                .orElseThrow();
        assertThat((double) signal.lost() / (double) signal.sent()).isCloseTo(0.2, within(0.015));
        assertThat(signal.p50Micros()).isCloseTo(3_000_000, withinPercentage(2));
        assertThat(signal.p90Micros()).isCloseTo(Math.round(3e6 * Math.exp(0.5 * 1.2816)), withinPercentage(2));
    }

    @Test
    void predictionMakesStaleTelemetryAsGoodAsFresh() {
        String base = "duration = 12h, iso.regulation-price = 80, batteries.a.controller.type = high-fidelity\n";
        String stale = base + "batteries.a.links.telemetry.delay = 10m\n";
        Results fresh = run(base);
        Results predicted = run(stale);
        assertThat(predicted.battery("a").profitUsd())
                .isCloseTo(fresh.battery("a").profitUsd(), withinPercentage(1e-4));
        assertThat(predicted.hours().get(5).solve().orElseThrow().stateAgeMicros())
                .isEqualTo(3_600_000_000L);

        String early = base + "iso.gate-closure = 35m\n";
        assertThat(worstLevelError(run(early))).isLessThan(0.001);
        assertThat(worstLevelError(run(early + "batteries.a.controller.predict-state = false")))
                .isGreaterThan(0.05);
    }

    private static double worstLevelError(Results results) {
        return results.hours().stream()
                .mapToDouble(hour -> Math.abs(hour.state().level() - 0.5))
                .max()
                .orElseThrow();
    }

    @Test
    void rebalancingKeepsOffTheLimitsUnlessItsLinkIsSlowAndItsEnergyIsBilled() {
        String draining = STEADY + "iso.signal { amplitude = 0.5, offset = 0.5 }\n";
        String rebalanced = draining + "batteries.a.controller.rebalance.interval = 30s\n";
        assertThat(run(draining).battery("a").curtailedMwh()).isGreaterThan(1);
        Results kept = run(rebalanced);
        assertThat(kept.battery("a").curtailedMwh()).isZero();
        assertThat(kept.battery("a").meanScore().orElseThrow()).isCloseTo(1, within(1e-9));
        assertThat(kept.battery("a").costUsd())
                .isCloseTo(100 * kept.battery("a").purchasedMwh(), within(1e-9))
                .isGreaterThan(150);
        assertThat(run(rebalanced + "batteries.a.links.telemetry.delay = 40m")
                        .battery("a")
                        .curtailedMwh())
                .isGreaterThan(0.01);
    }

    @Test
    void aHundredPoorHoursDisqualifyForGood() {
        Results results = run(
                STEADY + "duration = 103h, batteries.a.controller.purchase-mw = 0\n" + losing("signal", "0s", "100h"));
        assertThat(results.hours().subList(99, 103))
                .extracting(HourResult::status)
                .containsExactly(OK, HourStatus.DISQUALIFIED, HourStatus.DISQUALIFIED, HourStatus.DISQUALIFIED);
        assertThat(results.battery("a").cumulativeBandMw()).isEqualTo(100);
    }
}
