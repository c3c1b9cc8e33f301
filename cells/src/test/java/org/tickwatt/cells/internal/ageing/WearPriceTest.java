package org.tickwatt.cells.internal.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Laws;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.physics.Lab;

class WearPriceTest {
    private static AgedModel reservoir(String law, double endOfLife) {
        return new AgedModel(new Reservoir(1), Laws.builtIn(law), endOfLife, 25);
    }

    /** Each day on a storage opened from the battery's condition, as a controller plans. */
    @ParameterizedTest
    @CsvSource({
        "naumann-lfp, 0.2, 1",
        "naumann-lfp, 0.3, 6",
        "gasper-lfp, 0.2, 1",
        "gasper-lfp, 0.4, 6",
        "gasper-nmc, 0.3, 1",
        "gasper-nmc, 0.2, 6"
    })
    void theChargesOfALifeAddUpToItsFadeAndTheFirstIsNotDear(String law, double endOfLife, int cyclesADay) {
        AgedModel model = reservoir(law, endOfLife);
        List<Double> charges = new ArrayList<>();
        for (Condition now = new Condition(0.1, 0); now.fade() < endOfLife; ) {
            Storage storage = model.open(now, Levels.USUAL);
            double before = storage.pricedFade();
            for (int half = 0; half < 2 * cyclesADay; half++) {
                storage.step((half % 2 == 0 ? 0.4 : -0.4) * (1 - now.fade()), 7200);
            }
            storage.step(0, 86_400 - cyclesADay * 14_400);
            charges.add(storage.pricedFade() - before);
            now = storage.condition();
        }
        double sum = charges.stream().mapToDouble(charge -> charge).sum();
        assertThat(sum).isCloseTo(endOfLife, withinPercentage(5));
        assertThat(charges.get(0)).isLessThan(1.5 * sum / charges.size());
    }

    private static double costOfGoingOn(AgedModel model, Condition from) {
        Storage storage = model.open(from, Levels.USUAL);
        double before = storage.pricedFade();
        storage.step(0.05, 360);
        storage.step(0.5, 360);
        return storage.pricedFade() - before;
    }

    @Test
    void aPlannerKnowsTheOpenHalfCycle() {
        AgedModel model = reservoir("naumann-lfp", 0.2);
        Storage plant = model.open(new Condition(0.1, 0), Levels.USUAL);
        plant.step(0.5, 3600);
        Condition told = plant.condition();
        assertThat(costOfGoingOn(model, told))
                .isGreaterThan(2 * costOfGoingOn(model, new Condition(told.soc(), told.fade())));
    }

    /** An hour whose shallow reversals vanish one by one as its purchase grows. */
    private static double lifeOfAnHour(AgedModel model, double purchaseMw) {
        Storage storage = model.open(new Condition(0.2, 0.05), new Levels(0, 1));
        double before = storage.pricedFade();
        for (int seconds = 0; seconds < 3600; seconds += 30) {
            storage.step(0.5 * Lab.wave(seconds) + purchaseMw, 30);
        }
        return storage.pricedFade() - before;
    }

    @Test
    void aPlansCostIsContinuous() {
        for (String law : Laws.NAMES) {
            AgedModel model = reservoir(law, 0.2);
            double[] costs = IntStream.range(0, 1000)
                    .mapToDouble(i -> lifeOfAnHour(model, 0.4 + 1e-4 * i))
                    .toArray();
            for (int i = 1; i < costs.length; i++) {
                assertThat(costs[i] / costs[i - 1]).as(law).isBetween(0.999, 1.001);
            }
        }
    }
}
