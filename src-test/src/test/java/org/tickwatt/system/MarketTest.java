package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.controllers.Plan;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.Settlement;
import org.tickwatt.plant.CellState;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Needs;

class MarketTest {
    private static Scenario example(String name) {
        return Scenario.load(Needs.ROOT.resolve("scenarios/examples/" + name + ".conf"));
    }

    @Test
    void theMoneyAddsUp() {
        Results results = example("fleet")
                .duration(Duration.ofHours(40))
                .set("batteries.careful.count", 2)
                .set("iso.performance-price", 2)
                .set("iso.mileage-ratio", 3)
                .run();
        for (Clearing hour : results.market()) {
            List<HourResult> rows = results.hours().stream()
                    .filter(row -> row.hour() == hour.hour())
                    .toList();
            assertThat(rows.stream().mapToDouble(HourResult::bandMw).sum())
                    .isCloseTo(hour.awardedMw(), within(1e-9))
                    .isLessThanOrEqualTo(hour.requirementMw().orElseThrow() + 1e-9)
                    .isLessThanOrEqualTo(hour.offeredMw() + 1e-9);
            assertThat(hour.clearingUsdPerMw()).isLessThanOrEqualTo(hour.recordedUsdPerMw());
            for (HourResult row : rows) {
                Settlement bill = row.settlement();
                double score = bill.score().orElse(0);
                assertThat(bill.revenueUsd())
                        .isCloseTo(
                                row.bandMw() * (score < 0.25 ? 0 : score) * (hour.clearingUsdPerMw() + 6),
                                within(1e-9));
                assertThat(bill.costUsd()).isCloseTo(bill.purchaseMw() * hour.energyUsdPerMwh(), within(1e-9));
            }
        }
        results.batteries()
                .forEach(battery -> assertThat(battery.profitUsd())
                        .isCloseTo(
                                results.hours().stream()
                                        .filter(row -> row.battery().equals(battery.name()))
                                        .mapToDouble(row -> row.settlement().revenueUsd()
                                                - row.settlement().costUsd())
                                        .sum(),
                                within(1e-6)));
        assertThat(results.market()).anyMatch(hour -> hour.clearingUsdPerMw() < hour.recordedUsdPerMw());
    }

    @Test
    void aPartialAwardGetsItsOwnBasePoint() {
        List<HourResult> hours = Scenario.parse("""
                duration = 4h
                iso { regulation-price = 300, clearing { type = auction, requirement-mw = 0.7 } }
                batteries.a {}
                """).run().hours();
        assertThat(hours).allSatisfy(hour -> {
            assertThat(hour.bandMw())
                    .isCloseTo(0.7, within(1e-9))
                    .isLessThan(hour.solve().orElseThrow().offeredMw().orElseThrow());
            assertThat(hour.state().level()).isCloseTo(0.5, within(1e-4));
        });
    }

    @Test
    void aMarginalCostCurveClearsNearTheOptimum() {
        List<HourResult> hours = Scenario.parse("""
                duration = 6h, iso.regulation-price = 45
                batteries { curve.controller { offer = marginal-cost, offer-steps = 40 }, optimum {} }
                """).run().hours();
        for (int i = 0; i < hours.size(); i += 2) {
            assertThat(hours.get(i).bandMw()).isCloseTo(hours.get(i + 1).bandMw(), within(0.2));
        }
    }

    /** In this hour the last step lies so near a limit that only a solve from the step before finds it. */
    @Test
    void aMarginalCostCurveReachesTheWidestBand() {
        Results results = Scenario.load(Needs.ROOT.resolve("scenarios/examples/fleet.conf"))
                .duration(Duration.ofHours(59))
                .run();
        assertThat(results.hours())
                .filteredOn(hour -> hour.hour() == 58 && hour.battery().equals("careful-1"))
                .singleElement()
                .satisfies(hour -> assertThat(
                                hour.solve().orElseThrow().offeredMw().orElseThrow())
                        .isCloseTo(7.4325, within(1e-3)));
    }

    @Test
    void eventsLastForTheirSpan() {
        Scenario plain = Scenario.parse(
                "duration = 6h, batteries.a { count = 2, controller { type = constant, band-mw = 0.5 } }");
        Results results = Scenario.parse("""
                duration = 6h
                batteries.a { count = 2, controller { type = constant, band-mw = 0.5 } }
                batteries.late { online = false, controller { type = constant, band-mw = 0.5 } }
                events = [
                  { at = 1h, until = 3h, set { "iso.regulation-price" = 7 } }
                  { at = 2h, until = 4h, scale { "iso.regulation-price" = 2 } }
                  { at = 90m, until = 3h, set { "batteries.a-2.online" = false } }
                  { at = 4h, set { "batteries.late.online" = true, "batteries.a.controller" { type = constant, band-mw = 0.25 } } }
                ]
                """).run();
        double[] usual = plain.run().market().stream()
                .mapToDouble(Clearing::clearingUsdPerMw)
                .toArray();
        assertThat(results.market())
                .extracting(Clearing::clearingUsdPerMw)
                .containsExactly(usual[0], 7.0, 14.0, 2 * usual[3], usual[4], usual[5]);
        List<HourResult> tripped = results.hours().stream()
                .filter(hour -> hour.battery().equals("a-2"))
                .toList();
        assertThat(tripped).extracting(HourResult::bandMw).containsExactly(0.5, 0.5, 0.0, 0.5, 0.25, 0.25);
        assertThat(tripped.get(1).settlement().score().orElseThrow()).isBetween(0.3, 0.7);
        assertThat(tripped.get(2).status()).isEqualTo(HourStatus.OFFLINE);
        assertThat(results.battery("a-1").lifetimeDays()).isEqualTo(6 / 24.0);
        assertThat(results.battery("late").lifetimeDays()).isEqualTo(2 / 24.0);
        assertThat(results.battery("late").lateOffers()).isZero();
    }

    @Test
    void aFleetCalmsTheGridUntilItsSignalIsLate() {
        Scenario grid = example("agc");
        double without = grid.set("batteries.fleet.controller.band-mw", 0)
                .run()
                .frequency()
                .orElseThrow()
                .rmsHz();
        double prompt = grid.run().frequency().orElseThrow().rmsHz();
        double late = grid.set("batteries.fleet.links.signal.delay", Duration.ofSeconds(4))
                .run()
                .frequency()
                .orElseThrow()
                .rmsHz();
        assertThat(prompt).isLessThan(0.85 * without);
        assertThat(late).isGreaterThan(without);
    }

    @Test
    void aClosedLoopCannotBeForeseen() {
        assertThatThrownBy(() ->
                        Scenario.parse("iso.signal.type = agc, batteries.a {}").check())
                .hasMessageContaining(
                        "batteries.a.controller.forecast.signal cannot be perfect for a closed-loop signal, which depends on");
    }

    @Test
    void aScriptAddsItsOwnControllerEventsAndParticipant() {
        record Heard(long micros, double soc) {}
        Results results = Scenario.empty()
                .duration(Duration.ofHours(3))
                .controller("a", setup -> situation -> Plan.of(0.1 * situation.hour(), 0.05))
                .event(Duration.ofHours(1), Duration.ofHours(2), "iso.energy-price", 1000)
                .extend(hub -> {
                    Address listener = hub.simulation().address("listener");
                    Link<CellState> telemetry = hub.telemetry("a", listener, Channel.fixed(5));
                    Link<Clearing> clearings = hub.clearings(listener, Channel.IDEAL);
                    hub.simulation().host(listener, context -> {
                        context.listen(telemetry, (c, state) -> c.record(new Heard(c.nowMicros(), state.soc())));
                        context.listen(clearings, (c, hour) -> c.record(hour.awardedMw()));
                    });
                })
                .run();
        assertThat(results.records(Double.class)).containsExactly(0.0, 0.1, 0.2);
        assertThat(results.records(Heard.class))
                .hasSize(3)
                .contains(
                        new Heard(3_600_000_005L, results.hours().get(0).state().soc()));
        assertThat(results.hours().get(1).settlement().costUsd()).isCloseTo(50, within(1e-9));
    }
}
