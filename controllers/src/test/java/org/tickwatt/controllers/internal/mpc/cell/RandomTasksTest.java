package org.tickwatt.controllers.internal.mpc.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.limits.Guard;
import org.tickwatt.controllers.internal.limits.Restoring;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;

/** Every kind of storage in every kind of market. {@code -Dfuzz.tries} asks for more. */
class RandomTasksTest {
    private static final List<String> BATTERIES = List.of(
            "voltage-limits = true",
            "ageing = naumann-lfp, levels = [0, 1]",
            "model = reservoir, levels = [0, 1]",
            "model = reservoir, ageing = naumann-lfp",
            "cell = lg-m50, ageing = naumann-lfp, voltage-limits = true, heat { transfer-w-m2k = 10, max-c = 35 }",
            "cell = lg-m50, sei.base = a123-lfp, levels = [0.02, 0.98]");
    private static final List<String> CONVERTERS = List.of(
            "",
            "efficiency = 0.9",
            "efficiency = 0.97, auxiliary-mw = 0.02",
            "efficiency { load = [0.1, 1], value = [0.93, 0.98] }");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("fuzz.tries", 14));
    }

    private record Case(BatteryModel plant, Problem task) {}

    /** Over so many hours, a reduced model's plan may need the guard now and then. */
    @Test
    void plansHoldOnThePlantsOwnPhysics() {
        List<Integer> backedOff = seeds().filter(seed -> {
                    Case drawn = draw(seed);
                    Optional<Optimum> best = Sqp.onForecast().solve(drawn.task());
                    assertThat(best).as("seed %d", seed).isPresent();
                    Commitment plan = Tasks.commitment(best.orElseThrow());
                    return !Guard.check(
                                    plan,
                                    drawn.task().horizon(),
                                    new Restoring(
                                            Tasks.asset(drawn.plant()),
                                            drawn.task().market()),
                                    0.5)
                            .equals(plan);
                })
                .boxed()
                .toList();
        assertThat(backedOff).hasSizeLessThanOrEqualTo((int) seeds().count() / 25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void impossibleAwardsStillGetAPlan(int seed) {
        Problem free = draw(seed).task();
        Horizon won = free.horizon()
                .withLots(lot -> lot.fromSlot() == 0
                        ? lot.fixedAt(free.battery().ratings().powerMw())
                        : lot);
        Problem task =
                new Problem(free.asset(), won, Tasks.goal(free.goal().fadeUsdPerPercent(), 0, 0.85, 0.85), List.of());
        assertThat(Sqp.onForecast().solve(task)).as("seed %d", seed).isPresent();
    }

    private static Case draw(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = "energy-mwh = 2, power-mw = " + pick(random, 0.5, 2.0, 4.0, 12.0) + "\n"
                + BATTERIES.get(seed % BATTERIES.size()) + "\n" + CONVERTERS.get(random.nextInt(CONVERTERS.size()));
        BatteryModel plant = Tasks.battery(text);
        MarketTerms terms = new MarketTerms(
                random.nextBoolean(),
                random.nextInt(4) > 0,
                random.nextBoolean(),
                pick(random, 0.0, 0.0, 0.25, 1.0),
                pick(random, 0.0, 0.25));
        double top = pick(random, 0.0, 30.0, 100.0, 2000.0);
        List<ReservePrices> reserve = Stream.generate(() -> terms.symmetric()
                        ? Tasks.band(top * random.nextDouble(-0.1, 1))
                        : new ReservePrices(0, top * random.nextDouble(), top * random.nextDouble(), 0))
                .limit(pick(random, 1, 2, 4))
                .toList();
        double size = pick(random, 0.0, 0.3, 1.0, 1.0);
        double phase = random.nextDouble(1000);
        double fade = pick(random, 0.0, 0.05, 0.15);
        Outlook outlook = Tasks.outlook(
                terms,
                new CellState(random.nextDouble(0.35, 0.65) * (1 - fade), fade),
                pick(random, 5, 15, 30),
                4,
                seconds -> size * Tasks.waves(seconds + phase),
                reserve,
                random.doubles(8, -60, 200).toArray());
        Goal goal = Tasks.goal(pick(random, 0.0, 4000.0, 24_000.0), pick(random, 0.0, 10.0), 0.4, 0.6);
        Problem task = Tasks.problem(
                plant.on(PlanningModels.forSolver(Fidelity.REDUCED, plant.storage())), outlook, goal, List.of());

        return new Case(plant, task);
    }

    @SafeVarargs
    private static <T> T pick(SplittableRandom random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
