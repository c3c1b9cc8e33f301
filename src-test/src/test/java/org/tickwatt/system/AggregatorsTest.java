package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.market.Reading;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Limit;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Csv;

/** Many batteries as one resource. */
class AggregatorsTest {
    /** Buys 1 MW and nothing else. The two hold 0.5 and 2 MWh, and can take 0.5 and 6 more. */
    private static final String BUYER = """
            duration = 1h, iso { step = 60s, energy-price = 40 }
            define.member { member-of = vpp, model = reservoir, levels = [0, 1] }
            batteries.a = ${define.member} { energy-mwh = 1, power-mw = 3, soc = 0.5 }
            batteries.b = ${define.member} { energy-mwh = 8, power-mw = 1, soc = 0.25 }
            aggregators.vpp.controller { type = constant, purchase-mw = 1 }
            """;

    private static final String FIFTY = """
            start = "2026-06-01T05:00:00Z", iso { regulation-price = 40, energy-price = 30 }
            define.member {
              member-of = vpp, efficiency = 0.95
              energy-mwh { type = uniform, min = 0.01, max = 0.03 }
              power-mw { type = uniform, min = 0.004, max = 0.012 }
              soc { type = uniform, min = 0.2, max = 0.8 }
            }
            batteries.home = ${define.member} { count = 44, model = reservoir, ageing = naumann-lfp }
            batteries.lfp = ${define.member} { count = 4 }
            batteries.nmc = ${define.member} { count = 2, cell = lg-m50, model = reduced }
            aggregators.vpp.controller { type = low-fidelity, horizon = 2h }
            """;

    @TempDir
    Path folder;

    private static List<HourResult> hours(Results results, String battery) {
        return results.hours().stream()
                .filter(hour -> hour.battery().equals(battery))
                .toList();
    }

    private static double charged(Results results, String battery) {
        return results.totals(battery).flows().chargedMwh();
    }

    @Test
    void byRoomFillsAllAlikeAndProRataGoesByPower() {
        Results byRoom = Scenario.parse(BUYER).run();
        assertThat(charged(byRoom, "a")).isCloseTo(0.5 / 6.5, within(1e-9));
        assertThat(charged(byRoom, "b")).isCloseTo(6 / 6.5, within(1e-9));
        assertThat(byRoom.battery("vpp").costUsd()).isCloseTo(40, within(1e-9));
        assertThat(byRoom.battery("a").costUsd()).isZero();
        assertThat(hours(byRoom, "vpp").get(0).state().soc()).isCloseTo(3.5 / 9, within(1e-9));

        // The small one is full after 40 minutes, and what it cannot take is not billed.
        Results proRata =
                Scenario.parse(BUYER + "aggregators.vpp.split = pro-rata").run();
        assertThat(charged(proRata, "a")).isCloseTo(0.5, within(1e-6));
        assertThat(charged(proRata, "b")).isCloseTo(0.25, within(1e-9));
        assertThat(proRata.battery("vpp").costUsd()).isCloseTo(30, within(1e-4));
        assertThat(proRata.battery("vpp").curtailedByLimitMwh().get(Limit.FULL)).isCloseTo(0.25, within(1e-6));
    }

    @Test
    void whatARatingHoldsBackGoesToTheOthers() {
        Results results = Scenario.parse(BUYER + "batteries.b.power-mw = 0.6").run();
        assertThat(charged(results, "a")).isCloseTo(0.4, within(1e-9));
        assertThat(charged(results, "b")).isCloseTo(0.6, within(1e-9));
        assertThat(results.battery("vpp").curtailedMwh()).isZero();
    }

    @Test
    void theConnectionLimitsThePlanAndAnySplit() {
        Results results = Scenario.parse(BUYER + "aggregators.vpp.power-mw = 0.4")
                .split("vpp", (tick, members) -> new double[] {0.2, 0.6})
                .run();
        assertThat(charged(results, "a")).isCloseTo(0.1, within(1e-9));
        assertThat(charged(results, "vpp")).isCloseTo(0.4, within(1e-9));
        assertThat(results.battery("vpp").costUsd()).isCloseTo(16, within(1e-9));
    }

    @Test
    void aMemberHoldsItsLastCommandUntilItTimesOutAndTheRestIsNotBought() {
        Results results = Scenario.parse(BUYER + """
                aggregators.vpp.split = pro-rata
                batteries.a.soc = 0
                batteries.b { signal-timeout = 5m, links.command.outages = [{ at = 31m, until = 1h }] }
                """).run();
        assertThat(charged(results, "b")).isCloseTo(0.25 * 35 / 60, within(1e-9));
        assertThat(results.battery("vpp").purchasedMwh()).isCloseTo(0.75 + 0.25 * 35 / 60, within(1e-9));
    }

    @Test
    void aTripIsMadeUpForOnlyOnceItIsHeardOf() {
        String trip = BUYER
                + "events = [{ at = 30m, set { \"batteries.a.online\" = false } }], aggregators.vpp.split = pro-rata\n";
        Results heard = Scenario.parse(trip).run();
        assertThat(charged(heard, "vpp")).isCloseTo(1, within(1e-9));
        assertThat(heard.hours())
                .map(HourResult::status)
                .containsExactly(HourStatus.OK, HourStatus.TRIPPED, HourStatus.OK);
        Results late =
                Scenario.parse(trip + "batteries.a.links.telemetry.delay = 10m").run();
        assertThat(charged(late, "vpp")).isCloseTo(1 - 0.75 * 10 / 60, within(1e-9));
    }

    /** The signal is late by part of a step, and strong enough to empty the battery. */
    @ParameterizedTest
    @CsvSource({
        "paper, high-fidelity",
        "pjm, low-fidelity",
        "ercot, 'fixed-band, band-mw = 1'",
        "fcr, 'constant, band-mw = 1'"
    })
    void oneMemberEarnsWhatTheBatteryWouldAlone(String rules, String controller) {
        Results results = Scenario.parse("""
                start = "2026-06-01T05:00:00Z", duration = %s
                iso { rules = %s, step = 20s, signal { type = sine, period = 3h }, regulation-price = 30 }
                define.plant { energy-mwh = 1, power-mw = 2, efficiency = 0.95, auxiliary-mw = 0.01 }
                define.market { controller { type = %s }, links.signal.delay = 3s }
                batteries.alone = ${define.plant} ${define.market}
                batteries.member = ${define.plant} { member-of = vpp }
                aggregators.vpp = ${define.market}
                """.formatted(rules.matches("paper|pjm") ? "3h" : "30h", rules, controller))
                .run();
        BatterySummary alone = results.battery("alone");
        BatterySummary vpp = results.battery("vpp");
        assertThat(alone.cumulativeBandMw()).isPositive();
        for (ToDoubleFunction<BatterySummary> value : List.<ToDoubleFunction<BatterySummary>>of(
                BatterySummary::revenueUsd,
                BatterySummary::costUsd,
                BatterySummary::cumulativeBandMw,
                BatterySummary::curtailedMwh,
                BatterySummary::fade,
                summary -> summary.meanScore().orElseThrow())) {
            double expected = value.applyAsDouble(alone);
            assertThat(value.applyAsDouble(vpp)).isCloseTo(expected, within(1e-6 * Math.abs(expected) + 1e-9));
        }
        assertThat(results.totals("vpp").shortPeriods())
                .isEqualTo(results.totals("alone").shortPeriods());
    }

    @Test
    void theControllerPlansOnThoseInServiceAndRetiresWithTheLast() {
        List<String> log = new CopyOnWriteArrayList<>();
        Results results = Scenario.parse("""
                duration = 9h, iso.step = 60s
                define.member { member-of = vpp, energy-mwh = 1 }
                batteries.old = ${define.member} { power-mw = 1, end-of-life = 0.00002 }
                batteries.tripped = ${define.member} { power-mw = 2, end-of-life = 0.00006 }
                batteries.late = ${define.member} { power-mw = 4, installed = 1h, end-of-life = 0.00006 }
                events = [{ at = 3h, until = 4h, set { "batteries.tripped.online" = false } }]
                aggregators.vpp {}
                """)
                .strategy("vpp", setup -> new Strategy() {
                    @Override
                    public Commitment plan(Horizon horizon) {
                        log.add("" + setup.battery().ratings().powerMw());
                        return Commitment.steady(horizon, Position.NONE, 0);
                    }

                    @Override
                    public void close() {
                        log.add("closed");
                    }
                })
                .run();
        assertThat(log).filteredOn(entry -> !entry.equals("closed")).startsWith("3.0", "7.0", "6.0", "4.0", "6.0");
        assertThat(log.indexOf("closed")).isLessThan(log.indexOf("4.0"));
        assertThat(results.batteries()).allMatch(BatterySummary::retired);
        assertThat(hours(results, "old")).hasSize(2);
        assertThat(hours(results, "vpp")).hasSameSizeAs(hours(results, "late")).hasSizeLessThan(9);
        assertThat(hours(results, "late").get(0).status()).isEqualTo(HourStatus.OFFLINE);
    }

    @Test
    void aMemberThatTripsBacksNoAward() {
        Results results = Scenario.parse(BUYER + """
                iso { hold = 1h, signal { type = sine, amplitude = 0 }, regulation-price = 10, shortfall = pro-rata }
                aggregators.vpp.controller { purchase-mw = 0, band-mw = 2 }
                events = [{ at = 30m, set { "batteries.b.online" = false } }]
                """).run();
        // Of the 2 MWh to hold, a has 0.5, and b has 2 for half of the hour.
        assertThat(results.battery("vpp").revenueUsd()).isCloseTo(20 * 1.5 / 2, within(1e-9));
    }

    /** Listens to every meter over an ideal link, and compares them step by step. */
    private static Results runAndCompareMeters(Scenario scenario, List<String> members) {
        Map<Long, double[]> byStep = new TreeMap<>();
        Results results = scenario.extend(hub -> {
                    Address auditor = hub.simulation().address("auditor");
                    Link<Reading> whole = hub.meter("vpp", auditor, Channel.IDEAL);
                    List<Link<Reading>> parts = members.stream()
                            .map(name -> hub.meter(name, auditor, Channel.IDEAL))
                            .toList();
                    hub.simulation()
                            .host(
                                    auditor,
                                    context -> Stream.concat(Stream.of(whole), parts.stream())
                                            .forEach(link -> context.collect(
                                                    link,
                                                    (reading, micros) ->
                                                            byStep.computeIfAbsent(micros, key -> new double[2])[
                                                                            link.equals(whole) ? 0 : 1] +=
                                                                    reading.meteredMw())));
                })
                .run();
        assertThat(byStep.values()).anyMatch(mw -> Math.abs(mw[0]) > 0.01);
        assertThat(byStep.values()).allMatch(mw -> Math.abs(mw[0] - mw[1]) < 1e-12);
        ToDoubleFunction<String> netMwh =
                name -> charged(results, name) - results.totals(name).flows().dischargedMwh();
        assertThat(netMwh.applyAsDouble("vpp"))
                .isCloseTo(members.stream().mapToDouble(netMwh).sum(), within(1e-9));
        return results;
    }

    private static List<String> names(String group, int count) {
        return Stream.iterate(1, i -> i + 1)
                .limit(count)
                .map(i -> group + "-" + i)
                .toList();
    }

    private static String lossy(String group, SplittableRandom random) {
        return """
                batteries.%s.links {
                  command { loss = %s, delay { type = uniform, min = 0s, max = %dms } }
                  telemetry { loss { type = burst, rate = %s, mean-length = 5 }, delay = %dms }
                }
                """.formatted(
                group, random.nextDouble(0.6), random.nextInt(50_000), random.nextDouble(0.6), random.nextInt(50_000));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void itsMeterIsTheSumOfTheirsWhateverTheLinksLose(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = random.nextInt(2, 9);
        runAndCompareMeters(
                Scenario.parse(
                        """
                seed = %d, duration = 2h, iso { rules = pjm, step = 10s }
                batteries.home {
                  count = %d, member-of = vpp, model = reservoir, efficiency = 0.9, auxiliary-mw = 0.001, telemetry-noise.soc = 0.05
                  energy-mwh { type = uniform, min = 0.01, max = 0.2 }, power-mw { type = uniform, min = 0.1, max = 1 }
                }
                aggregators.vpp { split = %s, controller { type = constant, band-mw = 0.5 }, links.signal { loss = 0.1, delay = 1500ms } }
                events = [{ at = %ds, until = 100m, set { "batteries.home-2.online" = false } }]
                """.formatted(seed, count, random.nextBoolean() ? "by-room" : "pro-rata", random.nextInt(5000))
                                + lossy("home", random)),
                names("home", count));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"pjm, 2h, 2s", "ercot, 28h, 20s"})
    void fiftyUnlikeMembersBidAsOne(String rules, String duration, String step) {
        List<String> members = new ArrayList<>(names("home", 44));
        members.addAll(names("lfp", 4));
        members.addAll(names("nmc", 2));
        Results results = runAndCompareMeters(
                Scenario.parse(FIFTY + "batteries.home.links { command.loss = 0.1, telemetry.loss = 0.1 }")
                        .set("iso.rules", rules)
                        .set("duration", duration)
                        .set("iso.step", step),
                members);
        assertThat(results.hours())
                .filteredOn(hour -> hour.bandMw() > 0)
                .map(HourResult::battery)
                .containsOnly("vpp");
        assertThat(hours(results, "vpp")).anyMatch(hour -> hour.bandMw() > 0.2);
        assertThat(results.battery("vpp").meanScore().orElseThrow()).isGreaterThan(0.9);
    }

    @Test
    void allHaveRowsAndTheBytesAreTheSameForAnyClockAndFromTheResolvedScenario() {
        String scenario = FIFTY + lossy("home", new SplittableRandom(1)) + """
                duration = 2h, iso { rules = pjm, step = 20s }, output { ticks = true, messages = true }, batteries.home.count = 3
                events = [{ at = 50m, set { "batteries.home-1.online" = false, "aggregators.vpp.links.meter.loss" = 0.5 } }]
                """;
        Path first = Cli.results(folder, "first", scenario, "--set", "clock.threads=1");
        Path second = folder.resolve("second");
        Cli.ok("run", first.resolve("scenario.conf"), "--out", second, "--set", "clock={threads = 3, window = 7s}");
        for (String table : List.of("hours", "periods", "years", "links", "ticks", "messages", "sample-messages")) {
            assertThat(Cli.read(first.resolve(table + ".csv")))
                    .as(table)
                    .contains("\nvpp,", "\nhome-2,", "\nnmc-1,")
                    .doesNotContain("NaN")
                    .isEqualTo(Cli.read(second.resolve(table + ".csv")));
        }
        assertThat(Cli.rows(first.resolve("links.csv"), "home-2"))
                .map(row -> row.text("link"))
                .containsExactly("telemetry", "command");
        assertThat(Cli.read(first.resolve("report.html"))).contains("\"vpp\"", "\"home-2\"");
    }

    @Test
    void aStudyGoesByTheAggregatorAndKeepsItsMembersRows() {
        Path file = Cli.write(
                folder.resolve("study.conf"), BUYER + "sweep.\"aggregators.vpp.split\" = [by-room, pro-rata]");
        Path out = folder.resolve("sweep");
        assertThat(Cli.ok("sweep", file, "--out", out)
                        .out()
                        .lines()
                        .filter(line -> line.matches("(by-room|pro-rata) .*")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("vpp", "-40"),
                        line -> assertThat(line).contains("vpp", "-30"));
        assertThat(Cli.rows(out.resolve("cases.csv"), "a"))
                .map(row -> row.text("member_of"))
                .containsExactly("vpp", "vpp");

        // A key of a member is tuned for its aggregator's money: the least is bought where that member is full.
        Path plain = Cli.write(folder.resolve("plain.conf"), BUYER + "aggregators.vpp.split = pro-rata");
        assertThat(Cli.ok(
                                "tune",
                                plain,
                                "--out",
                                folder.resolve("tune"),
                                "--key",
                                "batteries.a.soc",
                                "--from",
                                0.5,
                                "--to",
                                1,
                                "--runs",
                                3)
                        .out())
                .contains("batteries.a.soc = 1,");
    }

    @Test
    void aDrawDependsOnTheSeedAndTheNameAlone() {
        String scenario = """
                duration = 1h, iso.step = 60s
                batteries.a { model = reservoir, soc { type = uniform, min = 0.2, max = 0.4 }, controller.type = constant }
                """;
        List<Double> three = socs("three", scenario + "batteries.a.count = 3");
        assertThat(three).doesNotHaveDuplicates().allMatch(soc -> soc >= 0.2 && soc <= 0.4);
        assertThat(socs("five", scenario + "batteries.a.count = 5")).startsWith(three.toArray(Double[]::new));
        assertThat(socs("other", scenario + "batteries.a.count = 3, seed = 2")).doesNotContainAnyElementsOf(three);
    }

    private List<Double> socs(String name, String scenario) {
        return Csv.read(Cli.results(folder, name, scenario).resolve("hours.csv")).stream()
                .map(row -> Double.valueOf(row.text("soc")))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            batteries.a.member-of = vp                                  | did you mean vpp?
            batteries.a.controller.type = constant                      | set aggregators.vpp.controller
            batteries.a.links.signal.loss = 0.1                         | a member has only command and telemetry
            aggregators.vpp.links.command.loss = 0.1                    | is a link of an aggregator's members
            aggregators.other {}                                        | aggregators.other has no members
            aggregators.vpp.split = by-rooms                            | did you mean by-room?
            aggregators.vpp.energy-mwh = 3                              | aggregators.vpp.energy-mwh is not a setting
            batteries.vpp.controller.type = constant                    | a second battery named vpp
            batteries.a.soc { type = uniform, min = 0.5, max = 0.2 }    | batteries.a.soc.max is below min
            batteries.a.soc { type = uniform, min = 0.5, max = 1.0001 } | batteries.a.soc is 1.0001
            batteries.a { soc { type = uniform, min = 0, max = 1 }, sok = 1 } | batteries.a.sok is not a setting
            events = [{ at = 0s, set { "aggregators.vp.online" = false } }]   | names no aggregator
            """)
    void badInputIsNamed(String slip, String complaint) {
        assertThatThrownBy(() -> Scenario.parse(BUYER + slip).check())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }
}
