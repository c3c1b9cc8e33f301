package org.tickwatt.plant.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;

class ConverterTest {
    private static final Converter CURVE = new Converter(List.of(0.2, 1.0, 2.0), List.of(0.9, 0.98, 0.96), 0.01);

    @Test
    void theEfficiencyIsLinearBetweenItsPointsAndHeldBeyond() {
        assertThat(DoubleStream.of(0.1, 0.6, 1.5, 3).map(CURVE::efficiency).toArray())
                .containsExactly(new double[] {0.9, 0.94, 0.97, 0.96}, within(1e-12));
        assertThat(CURVE.toCellsMw(0.61)).isCloseTo(0.6 * 0.94, within(1e-12));
        assertThat(CURVE.toCellsMw(-0.59)).isCloseTo(-0.6 / 0.94, within(1e-12));
    }

    @Test
    void theWayBackIsTheInverse() {
        for (double mw = -3; mw < 3; mw += 0.013) {
            assertThat(CURVE.toMeterMw(CURVE.toCellsMw(mw))).isCloseTo(mw, within(1e-12));
        }
    }

    @Property(tries = 200, seed = "1")
    void aReservoirHoldsItsMeteredEnergyLessItsLosses(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double mwh = random.nextDouble(0.1, 300);
        double mw = mwh * random.nextDouble(0.25, 10);
        double low = random.nextDouble(0.8, 1);
        double high = random.nextBoolean() ? low : random.nextDouble(0.8, 1);
        double auxiliaryMw = random.nextBoolean() ? 0 : mw * random.nextDouble(0.02);
        Levels levels =
                random.nextBoolean() ? new Levels(0, 1) : new Levels(random.nextDouble(0.4), random.nextDouble(0.6, 1));
        Converter converter = new Converter(List.of(0.0, 2 * mw), List.of(low, high), auxiliaryMw);
        Pack pack = new Pack(
                new BatteryModel(new Reservoir(mwh), new Ratings(mwh, mw, mw, mw), converter, levels),
                new CellState(0.5, 0));

        double meteredMwh = 0;
        double lostMwh = 0;
        for (int i = 0; i < 500; i++) {
            double hours = Math.pow(10, random.nextDouble(-8, -0.5));
            double deliveredMw = pack.step(mw * random.nextDouble(-1.3, 1.3), 3600 * hours);
            double throughMw = deliveredMw - auxiliaryMw;
            double efficiency = low + (high - low) * Math.abs(throughMw) / (2 * mw);
            meteredMwh += deliveredMw * hours;
            lostMwh += hours
                    * (auxiliaryMw
                            + (throughMw > 0 ? throughMw * (1 - efficiency) : -throughMw * (1 / efficiency - 1)));
            assertThat(pack.state().soc()).isCloseTo(0.5 + (meteredMwh - lostMwh) / mwh, within(1e-9));
            assertThat(pack.state().soc()).isBetween(levels.min() - 2e-9, levels.max() + 2e-9);
        }
    }
}
