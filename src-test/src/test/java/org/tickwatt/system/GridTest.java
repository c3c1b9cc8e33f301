package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.SimulationException;
import org.tickwatt.actors.Time;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.GridProvider;
import org.tickwatt.market.GridSource;
import org.tickwatt.market.Reading;
import org.tickwatt.market.protocol.Agent;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Frequency;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.extension.Hub;
import org.tickwatt.scenarios.results.AreaFrequency;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;
import org.tickwatt.testing.Csv;

/** The grid among the other participants: what it feels, what follows it, and what is reported of it. */
class GridTest {
    private static final String TRIP = """
            duration = 2h, iso.signal { type = agc, load-noise-mw = 0, trips = [{ at = 1h, mw = 2 }] }
            batteries.a { model = reservoir, energy-mwh = 100, power-mw = 10, controller { type = constant, band-mw = 5 } }
            """;
    private static final String TWO_AREAS = """
            duration = 1h, iso { area = north, settlement = pjm-2012, signal { type = droop, service = fcr } }
            grid { step = 250ms, ties = [{ from = north, to = south, mw-per-rad = 5 }] }
            grid.areas { north.load-noise-mw = 8, south { load-noise-mw = 20, load-noise-time = 10s } }
            define.battery { model = reservoir, energy-mwh = 100, power-mw = 10, controller { type = constant, band-mw = 5 } }
            batteries { n = ${define.battery}, s = ${define.battery} { area = south } }
            """;
    private static final String AGC_AND_DROOP = """
            iso.services { fast { price = 10, signal { type = droop, service = fcr } }, slow { price = 10, signal.type = agc } }
            iso.signal = null
            """;

    @TempDir
    Path folder;

    private static FrequencyError error(String scenario) {
        return Scenario.parse(scenario).run().frequency().orElseThrow();
    }

    @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
    void noSettingOfAMeterLinkChangesTheFrequency(@ForAll Random random) {
        String scenario = List.of(
                        TRIP + "duration = 1h, iso.signal.load-noise-mw = 4\n",
                        TRIP + "duration = 1h, iso.signal.load-noise-mw = 4, grid.step = 500ms\n",
                        TWO_AREAS + AGC_AND_DROOP + "batteries.a = ${define.battery}, grid.step = 1s\n")
                .get(random.nextInt(3));
        String impaired = "batteries.a.links.meter { delay = %s, loss = %s, outages = [{ at = %ss, until = %ss }] }"
                .formatted(
                        random.nextBoolean()
                                ? random.nextInt(5000) + "ms"
                                : "{ type = lognormal, median = 3s, sigma = 1 }",
                        List.of(0.0, random.nextDouble(), 1.0).get(random.nextInt(3)),
                        random.nextInt(1800),
                        1800 + random.nextInt(1800));
        List<AreaFrequency> ideal = Scenario.parse(scenario).run().areas();
        assertThat(ideal.get(0).error().rmsHz()).isPositive();
        assertThat(Scenario.parse(scenario + impaired).run().areas()).isEqualTo(ideal);
    }

    @Test
    void aLateMeterStartsNoLimitCycle() {
        assertThat(error(TRIP + "batteries.a.links.meter.delay = 1ms").rmsHz()).isCloseTo(0.0005, within(0.00005));
    }

    @Test
    void aBatteryThatTripsUnheardGivesNothing() {
        List<Csv.Row> rows = Csv.read(Cli.results(folder, "outage", TRIP + """
                output.ticks = true, iso.signal.slow-mw = 0
                batteries.a.links.meter.outages = [{ at = 3605s, until = 2h }]
                events = [{ at = 3610s, set { "batteries.a.online" = false } }]""").resolve("frequency.csv"));
        assertThat(rows.get(rows.size() - 1).number("error_mhz")).isCloseTo(-2000.0 / 350, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2s", "6s", "10s"})
    void theNadirIsFoundBetweenSteps(String step) {
        assertThat(1000
                        * error(TRIP + "batteries.a.controller.band-mw = 0, iso.step = " + step)
                                .minHz())
                .isBetween(-21.75, -21.35);
    }

    @ParameterizedTest
    @CsvSource({"0s, -18.5", "500ms, -20.5", "1s, -21.3"})
    void aFinerGridShowsWhatPartOfAStepsDelayCosts(String delay, double nadirMhz) {
        String finer = "duration = 1h, iso.signal.trips = [{ at = 55m, mw = 2 }], grid.step = 100ms\n";
        assertThat(1000
                        * error(TRIP + finer + "batteries.a.links.signal.delay = " + delay)
                                .minHz())
                .isCloseTo(nadirMhz, within(0.06));
    }

    @Tag("slow")
    @Test
    void sweepsAndTuningsHaveTheExtremesAndTheFastestChange() {
        Path file = Cli.write(
                folder.resolve("trip.conf"), TRIP + "sweep { \"batteries.a.links.signal.delay\" = [0s, 2s] }");
        assertThat(Cli.ok("sweep", file, "--out", folder.resolve("sweep")).out())
                .contains("lowest mHz");
        List<Csv.Row> cases = Csv.read(folder.resolve("sweep/cases.csv"));
        assertThat(cases.get(0).number("frequency_min_mhz")).isCloseTo(-18.5, within(0.06));
        assertThat(cases.get(1).number("frequency_max_mhz"))
                .isGreaterThan(cases.get(0).number("frequency_max_mhz"));
        // The trip over the rotating mass: 2 MW / (2 × 5 s × 1000 MW / 60 Hz).
        assertThat(cases.get(0).number("frequency_rocof_mhz_per_s")).isCloseTo(12, within(1e-6));
        for (String goal : List.of("--minimise=frequency_rms_mhz", "--maximise=frequency_min_mhz")) {
            assertThat(Cli.ok(
                                    "tune",
                                    file,
                                    "--key=batteries.a.links.signal.delay",
                                    "--from=0s",
                                    "--to=4s",
                                    "--runs=3",
                                    goal,
                                    "--force",
                                    "--out",
                                    folder.resolve("tune"))
                            .out())
                    .contains("delay = 0s, with " + goal.substring(11));
        }
        Cli.run(
                        "tune",
                        file,
                        "--set=iso.signal={}",
                        "--key=seed",
                        "--from=1",
                        "--to=9",
                        "--minimise=frequency_max_mhz",
                        "--out",
                        folder.resolve("none"))
                .expect(2, "needs a scenario that models the frequency");
    }

    @ParameterizedTest
    @ValueSource(strings = {"250ms", "2s"})
    void eachPlantIsScoredOnTheTrueFrequencyOfItsOwnArea(String step) {
        Results results = Scenario.parse(TWO_AREAS + """
                batteries.late = ${define.battery} { area = south, links.frequency.delay = 15s }
                grid.step =\s""" + step).run();
        assertThat(results.areas().get(1).error().rmsHz())
                .isGreaterThan(1.3 * results.areas().get(0).error().rmsHz());
        assertThat(results.battery("n").meanScore().orElseThrow()).isCloseTo(1, within(1e-6));
        assertThat(results.battery("s").meanScore().orElseThrow()).isCloseTo(1, within(1e-6));
        assertThat(results.battery("late").meanScore().orElseThrow()).isLessThan(0.9);
    }

    @Test
    void aPlantThatLosesTheFrequencyHoldsItsResponseUntilTheTimeout() {
        List<Csv.Row> ticks = Csv.read(Cli.results(folder, "lost", """
                duration = 1h, output.ticks = true, iso.signal { type = droop, service = fcr }
                grid { step = 1s, areas.a { load-noise-mw = 0, trips = [{ at = 0s, mw = 37.5 }] } }
                batteries.a { model = reservoir, energy-mwh = 100, power-mw = 10, controller { type = constant, band-mw = 5 }
                  signal-timeout = 20s, links.frequency.outages = [{ at = 10m }] }""").resolve("ticks.csv"));
        // The area takes 350 MW/Hz and the battery 25, so the error settles at 100 mHz.
        assertThat(ticks.get(309).number("delivered_mw")).isCloseTo(-2.5, within(1e-6));
        assertThat(ticks.get(310).number("delivered_mw")).isZero();
    }

    /** AGC brings back both the frequency and the tie's flow, and droop beside it lifts the nadir. */
    @Test
    void agcAndDroopWorkTogether() {
        String both = TWO_AREAS + AGC_AND_DROOP + """
                output.ticks = true, grid.step = 500ms, iso.services.slow.signal.neutral-time = 5m
                grid.areas { north { load-noise-mw = 0, trips = [{ at = 1m, mw = 20 }] }, south.load-noise-mw = 0 }
                """;
        List<Csv.Row> rows = Csv.read(Cli.results(folder, "both", both).resolve("frequency.csv"));
        assertThat(rows).hasSize(7200);
        assertThat(rows.get(0).header())
                .containsExactly(
                        "time_s",
                        "error_mhz",
                        "error_mhz.north",
                        "exports_mw.north",
                        "error_mhz.south",
                        "exports_mw.south");
        assertThat(rows.get(161).text("time_s")).isEqualTo("80.5");
        assertThat(rows.get(161).number("exports_mw.north"))
                .isLessThan(-2)
                .isEqualTo(-rows.get(161).number("exports_mw.south"));
        assertThat(rows.get(7199).number("error_mhz.south")).isCloseTo(0, within(0.01));
        assertThat(rows.get(7199).number("exports_mw.north")).isCloseTo(0, within(0.01));
        assertThat(Cli.read(folder.resolve("both/summary.json")))
                .contains("\"areas\"", "\"south\"", "\"rocof_mhz_per_s\"");
        assertThat(error(both).minHz())
                .isGreaterThan(error(both + "iso.services.fast.price = null").minHz() + 0.002);
    }

    @Test
    void theBytesAreTheSameForAnyWindowAndThreadsAndFromTheResolvedScenario() {
        String scenario = TWO_AREAS + AGC_AND_DROOP + """
                output.ticks = true, grid.step = 500ms
                batteries.s { inverter.lag = 1s, links.frequency { loss = 0.2, delay { type = uniform, min = 10ms, max = 2s } } }
                """;
        Path first = Cli.results(folder, "first", scenario);
        Cli.ok(
                "run",
                first.resolve("scenario.conf"),
                "--set=clock.window=700ms",
                "--set=clock.threads=1",
                "--out",
                folder.resolve("second"));
        for (String file : List.of("frequency.csv", "hours.csv", "ticks.csv", "links.csv")) {
            assertThat(folder.resolve("second").resolve(file)).hasSameBinaryContentAs(first.resolve(file));
        }
    }

    /** Records each step's load in the one area. */
    private static Scenario recording(String text, List<Double> loadsMw) {
        return Scenario.parse(text).grid(setup -> loadMw -> {
            loadsMw.add(loadMw[0]);
            return List.of(AreaState.BALANCED);
        });
    }

    /** It delivers what it is asked. */
    private static final class Obedient extends Agent {
        Obedient(Member member) {
            super(member);
        }

        @Override
        protected Offers offer(Bulletin bulletin) {
            return Offers.of(bulletin.open(), 0.6, 5);
        }

        @Override
        protected Output step(Step step) {
            return new Output(0.1 + step.regulationMw(), 0.1, 0);
        }
    }

    /** A tank only reads its meter. */
    @ParameterizedTest
    @CsvSource({"2s, tank, 0", "500ms, tank, 3", "2s, agent, 0", "500ms, agent, 1"})
    void aUsersMemberIsFeltAsABatteryIs(String step, String kind, int stepsLate) {
        String scenario = "duration = 1h, iso.signal { type = sine, period = 1m }, grid.step = " + step + "\n";
        List<Double> ofBattery = new ArrayList<>();
        List<Double> ofMember = new ArrayList<>();
        recording(
                        scenario
                                + "batteries.a { model = reservoir, energy-mwh = 2, power-mw = 1, controller { type = constant, band-mw = 0.6 } }",
                        ofBattery)
                .run();
        Results results = recording(scenario, ofMember)
                .extend(hub -> {
                    Address own = hub.simulation().address("own");
                    Member member = hub.join(own);
                    hub.simulation().host(own, kind.equals("tank") ? new Tank(member, 0.1) : new Obedient(member));
                })
                .run();
        assertThat(results.battery("own").meanScore().orElseThrow()).isCloseTo(1, within(1e-9));
        assertThat(results.battery("own").purchasedMwh()).isCloseTo(0.1, within(1e-9));
        assertThat(ofBattery).anyMatch(mw -> mw > 0.59).hasSameSizeAs(ofMember);
        for (int k = 0; k + stepsLate < ofMember.size(); k++) {
            assertThat(ofMember.get(k + stepsLate)).isCloseTo(ofBattery.get(k), within(1e-12));
        }
    }

    /** The messages of one band an hour name no phase for a reading. */
    @Test
    void aMemberThatReadsItsMeterInALaterPhaseIsFeltAStepLate() {
        List<Double> loadsMw = new ArrayList<>();
        recording("duration = 1h, grid.step = 2s", loadsMw)
                .extend(hub -> {
                    Address heater = hub.simulation().address("heater");
                    Hub.Membership links = hub.join(heater, Duration.ZERO);
                    hub.simulation().host(heater, context -> {
                        List.of(links.prices(), links.award())
                                .forEach(link -> context.listen(link, (c, ignored) -> {}));
                        context.react(
                                links.signal(),
                                (c, ignored) -> c.wakeAt(
                                        c.nowMicros() + 2 * Time.SECOND,
                                        Phase.COMMIT,
                                        later -> later.send(links.meter(), new Reading(3, 1))));
                    });
                })
                .run();
        assertThat(loadsMw.subList(1, 1800)).containsOnly(2.0);
    }

    /** Its members stand in its own area unless they say otherwise, and its base point disturbs nothing. */
    @ParameterizedTest
    @ValueSource(strings = {"500ms", "2s"})
    void anAggregatorOnLocalDroopActsAsOneBatteryOfItsSize(String step) {
        String both = TWO_AREAS + """
                define.controller { type = constant, band-mw = 5, purchase-mw = 2 }
                batteries.s = null, grid.step =\s""" + step + "\n";
        List<AreaFrequency> ofBattery = Scenario.parse(both + """
                batteries.one = ${define.battery} { area = south, controller = ${define.controller}, inverter.lag = 1s, links.frequency.delay = 300ms }""").run().areas();
        List<AreaFrequency> ofFleet = Scenario.parse(both + """
                aggregators.vpp { area = south, controller = ${define.controller}, links.frequency.delay = 300ms }
                batteries.home { count = 2, member-of = vpp, model = reservoir, energy-mwh = 50, power-mw = 5, inverter.lag = 1s }""").run().areas();
        for (int area = 0; area < 2; area++) {
            assertThat(ofFleet.get(area).error().rmsHz())
                    .isCloseTo(ofBattery.get(area).error().rmsHz(), within(1e-12));
            assertThat(ofFleet.get(area).rocofHzPerS())
                    .isCloseTo(ofBattery.get(area).rocofHzPerS(), within(1e-12));
        }
    }

    /** It gives 150 MW for each hertz until it leaves without a word, after half an hour. */
    @Test
    void anAgentThatMeasuresTheFrequencyIsFeltAtOnceAndNotAfterItLeaves() {
        Path out = folder.resolve("agent");
        Scenario.parse(
                        "duration = 1h, output.ticks = true, grid { step = 250ms, areas.a { load-noise-mw = 0, trips = [{ at = 0s, mw = 5 }] } }")
                .extend(hub -> {
                    Address address = hub.simulation().address("flywheel");
                    Member member = hub.join(address);
                    Link<Frequency> frequency = hub.frequency(member);
                    hub.simulation().host(address, context -> {
                        List.of(member.prices(), member.award(), member.signal())
                                .forEach(link -> context.listen(link, (c, ignored) -> {}));
                        context.react(frequency, (c, now) -> member.meter().flow(c, 0, 150 * now.errorHz()));
                        for (long second = 2; second <= 1800; second += 2) {
                            context.wakeAt(
                                    second * Time.SECOND,
                                    Phase.MEASURE,
                                    c -> member.meter().read(c, 0, 0, 0, new Headroom(1, 1, 1, 1)));
                        }
                        context.wakeAt(30 * Time.MINUTE, Phase.COMMIT, Context::stop);
                    });
                })
                .run(out);
        List<Csv.Row> rows = Csv.read(out.resolve("frequency.csv"));
        assertThat(rows.get(7200).number("error_mhz")).isCloseTo(-5000.0 / 500, within(1e-4));
        assertThat(rows.get(14_399).number("error_mhz")).isCloseTo(-5000.0 / 350, within(1e-4));
    }

    /** Euler's method on the built-in equations, under AGC. */
    @Test
    void aGridOfOnesOwnTakesThePlaceOfOurs() {
        Scenario ours = Scenario.parse(TRIP + """
                duration = 1h, iso.signal = null, iso.signal.type = agc
                grid { step = 100ms, areas.a { inertia = 5s, load-noise-mw = 0, trips = [{ at = 1m, mw = 2 }] } }""");
        Results own = ours.set("grid.areas.a.bias-mw-per-hz", 350)
                .grid(setup -> {
                    double[] hzAndValve = new double[2];
                    double s = 1000 / setup.nominalHz();
                    return loadMw -> {
                        for (int i = 0; i < 100; i++) {
                            double seconds = setup.stepSeconds() / 100;
                            hzAndValve[0] += seconds * (hzAndValve[1] - loadMw[0] - s * hzAndValve[0]) / (10 * s);
                            hzAndValve[1] += seconds * (-s * hzAndValve[0] / 0.05 - hzAndValve[1]) / 8;
                        }
                        return List.of(new AreaState(hzAndValve[0], 0));
                    };
                })
                .run();
        AreaFrequency expected = ours.run().areas().get(0);
        assertThat(own.areas().get(0).error().minHz())
                .isCloseTo(expected.error().minHz(), withinPercentage(0.1));
        assertThat(own.areas().get(0).error().rmsHz())
                .isCloseTo(expected.error().rmsHz(), withinPercentage(0.5));
        assertThat(own.areas().get(0).rocofHzPerS()).isCloseTo(expected.rocofHzPerS(), withinPercentage(1));
        assertThat(own.warnings()).anyMatch(line -> line.contains("not used: inertia"));
        assertThatThrownBy(() -> ours.grid(setup -> load -> List.of()).check())
                .hasMessageContaining("grid.areas.a.bias-mw-per-hz is missing");
    }

    /** A grid without inertia. */
    public static final class Stiff implements GridProvider {
        @Override
        public String type() {
            return "stiff";
        }

        @Override
        public GridSource configure(Settings settings) {
            double mwPerHz = settings.number("mw-per-hz", Range.POSITIVE);
            return setup -> loadMw -> List.of(new AreaState(-loadMw[0] / mwPerHz, 0));
        }
    }

    @Test
    void aPlugInIsAGridThatCanBeSwept() throws IOException {
        Path jar = folder.resolve("stiff.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + GridProvider.class.getName()));
            out.write(Stiff.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        Path file = Cli.write(folder.resolve("stiff.conf"), """
                duration = 1h, grid { type = stiff, step = 2s, areas.a.trips = [{ at = 1m, mw = 10 }] }
                sweep { "grid.mw-per-hz" = [100, 400] }""");
        Cli.ok("sweep", file, "--plugins", jar, "--out", folder.resolve("out"));
        assertThat(Csv.read(folder.resolve("out/cases.csv")))
                .map(row -> row.number("frequency_min_mhz"))
                .containsExactly(-100.0, -25.0);
    }

    @Test
    void aWrongAnswerOrAnUnstableGridEndsTheRun() {
        Map<String, List<AreaState>> answers = Map.of(
                "gave 0 states", List.of(),
                "error of NaN Hz", List.of(new AreaState(Double.NaN, 0)),
                "less its nominal 60.0 Hz", List.of(new AreaState(59.9, 0)));
        answers.forEach((complaint, answer) -> assertThatThrownBy(() -> Scenario.parse("duration = 1h")
                        .grid(setup -> load -> answer)
                        .run())
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("0h 0m 0.02s", complaint));
        assertThatThrownBy(
                        () -> error("duration = 1h, grid { step = 1s, areas.a { droop = 0.005, turbine-time = 8s } }"))
                .hasMessageContaining("its governors are unstable");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grid.step = 5ms                                           | grid.step must be at least 10ms and divide iso.step
            grid.step = 300ms                                         | grid.step must be at least 10ms and divide iso.step
            grid.areas { a {}, b {} }                                 | iso.area is missing: the grid has several areas
            grid.areas.north {}, batteries.a.area = nort              | did you mean north?
            batteries.a.area = north                                  | batteries.a.area names an area, but the scenario has no grid
            iso.area = north                                          | iso.area names an area, but the scenario has no grid
            grid { areas.a {}, ties = [{ from = a, to = a }] }        | is the same area as from
            grid { areas.a {}, ties = [{ from = a, to = b }] }        | which is not in grid.areas
            grid.areas.a.inertia = 0s                                 | grid.areas.a.inertia must be at least 10ms
            grid.areas.a {}, iso.signal { type = agc, inertia = 3s }  | move it to grid.areas.NAME.inertia
            grid.nominal-hz = 50, iso.signal { type = agc, nominal-hz = 60 } | differs from the grid's
            grid.type = andes                                         | grid.type cannot be
            grid { type = process, command = [grid] }                 | --allow-exec
            batteries.a.inverter.ramp-mw-per-s = 0                    | above 0
            batteries.a.inverter.lag = 0.2                            | batteries.a.inverter.lag""")
    void aMistakeIsNamed(String text, String complaint) {
        assertThatThrownBy(() -> Scenario.parse("duration = 1h, " + text).check())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void impairingALinkThatTheSignalDoesNotTakeDrawsAWarning() {
        Path agc = Cli.write(folder.resolve("agc.conf"), TRIP + "batteries.a.links.frequency.delay = 1s");
        Cli.run("check", agc).expect(0, "this signal travels on links.signal");
        Path droop = Cli.write(folder.resolve("droop.conf"), TWO_AREAS + "batteries.n.links.signal.delay = 1s");
        Cli.run("check", droop).expect(0, "follows links.frequency");
    }
}
