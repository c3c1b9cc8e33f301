package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.market.Signal;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.plant.BasePoint;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.scenarios.internal.run.Run;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;
import org.tickwatt.testing.Csv;

class TimeGridTest {
    @TempDir
    Path folder;

    /** Written for 2 s, with each value given twice. */
    private static SignalGenerator heldForFourSeconds(Instant start, RandomGenerator random) {
        SignalGenerator regd = StandIns.REGD.open(start, random);
        AtomicInteger calls = new AtomicInteger();
        double[] held = new double[1];
        return () -> {
            if (calls.getAndIncrement() % 2 == 0) {
                held[0] = (regd.next() + regd.next()) / 2;
            }
            return held[0];
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "type = low-fidelity", "type = fixed-band, band-mw = 3"})
    void aSignalHeldForFourSecondsGivesTheSameAtStepsOfOneTwoAndFour(String controller) {
        List<BatterySummary> lives = IntStream.of(2, 1, 4)
                .mapToObj(step -> Scenario.parse("duration = 24h, iso.settlement = pjm-2012, batteries.a.controller { "
                                + controller + " }")
                        .set("iso.step", Duration.ofSeconds(step))
                        .signal(TimeGridTest::heldForFourSeconds)
                        .run()
                        .battery("a"))
                .toList();
        assertThat(lives.get(0).profitUsd()).isGreaterThan(100);
        assertThat(lives).allSatisfy(life -> {
            assertThat(life.profitUsd()).isCloseTo(lives.get(0).profitUsd(), withinPercentage(2));
            assertThat(life.fade()).isCloseTo(lives.get(0).fade(), withinPercentage(2));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 60})
    void everyStrategyAndTableFollowsTheStep(int step) {
        Path out = Cli.results(folder, "run", """
                duration = 2h, output.ticks = true, iso { step = %ds, settlement = pjm-2012 }
                batteries {
                  hourly {}, flexible.controller.load = flexible, low.controller.type = low-fidelity
                  sampled.controller.forecast { signal = sampled, samples = 2 }
                }
                """.formatted(step));
        assertThat(Cli.rows(out.resolve("ticks.csv"), "low"))
                .hasSize(7200 / step)
                .element(1)
                .matches(row -> row.number("time_s") == step);
        assertThat(Cli.rows(out.resolve("sample-hour.csv"), "low")).hasSize(3600 / step);
        assertThat(Csv.read(out.resolve("links.csv")))
                .filteredOn(row -> row.text("link").equals("signal"))
                .hasSize(4)
                .allMatch(row -> row.integer("sent") == 7200 / step);
        assertThat(Csv.read(out.resolve("hours.csv")))
                .noneMatch(row -> row.text("status").equals("fallback"));
        assertThat(Cli.rows(out.resolve("hours.csv"), "hourly")).allMatch(row -> row.number("score") > 0.999);
    }

    @Test
    void aGeneratorForTwoSecondsIsHeldOrAveraged() {
        assertThat(List.of(signalAt(1), signalAt(3), signalAt(4)))
                .containsExactly(
                        List.of(0.0, 0.0, 0.3, 0.3), List.of(0.1, 0.5, 0.1, 0.5), List.of(0.15, 0.3, 0.45, 0.15));
    }

    private static List<Double> signalAt(int step) {
        return Scenario.parse("duration = 1h, batteries.a.controller.type = constant, iso.step = " + step + "s")
                .signal((start, random) -> {
                    AtomicInteger calls = new AtomicInteger();
                    return () -> -0.3 * (calls.getAndIncrement() % 3);
                })
                .extend(hub -> {
                    Address ear = hub.simulation().address("ear");
                    Link<Signal> signal = hub.signal(ear, Channel.IDEAL);
                    hub.simulation().host(ear, context -> context.listen(signal, Context::record));
                })
                .run()
                .records(Signal.class)
                .stream()
                .limit(4)
                .map(signal -> Math.rint(signal.value() * 1e9) / 1e9)
                .toList();
    }

    @Test
    void anUndatedSignalFileHasAValueAStep() {
        Cli.write(folder.resolve("signal.csv"), "0.5\n-0.25\n");
        Path out = Cli.results(
                folder,
                "run",
                "duration = 1h, output.ticks = true, batteries.a.controller.type = constant\n"
                        + "iso { step = 30s, signal { type = file, path = signal.csv, repeat = true } }");
        assertThat(Csv.read(out.resolve("ticks.csv")).subList(0, 3))
                .map(row -> row.number("signal"))
                .containsExactly(-0.5, 0.25, -0.5);
    }

    @Test
    void theClosedLoopSettlesAlikeAtAnyStep() {
        double[] dips = IntStream.of(1, 2, 4)
                .mapToDouble(step -> Scenario.parse(
                                "duration = 1h, iso.signal { type = agc, load-noise-mw = 0, trips = [{ at = 10m, mw = 20 }] }")
                        .set("iso.step", Duration.ofSeconds(step))
                        .run()
                        .frequency()
                        .orElseThrow()
                        .rmsHz())
                .toArray();
        assertThat(dips[1]).isPositive();
        assertThat(dips).containsExactly(new double[] {dips[1], dips[1], dips[1]}, within(0.05 * dips[1]));
    }

    @Test
    void anHourlyControllerWorksAtAnyStepAndWithShortEnergyPeriods() {
        List<Double> loads =
                IntStream.range(0, 1800).mapToObj(k -> k < 900 ? 0.2 : 0.0).toList();
        Results results = Scenario.parse(
                        "duration = 1h, iso { step = 5s, energy.period = 15m, signal { type = square, offset = 0.5, amplitude = 0 } }")
                .controller(
                        "a",
                        setup -> situation -> new Plan(
                                -0.2 * situation.next().signal().mean(),
                                new BasePoint(0.1, loads),
                                List.of(),
                                Plan.Status.OK))
                .run();
        assertThat(results.hours().get(0).bandMw()).isCloseTo(0.1, within(1e-12));
        assertThat(results.periods())
                .map(period -> Math.rint(1e4
                        * (period.settlement().flows().chargedMwh()
                                - period.settlement().flows().dischargedMwh())))
                .containsExactly(-375.0, -375.0, 125.0, 125.0);
    }

    @Test
    void anHourlyPluginIsToldWhatItCannotExpress() {
        Scenario scenario = Scenario.parse("duration = 1h").controller("a", setup -> situation -> Plan.of(1, 0));
        assertThatThrownBy(scenario.set("iso.period", "4h")::run)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("one band an hour", "iso.period = 1h");
        assertThatThrownBy(scenario.set("iso.directions", "apart")::run).hasMessageContaining("symmetric");
        assertThatThrownBy(scenario.set("iso.step", "4s")
                        .extend(hub -> hub.join(hub.simulation().address("mine"), Duration.ZERO))::run)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("mine", "iso.step = 2s");
    }

    @Test
    void aPluginsOwnKeysWinOverNewOnes() {
        ControllerProvider provider = new ControllerProvider() {
            @Override
            public String type() {
                return "mine";
            }

            @Override
            public ControllerSource configure(Settings settings, SignalForecast forecast) {
                double mw = settings.number("replan", Range.ANY)
                        + settings.text("guard").length()
                        + settings.text("model").length();
                return setup -> situation -> Plan.of(mw / 10, 0);
            }
        };
        Plugins plugins = Plugins.onClassPath().and(Plugins.of(provider));
        Draft draft = Draft.ofText(
                "duration = 1h, batteries.a.controller { type = mine, replan = 3, guard = dog, model = T }",
                plugins,
                false,
                path -> path);
        assertThat(Run.execute(ModelReader.read(draft), List.of(), List.of(), 1)
                        .batteries()
                        .get(0)
                        .cumulativeBandMw())
                .isEqualTo(0.7);
    }
}
