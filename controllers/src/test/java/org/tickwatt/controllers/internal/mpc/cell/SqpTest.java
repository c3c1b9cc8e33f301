package org.tickwatt.controllers.internal.mpc.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.limits.Guard;
import org.tickwatt.controllers.internal.limits.Restoring;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.MarginalCost;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.PlantModel;
import org.tickwatt.plant.PlantProvider;
import org.tickwatt.plant.PlantState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Converter;
import org.tickwatt.settings.Settings;
import org.tickwatt.testing.Fixtures;

/** Worked examples. The reservoir has 2 MWh and 1 MW, keeps 90% each way, and starts and ends half full. */
class SqpTest {
    private static final BatteryModel RESERVOIR =
            Tasks.battery("model = reservoir, energy-mwh = 2, power-mw = 1, efficiency = 0.9, levels = [0, 1]");
    private static final CellState HALF = new CellState(0.5, 0);

    private static Outlook quiet(MarketTerms terms, ReservePrices reserve, double... energy) {
        return Tasks.outlook(terms, HALF, 60, 60, seconds -> 0, Collections.nCopies(energy.length, reserve), energy);
    }

    private static Optimum solve(BatteryModel battery, Outlook outlook, Goal goal, Allowance... allowances) {
        return Sqp.onForecast()
                .solve(Tasks.problem(battery, outlook, goal, List.of(allowances)))
                .orElseThrow();
    }

    @Test
    void buysLowAndSellsWhatIsLeft() {
        Outlook outlook = quiet(Tasks.TRADING, ReservePrices.ZERO, 10, 100);
        assertThat(solve(RESERVOIR, outlook, Tasks.USUAL).objectiveUsd()).isCloseTo(81 - 10, within(1e-3));
        assertThat(solve(RESERVOIR, outlook, Tasks.goal(0, 20, 0.5, 0.5)).objectiveUsd())
                .isCloseTo(0.81 * 80 - 10, within(1e-3));
        assertThat(solve(RESERVOIR, outlook, Tasks.USUAL, new Allowance(0, 2, 0.45))
                        .objectiveUsd())
                .isCloseTo(35.5, within(1e-3));
    }

    @Test
    void restsWhereTheSpreadDoesNotPayTheLosses() {
        assertThat(solve(RESERVOIR, quiet(Tasks.TRADING, ReservePrices.ZERO, 90, 100), Tasks.USUAL)
                        .baselines())
                .map(Baseline::netMw)
                .allSatisfy(mw -> assertThat(mw).isCloseTo(0, within(1e-5)));
    }

    @Test
    void burnsNoEnergyWithinAPeriod() {
        Optimum best = solve(RESERVOIR, quiet(Tasks.TRADING, ReservePrices.ZERO, -100), Tasks.USUAL);
        assertThat(best.baselines().get(0).netMw()).isCloseTo(0, within(1e-5));
    }

    @Test
    void holdsEnergyAndKeepsPowerFree() {
        ReservePrices prices = new ReservePrices(0, 30, 20, 0);
        List<Double> held = solve(RESERVOIR, quiet(new MarketTerms(false, true, false, 2, 0), prices, 50), Tasks.USUAL)
                .lotsMw();
        assertThat(held.get(0)).isCloseTo(0.9 / 2, within(1e-4));
        assertThat(held.get(1)).isCloseTo(1 / 0.9 / 2, within(1e-4));
        double free = solve(
                        RESERVOIR, quiet(new MarketTerms(true, true, false, 0, 0.25), Tasks.band(30), 50), Tasks.USUAL)
                .lotsMw()
                .get(0);
        assertThat(free).isCloseTo(0.8, within(1e-4));
    }

    @Test
    void comesAsNearToTheTerminalLevelAsAWonAwardAllows() {
        Outlook won = quiet(Tasks.TRADING, Tasks.band(30), 50).fixing(0, Reserve.band(0.7));
        Optimum best = solve(RESERVOIR, won, Tasks.goal(0, 0, 1, 1));
        assertThat(best.lotsMw()).containsExactly(0.7);
        assertThat(best.baselines().get(0).netMw()).isCloseTo(0.3, within(1e-6));
    }

    @Test
    void pricesARestByTheLifeThatItTakesFromAUsualBattery() {
        BatteryModel aged = Tasks.battery("model = reservoir, ageing = naumann-lfp");
        Outlook outlook = quiet(MarketTerms.PAPER, ReservePrices.ZERO, 50);
        double squarePerHour = Math.pow(1.2571e-5 * 0.60225, 2) * 3600;
        // Life goes as (calendar + cycling)², so the calendar's square counts 1 / its share of a daily cycle's fade.
        double calendarShare = 0.0425531 / (0.0425531 + 0.0247093);
        assertThat(solve(aged.on(PlanningModels.reservoirFor(aged.storage())), outlook, Tasks.USUAL)
                        .objectiveUsd())
                .isCloseTo(-12_000 * 500 * squarePerHour / calendarShare, withinPercentage(1));
    }

    @Test
    void aPlugInAgesByALawAndIsChargedForIt() {
        record Lossless(CellState summary) implements PlantState {
            @Override
            public Step step(double chargeMw, double seconds) {
                return new Taken(new Lossless(new CellState(summary.soc() + chargeMw * seconds / 3600, 0)));
            }
        }
        PlantProvider provider = new PlantProvider() {
            @Override
            public String type() {
                return "lossless";
            }

            @Override
            public PlantModel configure(Settings settings, Ratings ratings) {
                return Lossless::new;
            }
        };
        Outlook outlook = Tasks.outlook(MarketTerms.PAPER, HALF, 60, 2, Tasks::waves, List.of(Tasks.band(15)), 20);
        double[] bandsMw = Stream.of("lossless, ageing = naumann-lfp", "reservoir, ageing = naumann-lfp", "lossless")
                .map(keys -> Fixtures.read("model = " + keys, battery -> BatteryModel.read(battery, List.of(provider))))
                .mapToDouble(
                        battery -> solve(battery, outlook, Tasks.USUAL).lotsMw().get(0))
                .toArray();
        assertThat(bandsMw[0])
                .isPositive()
                .isCloseTo(bandsMw[1], withinPercentage(1))
                .isLessThan(bandsMw[2] / 2);
    }

    @Test
    void learnsALimitThatAPlugInOnlyRefuses() {
        record Weak(CellState summary) implements PlantState {
            @Override
            public Step step(double chargeMw, double seconds) {
                return -chargeMw > 2 * summary.soc()
                        ? new Refused(Limit.PEAK_POWER)
                        : new Taken(new Weak(new CellState(summary.soc() + chargeMw * seconds / 3600, 0)));
            }
        }
        PlantProvider provider = new PlantProvider() {
            @Override
            public String type() {
                return "weak";
            }

            @Override
            public PlantModel configure(Settings settings, Ratings ratings) {
                return Weak::new;
            }
        };
        BatteryModel battery =
                Fixtures.read("model = weak", settings -> BatteryModel.read(settings, List.of(provider)));
        Outlook outlook = Tasks.outlook(MarketTerms.PAPER, HALF, 60, 2, Tasks::waves, List.of(Tasks.band(50)), 20);
        Commitment plan = Tasks.commitment(solve(battery, outlook, Tasks.USUAL));
        assertThat(plan.bids().get(0).mw()).isBetween(0.8, 1.1);
        assertThat(Guard.check(
                        plan,
                        Horizon.of(outlook),
                        new Restoring(Tasks.asset(battery), Horizon.of(outlook).market()),
                        0.5))
                .isEqualTo(plan);
    }

    @Test
    void aBugIsNoFailedSolve() {
        Sqp broken = new Sqp(() -> new SlotModels() {
            @Override
            public Point steps(Problem problem) {
                return new Shooting(0).steps(problem);
            }

            @Override
            public List<SlotModel> model(Problem problem, List<Point> plan) {
                throw new IllegalStateException("a bug");
            }
        });
        Problem onThePapersCell = Tasks.problem(
                Tasks.paper(1, 4, Converter.IDEAL), quiet(Tasks.TRADING, Tasks.band(30), 50), Tasks.USUAL, List.of());
        assertThatThrownBy(() -> broken.solve(onThePapersCell)).hasMessage("a bug");
    }

    @Test
    void aCurveCrossesEachPriceAtThatPricesOptimum() {
        BatteryModel battery = Tasks.paper(1, 4, Converter.of(0.95));
        Function<ReservePrices, Problem> task = prices -> Tasks.problem(
                battery,
                Tasks.outlook(Tasks.TRADING, HALF, 30, 4, Tasks::waves, List.of(prices), 40, 40),
                Tasks.USUAL,
                List.of());
        List<Offer.Step> curve = new MarginalCost(Sqp.onForecast(), 40, 1)
                .bid(task.apply(new ReservePrices(0, 0, 0, 10)))
                .orElseThrow()
                .curves()
                .get(0);
        for (double price : new double[] {15, 30}) {
            double best = Sqp.onForecast()
                    .solve(task.apply(new ReservePrices(price, 0, 0, 10)))
                    .orElseThrow()
                    .lotsMw()
                    .get(0);
            assertThat(best).isBetween(0.2, 3.8);
            assertThat(curve.stream()
                            .filter(step -> step.usdPerMw() <= price)
                            .mapToDouble(Offer.Step::mw)
                            .sum())
                    .isCloseTo(best, within(0.15));
        }
    }
}
