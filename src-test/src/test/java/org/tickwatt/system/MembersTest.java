package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Settlement;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.extension.Hub;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;

/** A participant of one's own in the market, beside a battery that does the same. */
class MembersTest {
    private static final String TWIN = """
            start = "2026-06-01T00:00:00Z", duration = 40h
            iso { regulation-price = 30, energy-price = 45 }
            batteries.twin { model = reservoir, energy-mwh = 2, power-mw = 1, levels = [0, 1], controller { type = constant, band-mw = 0.6, offer-price = 5 } }
            """;

    @TempDir
    Path folder;

    private static Scenario withTank(String text, double basePointMw) {
        return Scenario.parse(text).extend(hub -> {
            Address tank = hub.simulation().address("tank");
            hub.simulation().host(tank, new Tank(hub.join(tank), basePointMw));
        });
    }

    /** The signal leans one way, so that both run empty, fall short of what they must hold, and lose score. */
    @ParameterizedTest
    @ValueSource(strings = {"pjm", "ercot", "fcr", "afrr", "gb-dc", "gb-dm", "gb-dr"})
    void itEarnsWhatAConstantReservoirDoes(String rules) {
        Cli.write(folder.resolve("signal.csv"), "signal\n" + "0.9\n".repeat(400) + "-0.5\n".repeat(450));
        Results results = withTank(TWIN + "iso.rules = " + rules, 0)
                .set("iso.signal", Map.of("type", "file", "path", folder.resolve("signal.csv"), "repeat", true))
                .run();
        BatterySummary tank = results.battery("tank");
        BatterySummary twin = results.battery("twin");
        assertThat(twin.revenueUsd()).isGreaterThan(10);
        assertThat(twin.meanScore().orElseThrow()).isLessThan(0.999);
        assertThat(tank.revenueUsd()).isCloseTo(twin.revenueUsd(), within(0.005));
        assertThat(tank.costUsd()).isCloseTo(twin.costUsd(), within(0.005));
        assertThat(tank.meanScore().orElseThrow()).isCloseTo(twin.meanScore().orElseThrow(), within(1e-6));
        assertThat(results.totals("tank").shortPeriods())
                .isEqualTo(results.totals("twin").shortPeriods());
    }

    @Test
    void itSellsOnlyWhereTheMarketBuys() {
        String market =
                "duration = 2h, iso { regulation-price = 0, energy-price = 50, signal { type = sine, amplitude = 0 } }\n";
        assertThat(withTank(market + "iso.energy.sell = true", -0.2)
                        .run()
                        .battery("tank")
                        .profitUsd())
                .isCloseTo(20, within(1e-6));
        assertThat(withTank(market, -0.2).run().battery("tank").profitUsd()).isZero();
        assertThat(withTank(market + "iso.energy.activated = priced", -0.2)
                        .run()
                        .battery("tank")
                        .profitUsd())
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void aMemberOnTheHourlyMessagesNeitherSellsNorEscapesHold() {
        Results results = Scenario.parse(
                        "duration = 2h, iso { regulation-price = 10, energy-price = 50, hold = 1h, shortfall = unpaid }")
                .extend(hub -> {
                    Address old = hub.simulation().address("old");
                    Hub.Membership links = hub.join(old, Duration.ZERO);
                    hub.simulation().host(old, context -> {
                        context.react(
                                links.prices(),
                                (c, prices) ->
                                        c.send(links.offer(), new Offer(prices.hour(), List.of(new Offer.Step(1, 0)))));
                        context.listen(links.award(), (c, award) -> {});
                        context.listen(links.signal(), (c, signal) -> {});
                        context.wakeAt(2 * Time.SECOND, Phase.MEASURE, c -> c.send(links.meter(), new Reading(-1, -1)));
                    });
                })
                .run();
        assertThat(results.battery("old").cumulativeBandMw()).isEqualTo(2);
        assertThat(results.battery("old").profitUsd()).isZero();
        assertThat(results.totals("old").shortPeriods()).isEqualTo(2);
        assertThat(results.records(Settlement.class)).hasSize(2);
    }

    @Test
    void itsLinksCanBeImpairedAndItHasRowsInEveryTable() {
        Path out = folder.resolve("out");
        Results results = withTank("""
                duration = 3h, output { ticks = true, messages = true }
                iso { rules = pjm, regulation-price = 30, clearing { type = auction, requirement-mw = 5 } }
                agents.tank { links.signal.delay = 40s, economics.capital = 100 }
                events = [{ at = 2h, set { "agents.tank.links.offer.loss" = 1 } }]
                """, 0).duration(Duration.ofHours(4)).run(out);
        assertThat(results.battery("tank").meanScore().orElseThrow()).isLessThan(0.9);
        assertThat(results.hours())
                .map(HourResult::status)
                .containsExactly(HourStatus.NO_OFFER, HourStatus.OK, HourStatus.OK, HourStatus.LATE);
        assertThat(results.totals("tank").npvUsd())
                .isCloseTo(results.battery("tank").profitUsd() - 100, within(1e-6));
        for (String table :
                List.of("hours", "periods", "offers", "links", "ticks", "messages", "sample-hour", "sample-messages")) {
            assertThat(Cli.read(out.resolve(table + ".csv")))
                    .as(table)
                    .contains("\ntank,")
                    .doesNotContain("NaN");
        }
        assertThat(Cli.read(out.resolve("summary.json"))).contains("\"tank\"").doesNotContain("NaN");
        assertThat(Cli.read(out.resolve("report.html"))).contains("\"tank\"");
    }

    @Test
    void settingsForAnAgentThatNeverJoinsAreRefused() {
        assertThatThrownBy(() ->
                        withTank("duration = 1h, agents.tonk.lead = 5m", 0).run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("agents.tonk");
    }
}
