package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DeferringTest {
    private static final int TRIES = Integer.getInteger("deferring.tries", 120);

    /** From a trickle to far beyond the cell's peak, with a drift that runs into the levels. */
    @Test
    void deferredStepsDeliverAndEndAsPlainOnesDo() {
        int curtailed = 0;
        for (int seed = 0; seed < TRIES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PaperModel model = new PaperModel(Runs.CELLS.get(seed % 4), 1, random.nextInt(3) == 0);
            Levels levels =
                    seed % 5 == 0 ? new Levels(0, 1) : new Levels(random.nextDouble(0.3), random.nextDouble(0.7, 1));
            double fade = random.nextDouble(0.5);
            Condition start = new Condition(random.nextDouble(0.3, 0.7) * (1 - fade), fade);
            Storage plain = model.open(start, levels);
            Storage deferring = model.openForTicks(start, levels);
            double band = Math.pow(10, random.nextDouble(-2, 1.5));
            for (double mw : Runs.scaled(Runs.signal(random, 9000), band, random.nextDouble(-0.5, 0.5) * band)) {
                double seconds = seed % 2 == 0 ? 2 : random.nextDouble(2);
                double deliveredMw = plain.step(mw, seconds);
                if (deferring.step(mw, seconds) != deliveredMw) {
                    throw new AssertionError("seed " + seed + " delivered another power");
                }
                if (deliveredMw != mw) {
                    curtailed++;
                    assertThat(deferring.bound()).isEqualTo(plain.bound());
                }
            }
            assertThat(deferring.condition()).as("seed %d", seed).isEqualTo(plain.condition());
            assertThat(deferring.volts()).as("seed %d", seed).isEqualTo(plain.volts());
        }
        assertThat(curtailed).isGreaterThan(TRIES * 100);
    }

    @Test
    void anHourOfUsualRegulationNeedsOneLook() {
        PaperModel model = new PaperModel(CellModel.A123_LFP, 1, false);
        Leeway leeway = Leeway.of(model, Levels.USUAL, new Condition(0.5, 0), 1);

        for (int step = 0; step < 1800; step++) {
            assertThat(leeway.take(0.5 * Math.sin(step / 50.0), 2)).isTrue();
        }
        assertThat(leeway.take(1.01, 2)).isFalse();
        assertThat(Leeway.of(model, Levels.USUAL, new Condition(0.9, 0), 1)).isNull();
    }
}
