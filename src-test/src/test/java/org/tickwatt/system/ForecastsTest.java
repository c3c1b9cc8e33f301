package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Margin;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.PeriodResult;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Needs;

/** What a controller without foresight is told: typical calls, their margin, and a user's own prices. */
class ForecastsTest {
    private static final String FORECAST = "batteries.a.controller.forecast";

    @TempDir
    Path folder;

    private static Scenario scenario(String text) {
        return Scenario.parse("""
                iso { step = 1m, energy { period = 15m, sell = true } }
                batteries.a { model = reservoir, energy-mwh = 2, power-mw = 1, efficiency = 0.95, levels = [0, 1] }
                """ + text);
    }

    /** Those of an idle strategy, whose controller has these keys. */
    private static List<Horizon> horizons(Scenario scenario, Map<String, Object> keys) {
        List<Horizon> seen = new ArrayList<>();
        Scenario spied = scenario.strategy("a", setup -> horizon -> {
            seen.add(horizon);
            return Commitment.steady(horizon, Position.NONE, 0);
        });
        for (Map.Entry<String, Object> key : keys.entrySet()) {
            spied = spied.set("batteries.a.controller." + key.getKey(), key.getValue());
        }
        spied.run();
        return seen;
    }

    private static Horizon last(List<Horizon> horizons) {
        return horizons.get(horizons.size() - 1);
    }

    static double shortShare(Results results, String battery) {
        return results.periods().stream()
                .filter(period -> period.battery().equals(battery))
                .map(period -> period.settlement().shortfall())
                .mapToDouble(missing -> missing.holdMwh() > 0 || missing.powerMw() > 0 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** A value for each minute: 0.8 or −0.4 at the toss of a coin, so its mean is 0.2 and its deviation 0.6. */
    private static SignalSource coin() {
        return new SignalSource() {
            @Override
            public SignalGenerator open(Instant start, RandomGenerator random) {
                return () -> random.nextBoolean() ? 0.8 : -0.4;
            }

            @Override
            public Duration heldFor() {
                return Duration.ofMinutes(1);
            }
        };
    }

    @Test
    void typicalCallsHaveEachServicesMeanAndDepthAndTheMarginGrowsAsARandomWalk() {
        Horizon horizon = last(horizons(
                scenario("duration = 200h, iso.directions = apart").signal(coin()),
                Map.of(
                        "forecast.signal",
                        "typical",
                        "forecast.margin",
                        2,
                        "horizon",
                        "4h",
                        "replan",
                        "2h",
                        "lead",
                        "1h")));

        SignalTrace up = horizon.slots().get(0).calls().traces().get(0);
        SignalTrace down = horizon.slots().get(0).calls().traces().get(1);
        assertThat(up.mean()).isCloseTo(-0.4, within(0.01));
        assertThat(down.mean()).isCloseTo(0.2, within(0.01));
        assertThat(List.of(up.min(), up.max(), down.min(), down.max())).containsExactly(-0.8, 0.0, 0.0, 0.4);
        // Up is 0.8 or nothing, with a deviation of 0.4 a minute. The lead has not been seen either.
        for (int slot : new int[] {0, 3, 7, 15}) {
            double minutes = 60 + 15 * Math.min(slot + 1, 8);
            Margin margin = horizon.slots().get(slot).margin();
            assertThat(margin.hours().mw(0)).isCloseTo(2 * 0.4 * Math.sqrt(minutes) / 60, withinPercentage(15));
            assertThat(margin.hours().mw(1)).isCloseTo(margin.hours().mw(0) / 2, within(1e-9));
            assertThat(margin.powerShare().isNone()).isEqualTo(slot < 8);
        }
    }

    @Test
    void aSteadyCallIsForecastExactlyWithNoMargin() {
        Horizon horizon = last(horizons(
                scenario(
                        "duration = 3h, iso.services { a { direction = up, price = 5, signal = 0.1 }, b { price = 5, signal = 0 } }"),
                Map.of("forecast.signal", "typical", "horizon", "2h")));

        assertThat(horizon.slots()).allSatisfy(slot -> {
            assertThat(slot.calls().traces().get(0).toArray()).containsOnly(-0.1);
            assertThat(slot.calls().traces().get(1).toArray()).containsOnly(0);
            assertThat(slot.margin()).isEqualTo(Margin.NONE);
        });
    }

    @Test
    void typicalCallsForgetWhatIsOlderThanAWeekAndKnowNothingOfTheFuture() {
        Scenario turning = scenario("duration = 190h").signal((start, random) -> {
            int[] step = {0};
            return () -> step[0]++ < 10 * 1800 ? 0.5 : -0.25;
        });
        List<Double> means = horizons(turning, Map.of("forecast.signal", "typical")).stream()
                .map(horizon -> horizon.slots().get(0).calls().traces().get(0).mean())
                .toList();

        assertThat(means.get(10)).isEqualTo(-0.5);
        assertThat(means.get(20)).isCloseTo((-0.5 + 0.25) / 2, within(1e-8));
        assertThat(means.get(189)).isEqualTo(0.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"low-fidelity", "high-fidelity"})
    void theMarginKeepsAwardsBacked(String type) {
        Scenario typical = scenario("""
                duration = 30h
                iso { directions = apart, hold = 1h, up-price = 30, down-price = 30, energy-price = 20, energy.activated = priced }
                batteries.a.controller { type = %s, horizon = 2h, back-off-mw = 0.01, forecast.signal = typical }
                """.formatted(type));

        Results kept = typical.run();
        assertThat(shortShare(kept, "a")).isLessThan(0.05);
        assertThat(kept.periods().stream()
                        .mapToDouble(period -> period.settlement().award().bandMw())
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.6);
        assertThat(shortShare(typical.set(FORECAST + ".margin", 0).run(), "a")).isGreaterThan(0.2);
    }

    @Test
    void aPlanThatExpectsNoCallIsWarnedOfUnpaidEnergy() {
        Scenario blind = scenario("""
                duration = 1h, iso.directions = apart
                batteries.a.controller { type = low-fidelity, horizon = 1h, forecast.signal = zero }
                """);

        assertThat(blind.run().warnings()).anyMatch(line -> line.contains("typical counts it"));
        assertThat(blind.set("iso.energy.activated", "priced").run().warnings())
                .noneMatch(line -> line.contains("typical"));
    }

    /** The file's battery of this name alone, on typical calls. */
    private static Scenario blind(String file, String battery, String... others) {
        Scenario scenario = Scenario.load(Needs.shared("faults/planners/" + file))
                .set("batteries." + battery + ".controller.forecast.signal", "typical");
        for (String other : others) {
            scenario = scenario.set("batteries." + other + ".online", false);
        }
        return scenario;
    }

    @Test
    @Tag("slow")
    void withoutForesightErcotsAugustIsBackedAndKeepsMostOfThePerfectProfit() {
        Scenario scenario = blind("example-blind-plan-unbacked.conf", "a");
        Results typical = scenario.run();
        Results perfect = scenario.set(FORECAST, Map.of()).run();

        assertThat(shortShare(typical, "a")).isLessThan(0.05);
        assertThat(typical.battery("a").profitUsd())
                .isGreaterThan(0.6 * perfect.battery("a").profitUsd());
    }

    @Test
    @Tag("slow")
    void withoutForesightDynamicRegulationEarnsMoreThanIdling() {
        Results results = blind("blind-dr-loses-money.conf", "lf-zero", "lf-persistence", "hf-sampled", "perfect")
                .run();

        assertThat(results.battery("lf-zero").profitUsd()).isPositive();
    }

    @Test
    void anMpcAsksForTheUnpaidEnergyOfItsCalls() {
        // A call of 0.1 costs 8 at this energy price. The forecast of 20 is wrong from the fourth hour on.
        Results results = scenario("""
                duration = 7h
                iso { energy-price = 80, services.low { direction = up, price = 20, signal = 0.1 } }
                batteries.a.controller { type = low-fidelity, horizon = 1h, forecast { signal = typical, price.low = 20 } }
                events = [{ at = 3h, set { "iso.services.low.price" = 8.1 } }, { at = 5h, set { "iso.services.low.price" = 7.9 } }]
                """).run();

        assertThat(results.hours().stream().skip(1).map(hour -> hour.bandMw() > 0))
                .containsExactly(true, true, true, true, false, false);
    }

    private Map<String, Object> file(String name, String rows) throws IOException {
        return Map.of("type", "file", "path", Files.writeString(folder.resolve(name), rows));
    }

    @Test
    void aForecastThatIsRightGivesTheResultsOfForesight() throws IOException {
        Map<String, Object> energy = file("energy.csv", "price\n10\n12\n90\n80\n-5\n20\n70\n30\n");
        Map<String, Object> reserve = file("reserve.csv", "price\n9\n13\n61\n41\n5\n6\n27\n33\n");
        Scenario perfect = scenario("""
                iso { period = 2h, price-per = block, pay = as-bid, hold = 30m }
                batteries.a.controller { type = low-fidelity, horizon = 4h }
                """).set("iso.energy-price", energy).set("iso.regulation-price", reserve);

        List<PeriodResult> foreseen = perfect.run().periods();
        assertThat(perfect.set(FORECAST + ".price", Map.of("energy", energy, "regulation", reserve))
                        .run()
                        .periods())
                .isEqualTo(foreseen);
        assertThat(perfect.set(FORECAST + ".price", Map.of("regulation", reserve))
                        .run()
                        .periods())
                .isNotEqualTo(foreseen);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            directions = apart, up-price = 3, down-price = 4                 | up = 9            | 9 4
            directions = apart, up-price = 3, down-price = 4                 | regulation = 10   | 5 5
            regulation-price = 3                                             | up = 9, down = 2  | 11
            services { fast { price = 3 }, slow { price = 4 }, off { } }     | slow = 8, off = 1 | 3 8
            """)
    void eachNamePricesItsProductsAndTheRestPersist(String iso, String forecast, String expected) {
        Horizon horizon = last(horizons(
                scenario("duration = 3h, iso { energy-price = 25, %s }".formatted(iso)),
                Map.of("forecast.price", ConfigFactory.parseString(forecast).root())));

        assertThat(horizon.lots().stream().map(lot -> lot.price().usdPerMwh()))
                .isEqualTo(
                        Arrays.stream(expected.split(" ")).map(Double::valueOf).toList());
        assertThat(horizon.slots()).allMatch(slot -> slot.energyUsdPerMwh() == 25);
    }

    @Test
    void pastTheEndOfTheRunAndOfTheForecastPricesPersist() throws IOException {
        Horizon horizon = last(horizons(
                scenario("duration = 2h, iso { energy-price = 25, energy.period = 1h }"),
                Map.of("horizon", "3h", "forecast.price.energy", file("own.csv", "price\n40\n50\n60\n"))));

        assertThat(horizon.slots().stream().map(Horizon.Slot::energyUsdPerMwh)).containsExactly(50.0, 60.0, 25.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            { enrgy = 30 }                       | price.enrgy is no price of this market; did you mean energy?
            30                                   | name each price that it forecasts
            { type = file, path = FILE }         | needs the name of the price that it forecasts
            { energy = FILE }                    | looks like a file
            { up = 3 }                           | forecast regulation, or both up and down
            { regulation = 3, down = 1 }         | keep one of them
            { energy { type = file, path = FILE } } | must cover the run of 4 h, but
            """)
    void aBadForecastIsRefusedWithItsCure(String forecast, String complaint) throws IOException {
        String path = '"'
                + Files.writeString(folder.resolve("own.csv"), "price\n40\n50\n")
                        .toString()
                        .replace('\\', '/')
                + '"';

        assertThatThrownBy(() -> scenario("duration = 4h, " + FORECAST + ".price = " + forecast.replace("FILE", path))
                        .check())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void aForecastForAnotherTimeIsRefusedUnlessAllStartAtTheirFirstHour() throws IOException {
        Map<String, Object> own = file("own.csv", "time,price\n2030-01-01T00:00Z,40\n2030-01-01T01:00Z,50\n");
        Scenario scenario = scenario("duration = 2h");

        assertThatThrownBy(() -> scenario.set(FORECAST + ".price.energy", own).check())
                .hasMessageContaining("must cover the run, which starts at 2017");
        assertThat(horizons(scenario.set("iso.align", "first-hour"), Map.of("forecast.price.energy", own)))
                .extracting(horizon -> horizon.slots().get(0).energyUsdPerMwh())
                .containsExactly(40.0, 50.0);
    }
}
