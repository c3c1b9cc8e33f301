package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.internal.model.RuleBooks;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

class LowFidelityTest {
    private static final String SILENT = "iso.signal { type = sine, amplitude = 0 }\n";

    @TempDir
    Path folder;

    /** Of 1 MWh and 1 MW, on prices that swing below zero every six hours. */
    private List<Csv.Row> hours(String more) {
        Cli.write(folder.resolve("prices.csv"), "price\n30\n-25\n-20\n10\n90\n120\n");
        Path out = Cli.results(folder, "run", """
                duration = 12h
                iso { step = 20s, regulation-price = 15, energy-price { type = file, path = prices.csv, repeat = true } }
                batteries.a { model = reservoir, levels = [0, 1], efficiency = 0.9, energy-mwh = 1, power-mw = 1 }
                batteries.a.controller { type = low-fidelity, horizon = 6h, replan = 6h }
                """ + more, "--force");
        return Cli.rows(out.resolve("hours.csv"), "a");
    }

    private static double sum(List<Csv.Row> hours, String column) {
        return hours.stream().mapToDouble(row -> row.number(column)).sum();
    }

    private static ToDoubleFunction<Csv.Row> column(String name) {
        return row -> row.number(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "batteries.a.power-mw = 10",
                "batteries.a { efficiency = 1, power-mw = 10, max-load-mw = 0.2 }",
                "iso.energy.activated = priced, batteries.a.auxiliary-mw = 0.02",
                "iso { period = 30m, directions = apart, energy.sell = true }",
                "iso { period = 3h, hold = 15m, keep-free = 0.25, energy { sell = true, period = 15m } }\n"
                        + "batteries.a.controller.replan = 1h",
                "iso { directions = apart, energy { sell = true, activated = priced, period = 30m } }\n"
                        + "batteries.a { auxiliary-mw = 0.01, efficiency { load = [0.1, 0.5, 1], value = [0.85, 0.96, 0.94] } }",
                "iso.energy.sell = true, batteries.a.controller { throughput-cost = 20, cycles-per-day = 1.5 }"
            })
    void underForesightAReservoirFollowsItsPlanExactly(String more) {
        List<Csv.Row> hours = hours(more);
        assertThat(hours).allSatisfy(hour -> {
            assertThat(hour.text("status")).isEqualTo("ok");
            assertThat(hour.number("curtailed_mwh")).isZero();
            assertThat(hour.number("hold_shortfall_mwh") + hour.number("power_shortfall_mw"))
                    .isZero();
        });
        assertThat(sum(hours, "band_mw")).isGreaterThan(1);
        if (!more.contains("replan")) {
            assertThat(hours.get(11).number("soc")).isCloseTo(0.5, within(1e-6));
        }
    }

    /** Half an hour of F − b empties it, so that is 0.9; half an hour of F + b must fill it again, so that is 1 / 0.9. */
    @Test
    void aBandTakesAllOfTheStoreThatItsSwingAndLossesLeave() {
        List<Csv.Row> hours = hours("""
                duration = 1h, iso { signal { type = square, period = 1h }, energy-price = 1 }
                batteries.a { power-mw = 10, controller { horizon = 1h, replan = 1h } }""");
        assertThat(hours.get(0).number("band_mw")).isCloseTo((0.9 + 1 / 0.9) / 2, within(1e-5));
        assertThat(hours.get(0).number("purchase_mw")).isCloseTo((1 / 0.9 - 0.9) / 2, within(1e-5));
    }

    /** The signal meets the base point exactly, so the converter rests for half of each hour. */
    @Test
    void aStepAtExactlyZeroPowerHasNoLoss() {
        List<Csv.Row> hours = hours("iso { signal.type = square, directions = apart, energy.sell = true }");
        assertThat(hours).allMatch(hour -> hour.text("status").equals("ok"));
        assertThat(hours.get(11).number("soc")).isCloseTo(0.5, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {SILENT, ""})
    void theDailyCyclesHoldHoweverOftenItPlans(String signal) {
        List<Csv.Row> hours = hours(signal + """
                duration = 2d, iso { step = 1m, energy.sell = true }
                batteries.a.controller { replan = 2h, cycles-per-day = 1.5 }""");
        for (int day = 0; day < 2; day++) {
            assertThat(0.9 * sum(hours.subList(24 * day, 24 * day + 24), "charged_mwh"))
                    .isCloseTo(1.5, within(1e-4));
        }
    }

    @Test
    void tiesGoToNoTradeAndNoUnpaidAward() {
        List<Csv.Row> hours = hours(
                "iso { energy.sell = true, energy-price = 40, regulation-price = 0 }, batteries.a.efficiency = 1");
        assertThat(sum(hours, "band_mw") + sum(hours, "charged_mwh")).isZero();
    }

    @Test
    void aTerminalLevelOutOfReachIsApproachedAtFullPower() {
        List<Csv.Row> hours = hours(SILENT + """
                iso.energy.sell = true, batteries.a { soc = 0, power-mw = 0.1, controller { horizon = 2h, replan = 1h } }""");
        assertThat(hours).allMatch(hour -> hour.text("status").equals("ok"));
        assertThat(hours.get(2).number("soc")).isCloseTo(0.27, within(1e-6));
    }

    @Test
    void anAwardThatCannotBeBackedIsNoFailure() {
        List<Csv.Row> hours = hours("""
                iso { period = 6h, hold = 20m, signal { type = sine, amplitude = 0, offset = 0.5 }, regulation-price = 500 }
                iso.energy.sell = true, batteries.a.controller { replan = 1h, forecast.signal = zero }""");
        assertThat(sum(hours, "hold_shortfall_mwh")).isPositive();
        assertThat(hours).noneMatch(hour -> hour.text("status").equals("fallback"));
    }

    @Test
    void aCellKeepsTheMarginAndAReservoirNone() {
        String trading = SILENT + "iso { energy.sell = true, regulation-price = 0 }\n";
        assertThat(hours(trading).stream().mapToDouble(column("soc")).max().orElseThrow())
                .isCloseTo(1, within(1e-9));
        assertThat(hours(trading + "batteries.a { model = paper, levels = [0.1, 0.9] }").stream()
                        .mapToDouble(column("soc"))
                        .max()
                        .orElseThrow())
                .isBetween(0.85, 0.89);
    }

    static Stream<String> todaysMarkets() {
        return RuleBooks.NAMES.stream().filter(name -> !name.equals("paper"));
    }

    @ParameterizedTest
    @MethodSource("todaysMarkets")
    void eachMarketsExampleWinsAwardsAndEarns(String market) {
        Scenario example = Scenario.load(Needs.ROOT.resolve("scenarios/examples/markets/" + market + ".conf"));
        BatterySummary battery = example.duration(Duration.ofHours(market.equals("pjm") ? 9 : 32))
                .set("iso.step", Duration.ofMinutes(1))
                .set("batteries.foresight.controller.horizon", Duration.ofHours(4))
                .set("batteries.foresight.controller.throughput-cost", 0)
                .set("batteries.no-foresight.online", false)
                .run()
                .battery("foresight");
        assertThat(battery.cumulativeBandMw()).isPositive();
        assertThat(battery.profitUsd()).isPositive();
        assertThat(battery.curtailedMwh()).isZero();
        assertThat(battery.backedOffHours() + battery.fallbackHours()).isZero();
    }
}
