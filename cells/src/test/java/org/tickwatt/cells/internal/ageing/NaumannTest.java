package org.tickwatt.cells.internal.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tickwatt.cells.internal.Cell;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Laws;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.cells.internal.physics.BpxModel;
import org.tickwatt.cells.internal.physics.Lab;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

class NaumannTest {
    private static final Law NAUMANN = Laws.builtIn("naumann-lfp");
    private static final double YEAR = 365 * 86_400;

    private static Storage reservoir(double ambientC, double soc, double fade) {
        return new AgedModel(new Reservoir(1), NAUMANN, 0.2, ambientC).open(new Condition(soc, fade), new Levels(0, 1));
    }

    @Test
    void aYearAtRestCostsThePublishedFadeOnEveryModel() {
        for (double[] check : new double[][] {{25, 0.04252}, {40, 0.05919}}) {
            for (StorageModel cells :
                    List.of(new Reservoir(1), Lab.battery(Lab.M50, Fidelity.DFN, Heat.heldAt(check[0])))) {
                Storage storage =
                        new AgedModel(cells, NAUMANN, 0.2, check[0]).open(new Condition(0.5, 0), Levels.USUAL);
                for (int day = 0; day < 365; day++) {
                    storage.step(0, YEAR / 365);
                }
                assertThat(storage.condition().fade()).isCloseTo(check[1], within(1e-5));
                assertThat(storage.condition().level()).isCloseTo(0.5, within(1e-12));
            }
        }
    }

    @Test
    void aThousandCyclesCostThePublishedFade() {
        Wear wear = new Wear(NAUMANN, new Condition(0.1, 0));
        // The law counts equivalent full cycles, so a thousand take 2500 half cycles of depth 0.8.
        double level = 0.1;
        for (int step = 0; step < 2500 * 8; step++) {
            level += step / 8 % 2 == 0 ? 0.1 : -0.1;
            wear.pass(level, 25, 360);
            wear.pass(level, 25, 1000);
        }
        assertThat(Math.sqrt(wear.sum(1))).isCloseTo(0.05693, within(1e-5));
    }

    @Test
    void theCalendarLawIsAsFarFromItsMeasurementsAsPublished() {
        Map<List<String>, Double> fresh = new HashMap<>();
        List<Csv.Row> rows = Csv.read(Needs.shared("data/cells/naumann-calendar.csv"));
        double squares = 0;
        for (Csv.Row row : rows) {
            double newAh = fresh.computeIfAbsent(row.cells().subList(0, 2), condition -> row.number("capacity_ah"));
            Storage storage = reservoir(row.number("temp_c"), row.number("soc"), 0);
            storage.step(0, 3600 * row.number("hours"));
            squares += Math.pow(storage.condition().fade() - (1 - row.number("capacity_ah") / newAh), 2);
        }
        assertThat(Math.sqrt(squares / rows.size())).isCloseTo(0.014, within(0.0005));
    }

    @Test
    void fadeHardlyMovesWithTheStep() {
        BpxModel cells = Lab.battery(Lab.M50, Fidelity.SPME, Lab.cooled(25, 10));
        BpxModel filmed = new BpxModel(cells.assembly(), 1, cells.heat(), true, Optional.of(Cell.A123_LFP.film()));
        for (StorageModel model : List.of(new AgedModel(cells, NAUMANN, 0.2, 25), filmed)) {
            double[] fades = IntStream.of(1, 7)
                    .mapToDouble(parts -> {
                        Storage storage = model.open(new Condition(0.5, 0), Levels.USUAL);
                        for (int step = 0; step < 1800 * parts; step++) {
                            storage.step(Lab.wave(2 * (step / parts)), 2.0 / parts);
                        }
                        return storage.condition().fade();
                    })
                    .toArray();
            assertThat(fades[0]).isPositive().isCloseTo(fades[1], withinPercentage(0.1));
        }
    }

    @Test
    void fadeTakesCapacityAway() {
        for (StorageModel cells : List.of(new Reservoir(1), Lab.battery(Lab.M50, Fidelity.SPM, Heat.OFF))) {
            DoubleUnaryOperator heldMwh = fade -> {
                Storage storage =
                        AgedModel.ageless(cells, 25).open(new Condition(0.9 * (1 - fade), fade), Levels.USUAL);
                return IntStream.range(0, 600)
                        .mapToDouble(minute -> -storage.step(-0.1, 60) / 60)
                        .sum();
            };
            assertThat(heldMwh.applyAsDouble(0.15) / heldMwh.applyAsDouble(0)).isCloseTo(0.85, within(0.002));
        }
    }
}
