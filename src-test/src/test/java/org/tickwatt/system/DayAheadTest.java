package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.PeriodResult;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Csv;

/** A day-ahead position beside real-time energy. */
class DayAheadTest {
    private static final String PRICE = "iso.energy.day-ahead.price";

    @TempDir
    Path folder;

    private static Scenario scenario(String text) {
        return Scenario.parse("""
                duration = 2d
                iso { step = 1m, regulation-price = 0, energy-price = 30, energy { period = 30m, sell = true, day-ahead.price = 40 } }
                batteries.a { model = reservoir, energy-mwh = 2, power-mw = 1, levels = [0, 1] }
                """ + text);
    }

    private static Map<String, Object> hourly(Path file, double... prices) throws IOException {
        String rows =
                Arrays.stream(prices).mapToObj(String::valueOf).collect(Collectors.joining("\n", "price\n", "\n"));
        return Map.of("type", "file", "repeat", true, "path", Files.writeString(file, rows));
    }

    private static List<PeriodSettlement> periods(Results results, String name) {
        return results.periods().stream()
                .filter(period -> period.battery().equals(name))
                .map(PeriodResult::settlement)
                .toList();
    }

    private static <T> T any(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = 20, seed = "5", shrinking = ShrinkingMode.OFF)
    void aPeriodCostsItsPositionAtTheDayAheadPriceAndTheRestAtTheEnergyPrice(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        boolean sells = random.nextInt(4) > 0;
        int periodHours = any(random, List.of(1, 1, 2, 4));
        double[] dayAhead = random.doubles(32, -50, 200).toArray();
        double[] positions = random.doubles(32, sells ? -2 : 0, 2).toArray();
        Path file = Files.createTempFile("prices", ".csv");
        Scenario twoMarkets = scenario("""
                seed = %d, duration = 32h
                iso { regulation-price = 9, energy-price { type = synthetic }, directions = %s }
                iso.energy { period = %s, sell = %s, activated = %s, day-ahead.period = %dh }
                batteries.a { efficiency = 0.9, links { signal.loss = %s, meter.loss = %s } }
                events = [{ at = 27h, until = 28h, set { "batteries.a.online" = %s } }]
                """.formatted(
                                random.nextInt(1000),
                                any(random, List.of("symmetric", "apart")),
                                any(random, List.of("5m", "15m", "1h")),
                                sells,
                                any(random, List.of("priced", "unpaid")),
                                periodHours,
                                any(random, List.of(0.0, 0.3)),
                                any(random, List.of(0.0, 0.3)),
                                random.nextBoolean()))
                .set(PRICE, hourly(file, dayAhead))
                .strategy("a", setup -> horizon -> {
                    Commitment plan = Commitment.steady(
                            horizon,
                            Position.of(horizon.market().reserves(), product -> 0.3),
                            setup.random().nextDouble(-0.7, 0.7));
                    List<Double> own = horizon.dayAhead().stream()
                            .map(lot -> positions[lot.block().index()])
                            .toList();
                    return new Commitment(plan.bids(), plan.baselines(), own);
                })
                .set("batteries.a.controller.guard", false);
        Results results = twoMarkets.run();
        Files.delete(file);

        double profitUsd = 0;
        for (PeriodSettlement period : periods(results, "a")) {
            int index = (int) (period.startMicros() / Time.HOUR) / periodHours;
            double price = Arrays.stream(dayAhead, index * periodHours, (index + 1) * periodHours)
                    .average()
                    .orElseThrow();
            // The first day's gate closed before the run.
            double positionMw = period.startMicros() < 24 * Time.HOUR ? 0 : positions[index];
            double positionMwh = positionMw * (period.endMicros() - period.startMicros()) / Time.HOUR;
            double settledMwh = period.flows().purchasedMwh() - period.flows().soldMwh();
            double costUsd = positionMwh * price + (settledMwh - positionMwh) * period.energyUsdPerMwh();

            assertThat(period.dayAheadMw()).isEqualTo(positionMw);
            assertThat(period.costUsd() - period.revenue().energyUsd()).isCloseTo(costUsd, within(1e-9));
            profitUsd += period.revenue().reserveUsd() - costUsd;
        }
        assertThat(results.battery("a").profitUsd()).isCloseTo(profitUsd, within(1e-7));
    }

    /** A day ahead, hour 2 is free and hour 5 dear. In real time it is the other way round, and a plan earns from both. */
    @ParameterizedTest
    @CsvSource({"low-fidelity, day", "low-fidelity, 2h", "high-fidelity, day"})
    void anMpcPlansTheNextDayOnDayAheadPricesAndThenTradesInRealTime(String type, String replan) throws IOException {
        double[] dayAhead = IntStream.range(0, 24)
                .mapToDouble(h -> h == 2 ? 0 : h == 5 ? 60 : 30)
                .toArray();
        double[] realTime = Arrays.stream(dayAhead).map(price -> 60 - price).toArray();
        Results results = scenario(
                        "batteries.a { energy-mwh = 4, controller { type = %s, horizon = day, replan = %s, throughput-cost = 40 } }"
                                .formatted(type, replan))
                .set(PRICE, hourly(folder.resolve("da.csv"), dayAhead))
                .set("iso.energy-price", hourly(folder.resolve("rt.csv"), realTime))
                .run(folder.resolve("out"));

        List<Csv.Row> hours = Csv.read(folder.resolve("out/hours.csv"));
        for (int hour = 0; hour < 48; hour++) {
            assertThat(hours.get(hour).number("day_ahead_mw"))
                    .isCloseTo(hour == 26 ? 1 : hour == 29 ? -1 : 0, within(1e-3));
            assertThat(hours.get(hour).number("base_point_mw"))
                    .isCloseTo(hour % 24 == 2 ? -1 : hour % 24 == 5 ? 1 : 0, within(1e-3));
        }
        assertThat(Csv.read(folder.resolve("out/periods.csv")).get(2 * 29).number("day_ahead_price"))
                .isEqualTo(60);
        // The battery earns 60 on each day. The position earns 60 a day ahead, and 60 more as it is undone.
        assertThat(results.battery("a").profitUsd()).isCloseTo(240, within(0.3));
    }

    @Test
    void withoutForesightAPlanKnowsDayAheadPricesOnlyAfterTheirGate() throws IOException {
        List<Horizon> seen = new ArrayList<>();
        Scenario spied = scenario("duration = 3d")
                .set(
                        PRICE,
                        hourly(
                                folder.resolve("da.csv"),
                                IntStream.range(100, 200).asDoubleStream().toArray()))
                .strategy("a", setup -> horizon -> {
                    seen.add(horizon);
                    return Commitment.steady(horizon, Position.NONE, 0.01);
                })
                .set("batteries.a.controller.horizon", "day");
        spied.set("batteries.a.controller.forecast.price", "persistence").run();

        Horizon atGate = seen.get(10);
        assertThat(atGate.dueSlots()).isEqualTo(2 * 38);
        assertThat(atGate.slots().get(27).energyUsdPerMwh()).isEqualTo(30);
        assertThat(atGate.slots().get(2 * 17).energyUsdPerMwh()).isEqualTo(103);
        Horizon.Lot booked = seen.get(11).dayAhead().get(16);
        assertThat(booked.standing()).isEqualTo(Outlook.Standing.FIXED);
        assertThat(List.of(booked.fixedMw(), booked.price().usdPerMwh())).containsExactly(0.01, 127.0);
        assertThat(seen.get(11).slots()).allMatch(slot -> slot.energyUsdPerMwh() == 30);

        seen.clear();
        spied.set("batteries.a.controller.forecast.price.day-ahead", 55).run();
        assertThat(seen.get(10).slots().get(2 * 17).energyUsdPerMwh()).isEqualTo(55);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2025-03-29T23:00:00Z", "2025-10-24T22:00:00Z", "2025-03-28T23:00:00Z"})
    void positionsCoverWholeLocalDaysWhateverTheClocksDo(String start) {
        Scenario local = scenario("""
                duration = 3d, start = "%s", iso { zone = "Europe/Berlin", energy.day-ahead { period = 4h, gate-day-before = "12:00" } }
                batteries.a { energy-mwh = 100, controller { type = constant, purchase-mw = 0.25 } }
                """.formatted(start));
        Results results = local.run();

        int firstDayHours = start.contains("03-29") ? 23 : 24;
        assertThat(periods(results, "a"))
                .allMatch(
                        period -> period.dayAheadMw() == (period.startMicros() < firstDayHours * Time.HOUR ? 0 : 0.25));
        assertThat(local.set("clock.window", Duration.ofMinutes(7))
                        .set("clock.threads", 2)
                        .run()
                        .periods())
                .isEqualTo(results.periods());
    }

    @Test
    void aPositionThatMissesItsGateIsNotTakenAndALoadIsNoSale() {
        Scenario buyer =
                scenario("batteries.a { energy-mwh = 100, controller { type = constant, purchase-mw = 0.25 } }");
        Scenario late = buyer.set("batteries.a.links.offer.delay", Duration.ofMinutes(1));
        Scenario shedding =
                scenario("iso.energy.sell = false, batteries.a.controller { type = constant, load-mw = 0.01 }");

        assertThat(periods(late.run(), "a")).allMatch(period -> period.dayAheadMw() == 0);
        assertThat(periods(
                                late.set("batteries.a.controller.lead", Duration.ofMinutes(1))
                                        .run(),
                                "a")
                        .get(48)
                        .dayAheadMw())
                .isEqualTo(0.25);
        assertThat(periods(shedding.run(), "a")).allMatch(period -> period.dayAheadMw() == 0);
    }

    @Test
    void anAggregatorTakesOnePositionAndEventsScaleItsPrice() {
        Results results = scenario("""
                batteries.a { count = 2, energy-mwh = 100, member-of = vpp }
                aggregators.vpp.controller { type = constant, purchase-mw = 0.5 }
                events = [{ at = 36h, scale { "%s" = 2 } }]
                """.formatted(PRICE)).run();

        assertThat(results.battery("vpp").profitUsd()).isCloseTo(-0.5 * (24 * 30 + 12 * 40 + 12 * 80), within(1e-6));
        assertThat(periods(results, "a-1")).allMatch(period -> period.dayAheadMw() == 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day-ahead = 30                    | must be an object with a price
            day-ahead.period = 15m            | must be a whole number of energy periods, which last 30m
            day-ahead.period = 5h             | whole hours that divide a day
            day-ahead.gate-day-before = noon  | a local time in quotes
            day-ahead.prise = 30              | did you mean price?
            day-ahead { price = null, type = synthetic } | put them in day-ahead.price
            """)
    void badSettingsAreRefusedWithTheirCure(String setting, String complaint) {
        assertThatThrownBy(() -> scenario("iso.energy." + setting).check())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }
}
