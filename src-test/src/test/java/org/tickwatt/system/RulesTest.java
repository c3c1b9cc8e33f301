package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.market.Flows;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.Revenue;
import org.tickwatt.market.Shortfall;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.PeriodResult;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Csv;

/** A worked example of each rule of today's markets, on a large reservoir that follows any signal. */
class RulesTest {
    private static final String QUIET = "iso.signal { type = square, amplitude = 0 }\n";

    @TempDir
    Path folder;

    private static Scenario scenario(String text) {
        return Scenario.parse("""
                iso { step = 1m, energy-price = 0 }
                batteries.a { model = reservoir, energy-mwh = 100, power-mw = 10, levels = [0, 1], controller.type = constant }
                """ + text);
    }

    private static List<PeriodSettlement> periods(Scenario scenario) {
        return scenario.run().periods().stream()
                .filter(period -> period.battery().equals("a"))
                .map(PeriodResult::settlement)
                .toList();
    }

    private static List<Double> each(List<PeriodSettlement> periods, ToDoubleFunction<PeriodSettlement> value) {
        return periods.stream()
                .map(period -> Math.rint(value.applyAsDouble(period) * 1e6) / 1e6 + 0)
                .toList();
    }

    private static List<Double> revenues(Scenario scenario) {
        return each(periods(scenario), period -> period.revenue().totalUsd());
    }

    private static PriceSource rising(Duration step) {
        return new PriceSource() {
            @Override
            public DoubleSupplier open(Instant start, RandomGenerator random) {
                return new AtomicInteger()::incrementAndGet;
            }

            @Override
            public Duration heldFor() {
                return step;
            }
        };
    }

    @Test
    void aBlockWithAClockChangeLastsThreeOrFiveHoursAndIsPaidItsPriceOnce() {
        Scenario fcr = scenario("""
                duration = 7h, batteries.a.controller.band-mw = 2
                iso { zone = "Europe/Berlin", period = 4h, price-per = block, regulation-price = 60 }
                """);
        assertThat(revenues(fcr.set("start", "2024-03-30T23:00:00Z")))
                .containsExactly(40.0, 40.0, 40.0, 30.0, 30.0, 30.0, 30.0);
        assertThat(revenues(fcr.set("start", "2024-10-26T22:00:00Z")))
                .containsExactly(24.0, 24.0, 24.0, 24.0, 24.0, 30.0, 30.0);
    }

    @Test
    void aBlockThatBeganBeforeTheRunIsPaidForItsRestAtItsMeanPrice() {
        Scenario gb = scenario("""
                start = "2024-01-10T00:00:00Z", duration = 5h, batteries.a.controller.band-mw = 1
                iso { zone = "Europe/London", period = 4h, first-block = 23h }
                """).price(PriceKind.REGULATION, rising(Duration.ofHours(1)));
        assertThat(revenues(gb)).containsExactly(2.0, 2.0, 2.0, 5.5, 5.5);
    }

    @Test
    void blocksFollowAClockThatIsHalfAnHourFromUtc() {
        Scenario india = scenario("duration = 2h, iso.zone = \"Asia/Kolkata\", batteries.a.controller.band-mw = 2")
                .price(PriceKind.REGULATION, rising(Duration.ofMinutes(30)));
        assertThat(revenues(india)).containsExactly(1.0, 2.5, 2.5, 4.5);
    }

    @Test
    void upAndDownAreAwardedFollowedAndPaidApart() {
        PeriodSettlement hour = periods(scenario("""
                duration = 1h, iso { directions = apart, up-price = 10, down-price = 3, signal.type = square }
                batteries.a.controller { up-mw = 4, down-mw = 1 }
                """)).get(0);
        assertThat(hour.revenue()).isEqualTo(new Revenue(43, 40, 3, 0, 0));
        assertThat(hour.flows()).isEqualTo(new Flows(0, 0, 0.5, 2));
        assertThat(hour.score().orElseThrow()).isCloseTo(1, within(1e-9));
    }

    @Test
    void aBandEarnsBothDirectionsPrices() {
        assertThat(revenues(scenario(
                        "duration = 1h, iso { up-price = 10, down-price = 3 }, batteries.a.controller.band-mw = 2")))
                .containsExactly(26.0);
    }

    @Test
    void eachDirectionHasItsOwnAuctionAndPayAsBidPaysEachItsOwnPrice() {
        Scenario auction = scenario("""
                duration = 4h
                iso { period = 4h, directions = apart, up-price = 50, down-price = 50 }
                iso.clearing { type = auction, requirement-mw = 3, down-requirement-mw = 1 }
                batteries.a.controller { band-mw = 2, offer-price = 10 }
                batteries.b = ${batteries.a} { controller.offer-price = 20 }
                """);
        Results uniform = auction.run();
        assertThat(uniform.totals("a").revenue()).isEqualTo(new Revenue(200, 4 * 2 * 20, 4 * 10, 0, 0));
        assertThat(uniform.totals("b").revenue()).isEqualTo(new Revenue(80, 4 * 20, 0, 0, 0));
        assertThat(auction.set("iso.pay", "as-bid").run().totals("a").revenue())
                .isEqualTo(new Revenue(120, 4 * 2 * 10, 4 * 10, 0, 0));
    }

    @Test
    void withoutAnOfferPriceAControllerBidsItsForecast() {
        Scenario asBid = scenario("duration = 3h, iso.pay = as-bid, batteries.a.controller.band-mw = 1")
                .price(PriceKind.REGULATION, rising(Duration.ofHours(1)));
        assertThat(revenues(asBid)).containsExactly(1.0, 2.0, 3.0);
        assertThat(revenues(asBid.set("batteries.a.controller.forecast.price", "persistence")))
                .containsExactly(0.0, 1.0, 2.0);
    }

    @Test
    void aBidOfTheForecastAllowsForTheScoreByWhichAnAuctionRanksIt() {
        Results results = scenario("""
                duration = 2h, iso { pay = as-bid, regulation-price = 30, clearing { type = auction, requirement-mw = 5 } }
                batteries.a { max-charge-mw = 0.5, controller.band-mw = 1 }
                """).run();
        double score = results.hours().get(0).settlement().score().orElseThrow();
        assertThat(score).isLessThan(0.99);
        assertThat(results.hours().get(1).settlement().revenueUsd()).isCloseTo(30 * score, within(1e-6));
    }

    @Test
    void energyIsSoldAndBoughtByThePeriodAlsoAtNegativePrices() {
        Scenario selling = scenario(
                        "duration = 1h, iso.energy { period = 15m, sell = true }, batteries.a.controller.load-mw = 4")
                .price(PriceKind.ENERGY, rising(Duration.ofMinutes(5)))
                .event(Duration.ofMinutes(45), "iso.energy-price", -7);
        assertThat(revenues(selling)).containsExactly(2.0, 5.0, 8.0, -7.0);
        assertThat(revenues(selling.set("iso.energy.sell", false))).containsOnly(0.0);
    }

    @Test
    void activatedEnergyIsUnpaidOrPriced() {
        Scenario called = scenario("""
                duration = 1h, batteries.a.controller.band-mw = 2
                iso { regulation-price = 0, energy-price = 30, energy.period = 30m, signal { type = square, period = 1h } }
                """);
        assertThat(revenues(called)).containsExactly(0.0, 0.0);
        List<PeriodSettlement> priced = periods(called.set("iso.energy.activated", "priced"));
        assertThat(each(priced, period -> period.revenue().energyUsd() - period.costUsd()))
                .containsExactly(30.0, -30.0);
    }

    @Test
    void aGateAtATimeOfDayClearsTheNextLocalDayAtOnce() {
        Scenario dayAhead = scenario("""
                start = "2024-11-02T05:00:00Z", duration = 50h, batteries.a.controller.band-mw = 1
                iso { zone = "America/Chicago", gate-day-before = "10:00", regulation-price = 1 }
                """);
        assertThat(revenues(dayAhead).subList(22, 26)).containsExactly(0.0, 0.0, 1.0, 1.0);
        // The offer of 10:00 is lost on the first day, so all 25 hours of the second go without.
        Results lost = dayAhead.event(Duration.ofHours(10), Duration.ofHours(11), "batteries.a.links.offer.loss", 1)
                .run();
        assertThat(lost.battery("a").lateOffers()).isEqualTo(25);
        assertThat(lost.warnings()).singleElement().asString().contains("first 24 h");
        assertThat(lost.hours().get(49).bandMw()).isEqualTo(1);

        Scenario slow = dayAhead.set("batteries.a.controller.solve-time", "5m");
        assertThat(slow.run().battery("a").revenueUsd()).isZero();
        assertThat(slow.set("batteries.a.controller.lead", "5m")
                        .run()
                        .battery("a")
                        .revenueUsd())
                .isEqualTo(26);
    }

    @Test
    void aGateMayLieTwoDaysAheadAndALateOfferMayRepeatTheLast() {
        Scenario early = scenario(
                        "duration = 60h, iso { period = 4h, gate-closure = 48h, regulation-price = 1 }, batteries.a.controller.band-mw = 1")
                .event(Duration.ofHours(4), Duration.ofHours(5), "batteries.a.links.offer.loss", 1);
        assertThat(early.run().battery("a").revenueUsd()).isEqualTo(8);
        assertThat(early.set("iso.late", "repeat-last").run().battery("a").revenueUsd())
                .isEqualTo(12);
    }

    @Test
    void aFirstDailyPlanIsMadeAtOnceAndMeetsTheGatesThatAreStillOpen() {
        Results results = scenario("""
    start = "2024-01-10T23:00:00Z", duration = 26h, iso.rules = gb-dc
    batteries.a.controller { band-mw = 1, purchase-mw = 0.1, horizon = day, replan = day }
    """).run();
        assertThat(results.hours().subList(0, 2))
                .map(hour -> Math.rint(10 * hour.settlement().purchaseMw()))
                .containsExactly(0.0, 1.0);
        assertThat(results.hours().subList(23, 25)).map(HourResult::bandMw).containsExactly(0.0, 1.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "iso.gate-closure = 12h",
                "iso.energy.gate = 60m",
                "batteries.a.links.prices.delay = 1s",
                "batteries.a.controller { lead = 1m, solve-time = 1m }",
                "iso.rules = gb-dr"
            })
    void aFirstDailyPlanCountsOnNothingThatItCanNoLongerSet(String obstacle) {
        // It would sell in the first hour, and then buy more than a battery that had not sold can take.
        Results results = scenario(QUIET + """
                duration = 24h, iso { energy.sell = true, regulation-price = 1 }
                batteries.a { energy-mwh = 10, controller { type = low-fidelity, horizon = day, replan = day } }
                """ + obstacle)
                .price(PriceKind.ENERGY, (start, random) -> {
                    AtomicInteger hour = new AtomicInteger();
                    return () -> List.of(100, 10, 50).get(Math.min(2, hour.getAndIncrement()));
                })
                .run();
        assertThat(results.battery("a").curtailedMwh()).isLessThan(1e-6);
        assertThat(results.battery("a").lateOffers()).isZero();
        assertThat(results.hours().get(1).state().soc()).isCloseTo(1, within(1e-6));
        assertThat(results.hours().get(0).solve().orElseThrow().durationMicros())
                .isPresent();
    }

    @Test
    void aBasePointThatMissesItsGateLeavesTheEarlierOne() {
        Scenario trading = scenario("""
                duration = 2h, iso { energy { period = 30m, sell = true, gate = 30m }, period = 4h }
                batteries.a.controller { purchase-mw = 2, replan = 30m, solve-time = 1m }
                """);
        assertThat(each(periods(trading), period -> period.flows().purchasedMwh()))
                .containsOnly(0.0);
        assertThat(each(
                        periods(trading.set("batteries.a.controller.lead", "31m")),
                        period -> period.flows().purchasedMwh()))
                .containsExactly(0.0, 0.0, 1.0, 1.0);
    }

    @Test
    void aShortfallShowsAndCostsWhatTheMarketSays() {
        Scenario low = scenario(QUIET + """
                duration = 1h, iso { directions = apart, hold = 30m, up-price = 10 }
                batteries.a { soc = 0.02, efficiency = 0.9, controller.up-mw = 6 }
                """);
        assertThat(each(periods(low), period -> period.shortfall().holdMwh())).containsExactly(3 - 1.8);
        assertThat(revenues(low)).containsExactly(60.0);
        assertThat(revenues(low.set("iso.shortfall", "pro-rata"))).containsExactly(36.0);
        assertThat(revenues(low.set("iso.shortfall", "unpaid"))).containsExactly(0.0);
        assertThat(low.run().warnings()).singleElement().asString().contains("back its award in 1 period");

        Scenario busy = scenario(QUIET
                + "duration = 1h, iso.keep-free = 0.25, batteries.a.controller { band-mw = 8, purchase-mw = 1.5 }");
        assertThat(each(periods(busy), period -> period.shortfall().powerMw())).containsExactly(1.5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTrippedBatteryIsNotPaidForBeingAvailable(boolean sells) {
        Scenario tripped = scenario(
                        QUIET
                                + "duration = 4h, iso { period = 4h, regulation-price = 10 }, batteries.a.controller.band-mw = 2")
                .set("iso.energy.sell", sells)
                .event(Duration.ofMinutes(105), Duration.ofHours(3), "batteries.a.online", false);
        assertThat(revenues(tripped)).containsOnly(20.0);
        assertThat(revenues(tripped.set("iso.shortfall", "pro-rata"))).containsExactly(20.0, 15.0, 0.0, 20.0);
        assertThat(revenues(tripped.set("iso.shortfall", "unpaid"))).containsExactly(20.0, 0.0, 0.0, 20.0);
        double missingMw = sells ? 2 : 0;
        assertThat(each(periods(tripped), period -> period.shortfall().powerMw()))
                .containsExactly(0.0, missingMw, missingMw, 0.0);
    }

    @Test
    void aPredictedStateKeepsToTheLoadsRating() {
        List<Double> socs = new CopyOnWriteArrayList<>();
        scenario("duration = 3h, batteries.a.max-load-mw = 2")
                .scheduler("a", setup -> outlook -> {
                    socs.add(outlook.state().soc());
                    return Schedule.steady(outlook, Reserve.NONE, -8);
                })
                .set("batteries.a.controller.lead", "30m")
                .run();
        assertThat(socs.get(1)).isCloseTo(0.48, within(1e-9));
    }

    @Test
    void holdAndKeepFreeBindAGuardedPlan() {
        Scenario fixed = scenario(QUIET + "duration = 1h, batteries.a.controller { type = fixed-band, band-mw = 10 }");
        assertThat(periods(fixed.set("iso.keep-free", 0.25)).get(0).award()).isEqualTo(Reserve.band(8));
        Scenario guarded = scenario(
                QUIET
                        + "duration = 1h, iso.hold = 1h, batteries.a { soc = 0.032, controller { band-mw = 10, guard = true } }");
        assertThat(periods(guarded).get(0))
                .returns(Reserve.band(3), PeriodSettlement::award)
                .returns(Shortfall.NONE, PeriodSettlement::shortfall);
    }

    /** Of 50 MWh, with 2 delivered in the first half-hour, 48 are due from the second and 50 again from the sixth. */
    @Test
    void britainsEnergyToHoldFallsByWhatIsDeliveredAndClimbsBack() {
        Scenario gb = scenario("""
                start = "2024-01-10T23:00:00Z", duration = 4h, iso { rules = gb-dr, gate-day-before = null, gate-closure = 0s, energy.gate = 0s }
                batteries.a { power-mw = 100, controller.up-mw = 50 }
                """).signal((start, random) -> {
            AtomicInteger calls = new AtomicInteger();
            return () -> calls.getAndIncrement() < 900 ? 0.08 : 0;
        });
        assertThat(each(periods(gb), period -> period.shortfall().holdMwh()))
                .containsExactly(0.0, 0.0, 0.0, 0.0, 0.0, 2.0, 2.0, 2.0);
    }

    private static Scenario pjm(String text) {
        return scenario("""
                iso { rules = pjm, gate-closure = 0s, regulation-price = 12, signal { type = square, period = 2m } }
                batteries.a.controller.band-mw = 2
                """ + text);
    }

    @Test
    void pjmScoresAndPaysEachFiveMinutesAfterTheFirstTen() {
        // With a rating of 1.5 MW the error is a quarter of the award. Off line it is all of it, and nothing is paid.
        List<PeriodSettlement> periods =
                periods(pjm("duration = 1h, batteries.a { max-charge-mw = 1.5, max-discharge-mw = 1.5 }")
                        .event(Duration.ofMinutes(15), Duration.ofMinutes(20), "batteries.a.online", false));
        assertThat(each(periods, period -> period.score().orElse(-1)).subList(0, 7))
                .containsExactly(-1.0, -1.0, 0.75, 0.0, 0.75, 0.75, 0.75);
        assertThat(each(periods, period -> period.revenue().reserveUsd()).subList(0, 5))
                .containsExactly(2.0, 2.0, 1.5, 0.0, 1.5);
    }

    @Test
    void pjmsScoreHasNoFloor() {
        Scenario opposite = pjm(
                "duration = 1h, iso.allowance = 0s, batteries.a.links.signal.delay = 1m, batteries.a.signal-timeout = 5m");
        assertThat(periods(opposite).get(4).score()).hasValue(-1);
    }

    @Test
    void pjmsMileageRatioIsAnIntervalsMileageOverTheUsual() {
        Scenario calming = pjm("duration = 2h, iso { step = 2s, performance-price = 6 }")
                .signal((start, random) -> {
                    AtomicInteger calls = new AtomicInteger();
                    return () -> (calls.get() < 1800 ? 0.9 : 0.3) * (calls.getAndIncrement() % 2 * 2 - 1);
                });
        List<PeriodSettlement> periods = periods(calming);
        assertThat(periods.get(5).revenue().performanceUsd()).isCloseTo(1, withinPercentage(1));
        assertThat(periods.get(17).revenue().performanceUsd()).isCloseTo(0.5, withinPercentage(1));
    }

    @Test
    void aBarredResourceRequalifiesAfterTwoUnpaidTests() {
        Scenario barred = pjm("duration = 6h, iso.score { history-hours = 2, warm-up = 0s }")
                .event(Duration.ZERO, Duration.ofHours(2), "batteries.a.links.signal.loss", 1);
        Results results = barred.run();
        assertThat(results.hours())
                .map(hour -> Math.rint(hour.settlement().revenueUsd()))
                .containsExactly(0.0, 0.0, 0.0, 0.0, 24.0, 24.0);
        assertThat(results.hours().subList(2, 4))
                .allMatch(hour -> hour.status() == HourStatus.DISQUALIFIED && hour.bandMw() == 2);
    }

    @Test
    void theSettlementOf2025AloneKeepsHourlyAwards() {
        assertThat(periods(scenario("duration = 2h, iso.settlement = pjm-2025")))
                .hasSize(2);
    }

    /** What each round is told of the energy prices of the next hours, which are 1, 2, 3 and so on. */
    private static List<Double> toldAt(int hour, String published) {
        List<List<Double>> told = new CopyOnWriteArrayList<>();
        scenario("duration = 15h")
                .price(PriceKind.ENERGY, rising(Duration.ofHours(1)))
                .set("iso.energy.published", published)
                .scheduler("a", setup -> outlook -> {
                    told.add(outlook.slots().stream()
                            .map(Outlook.Slot::energyUsdPerMwh)
                            .toList());
                    return Schedule.steady(outlook, Reserve.NONE, 0);
                })
                .set("batteries.a.controller.horizon", "24h")
                .set("batteries.a.controller.lead", "1h")
                .set("batteries.a.controller.forecast.price", "persistence")
                .run();
        return told.get(hour);
    }

    @Test
    void aPriceIsSeenOnlyOnceItIsPublished() {
        assertThat(Collections.max(toldAt(12, "real-time"))).isEqualTo(13);
        assertThat(Collections.max(toldAt(12, "first-period"))).isEqualTo(14);
        assertThat(Collections.max(toldAt(12, "13:00"))).isEqualTo(24);
        assertThat(Collections.max(toldAt(13, "13:00"))).isEqualTo(38);
    }

    @Test
    void tradingHoldsTheChargeOfAControllerWithoutForesight() {
        Scenario blind = Scenario.parse("""
                duration = 24h, iso { rules = pjm, step = 10s }
                batteries.a { model = reservoir, controller { type = fixed-band, band-mw = 2, guard = false, forecast.signal = persistence } }
                """);
        double hourly = blind.run().battery("a").curtailedMwh();
        assertThat(blind.set("batteries.a.controller.replan", "5m")
                        .run()
                        .battery("a")
                        .curtailedMwh())
                .isLessThan(hourly / 2);
    }

    private static String withoutWarnings(Path file) {
        return Cli.read(file).replaceAll("\"warnings\": .*", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "pjm", "ercot", "fcr", "afrr", "gb-dc", "gb-dm", "gb-dr"})
    void printedRulesAndTheResolvedScenarioGiveTheSameBytesForAnyWindow(String name) {
        Cli.write(folder.resolve("mine.conf"), Cli.ok("rules", name).out());
        String rest = """
                duration = 31h, iso.step = 30s
                batteries.a { energy-mwh = 2, power-mw = 1, model = reservoir, links.award.delay = 1s, controller { type = fixed-band, band-mw = 0.4 } }
                """;
        Path builtIn = Cli.results(folder, "built-in", rest + "iso.rules = " + name);
        Path copied = Cli.results(folder, "copied", rest + "iso.rules = mine.conf, clock { window = 7m, threads = 1 }");
        Path again = Cli.results(folder, "again", Cli.read(builtIn.resolve("scenario.conf")));
        for (String file : List.of("hours.csv", "periods.csv", "summary.json")) {
            // Warnings tell of defaults, which the resolved scenario has written out.
            assertThat(List.of(copied, again))
                    .map(out -> withoutWarnings(out.resolve(file)))
                    .containsOnly(withoutWarnings(builtIn.resolve(file)));
        }
        assertThat(Csv.read(builtIn.resolve("hours.csv")).get(30).number("band_mw"))
                .isEqualTo(0.4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "iso.rules = ercto|did you mean ercot?",
                "iso.step = 7s|divide a minute",
                "iso.period = 5h|divide a day",
                "iso.energy.period = 2h|must be 5m",
                "iso.gate-day-before = noon|local time",
                "iso { gate-day-before = \"10:00\", gate-closure = 1h }|keep one",
                "iso.gate-closure = 49h|limit of 48h",
                "iso.score.mileage-mean = 30m|whole number of hours",
                "iso.zone = Berlin|not a time zone",
                "batteries.a.controller.replan = 2h|longer than the horizon",
                "batteries.a.controller.replan = 15m|whole number of hours",
                "batteries.a.controller.up-mw = 1|directions = apart",
                "batteries.a.levels = [0.9, 0.1]|from low to high",
                "batteries.a.model = resevoir|did you mean reservoir?",
                "batteries.a.efficiency { load = [0.05, 0.1], value = [0.4, 0.9] }|steeply"
            })
    void badRulesAreRefused(String text, String message) {
        assertThatThrownBy(scenario(text)::check)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"gb-dr, iso.hold-recovery", "pjm, iso.score.requalify", "pjm, batteries.a.controller.rebalance"})
    void whatTheManualCallsOffCanBeWrittenSo(String rules, String key) {
        String text = "duration = 2h, iso.rules = " + rules + ", batteries.a.controller.band-mw = 1, " + key;
        assertThat(periods(scenario(text + " = off"))).isEqualTo(periods(scenario(text + " = null")));
        assertThatThrownBy(scenario(text + " = on")::check).hasMessageContaining(key + " must be off, or an object");
    }

    @Test
    void anEmptyFileOfRulesIsNotThePapersMarket() {
        Cli.write(folder.resolve("mine.conf"), "");
        Cli.run("check", Cli.write(folder.resolve("a.conf"), "iso.rules = mine.conf, batteries.a {}"))
                .expect(2, "mine.conf, which has no settings");
    }
}
