package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.protocol.Agent;
import org.tickwatt.market.protocol.AgentProvider;
import org.tickwatt.market.protocol.AgentSource;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.ClearingProvider;
import org.tickwatt.market.protocol.ClearingRule;
import org.tickwatt.market.protocol.ClearingSource;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.market.protocol.PastAward;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** Agents and clearing rules of one's own, in code, as plug-ins and as processes. */
class AgentsTest {
    private static final String MARKET = """
            duration = 3h
            iso { step = 10s, regulation-price = 30, energy-price = 40, energy.sell = true }
            """;

    @TempDir
    Path folder;

    /** Sells 2 MW, follows the signal perfectly with 1 MW, and burns fuel for so much an hour. */
    private static class Generator extends Agent {
        private final double fuelUsdPerHour;

        Generator(Member member, double fuelUsdPerHour) {
            super(member);
            this.fuelUsdPerHour = fuelUsdPerHour;
        }

        @Override
        protected Offers offer(Bulletin bulletin) {
            return Offers.of(bulletin.open(), 1, 5);
        }

        @Override
        protected Output step(Step step) {
            return new Output(step.regulationMw() - 2, -2, fuelUsdPerHour * step.seconds() / 3600);
        }
    }

    public static final class GeneratorType implements AgentProvider {
        @Override
        public String type() {
            return "test-generator";
        }

        @Override
        public AgentSource configure(Settings settings) {
            double usd = settings.number("fuel", Range.ANY);
            return member -> new Generator(member, usd);
        }
    }

    public static final class TariffType implements ClearingProvider {
        @Override
        public String type() {
            return "test-tariff";
        }

        @Override
        public ClearingSource configure(Settings settings) {
            double usd = settings.number("price", Range.ANY);
            return random -> book -> new ClearingRule.Result(
                    usd, book.steps().stream().map(step -> step.mw() / 2).toList());
        }
    }

    @Test
    void plugInsAreSweptByTheirKeys() {
        Path file = Cli.write(folder.resolve("study.conf"), MARKET + """
                agents.g { type = test-generator, fuel = 50 }
                iso.clearing { type = test-tariff, price = 10 }
                sweep { "agents.g.fuel" = [50, 70], "iso.clearing.price" = [10, 20] }
                """);
        Cli.ok("sweep", file, "--out", folder.resolve("out"));
        assertThat(Csv.read(folder.resolve("out/cases.csv")))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.number("profit_usd"))
                        .isCloseTo(
                                3 * (80 + 0.5 * row.number("iso.clearing.price") - row.number("agents.g.fuel")),
                                within(1e-6)));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"pjm", "ercot", "gb-dr", "ercot-stacked"})
    void anAgentWithoutLimitsIsBackedAndScoresInFull(String rules) {
        Results results = Scenario.load(Needs.ROOT.resolve("scenarios/examples/markets/" + rules + ".conf"))
                .set("batteries", Map.of())
                .duration(Duration.ofHours(36))
                .agent("g", member -> new Generator(member, 0))
                .run();
        assertThat(results.battery("g").meanScore().orElseThrow()).isCloseTo(1, within(1e-6));
        assertThat(results.totals("g").shortPeriods()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aGeneratorIsWarnedWhereItCannotSell(boolean sells) {
        Results results = Scenario.parse(MARKET)
                .set("iso.energy.sell", sells)
                .agent("g", member -> new Generator(member, 0))
                .run();
        assertThat(results.battery("g").revenueUsd()).isCloseTo(3 * (30 + (sells ? 80 : 0)), within(1e-6));
        assertThat(results.warnings())
                .filteredOn(warning -> warning.startsWith("agent g had a base point below zero"))
                .hasSize(sells ? 0 : 1);
    }

    @Test
    void parametersOfAnAgentThatNobodySuppliesAskForItsType() {
        Scenario misnamed = Scenario.parse(MARKET + "agents.hydro.parameters.mwh = 40")
                .agent("hidro", member -> new Generator(member, 0));
        assertThatThrownBy(misnamed::check).hasMessageContaining("agents.hydro has parameters but no type");
    }

    @Test
    void aStoreBelowEmptyEndsTheRun() {
        Scenario scenario = Scenario.parse(MARKET).agent("g", member -> new Generator(member, 0) {
            @Override
            protected Headroom headroom() {
                return new Headroom(-0.5, 1, 1, 1);
            }
        });
        assertThatThrownBy(scenario::run).hasMessageContainingAll("g.agent", "dischargeableMwh=-0.5", "negative");
    }

    @Test
    void aLateSignalCountsForThePartOfAStepAfterItsArrival() {
        List<Double> askedMw = new ArrayList<>();
        Scenario.parse(MARKET + "iso.signal = 0.5, agents.g.links.signal.delay = 4s")
                .agent("g", member -> new Generator(member, 0) {
                    @Override
                    protected Output step(Step step) {
                        askedMw.add(step.regulationMw());
                        return super.step(step);
                    }
                })
                .run();
        assertThat(askedMw).hasSize(3 * 360).startsWith(-0.3, -0.5);
    }

    @Test
    void aControllerHearsOfItsAwardsAndScoresOnlyOnceTheyAreKnown() {
        List<List<PastAward>> heard = new ArrayList<>();
        Results results = Scenario.parse(MARKET + """
                        duration = 30h
                        iso { settlement = pjm-2012, clearing { type = auction, requirement-mw = 0.4 } }
                        batteries.a { model = reservoir, links.signal.delay = 20s }""")
                .strategy("a", setup -> new Strategy() {
                    @Override
                    public void hear(Bulletin bulletin) {
                        heard.add(bulletin.history());
                    }

                    @Override
                    public Commitment plan(Horizon horizon) {
                        return Commitment.steady(
                                horizon, Position.of(horizon.market().reserves(), product -> 0.5), 0);
                    }
                })
                .set("batteries.a.controller.offer-price", 7)
                .set("batteries.a.controller.lead", "5m")
                .run();
        List<PastAward> beforeHour4 = heard.get(3);
        assertThat(beforeHour4).map(PastAward::awardMw).containsExactly(0.0, 0.4, 0.4, 0.4);
        for (int hour = 1; hour < 4; hour++) {
            Settlement paid = results.hours().get(hour).settlement();
            assertThat(beforeHour4.get(hour).offeredMw()).isEqualTo(0.5);
            assertThat(beforeHour4.get(hour).usdPerMwh()).isEqualTo(paid.regulationUsdPerMw());
            assertThat(beforeHour4.get(hour).score().orElse(-1))
                    .isCloseTo(hour < 3 ? paid.score().orElseThrow() : -1, within(1e-12));
        }
        assertThat(heard.get(heard.size() - 1)).hasSize(25);
    }

    /** The periods of data without an end once overflowed, so that none was ever published. */
    @ParameterizedTest
    @ValueSource(ints = {5, 15, 60})
    void pastEnergyPricesArePublishedWhereTheDataHaveNoEnd(int minutes) {
        List<Integer> published = new ArrayList<>();
        Scenario.parse(MARKET + "iso.energy.period = " + minutes + "m")
                .agent("g", member -> new Generator(member, 0) {
                    @Override
                    protected Offers offer(Bulletin bulletin) {
                        published.add(bulletin.quotes(member.market().energy())
                                .published()
                                .end());
                        return super.offer(bulletin);
                    }
                })
                .run();
        assertThat(published).containsExactly(0, 60 / minutes, 120 / minutes);
    }

    @Test
    void anAwardAboveTheOfferIsNamed() {
        Scenario scenario = Scenario.parse(MARKET)
                .agent("g", member -> new Generator(member, 0))
                .clearing(random -> book -> new ClearingRule.Result(1, List.of(1.5)));
        assertThatThrownBy(scenario::run).hasMessageContainingAll("0h 0m 0s", "awarded 1.5 MW to g", "offers 1.0 MW");
    }

    @Tag("slow")
    @Test
    void aSilentProcessEndsTheRunAndIsGone() {
        Path pid = folder.resolve("pid");
        String script = "echo $$ > pid; read open; echo '{\"protocol\": 1}'; read start; echo '{}'; exec sleep 600";
        Scenario scenario = Scenario.parse(MARKET)
                .set(
                        "agents.g",
                        Map.of(
                                "type",
                                "process",
                                "command",
                                List.of(Child.needsProgram("sh"), "-c", script),
                                "directory",
                                folder,
                                "timeout",
                                "1s"))
                .allowExec();
        assertThatThrownBy(scenario::run)
                .hasMessageContainingAll("g.agent failed at 0h 0m 0s", "gave no answer within its timeout of 1s");
        assertThat(ProcessHandle.of(Long.parseLong(Cli.read(pid).strip())).filter(ProcessHandle::isAlive))
                .isEmpty();
    }
}
