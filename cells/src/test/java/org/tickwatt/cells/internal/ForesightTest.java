package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class ForesightTest {
    private static final int TRIES = Integer.getInteger("foresight.tries", 60);

    private static boolean holds(Storage start, double[] mw, double seconds) {
        Storage storage = start.copy();
        for (double each : mw) {
            if (!storage.tryStep(each, seconds)) {
                return false;
            }
        }
        return true;
    }

    /** A verdict could be wrong only near the largest band that holds, so that is where they are tried. */
    @Test
    void noVerdictContradictsTheSteps() {
        int[] verdicts = new int[2];
        for (int seed = 0; seed < TRIES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PaperModel model = new PaperModel(Runs.CELLS.get(seed % 4), 1, random.nextInt(4) == 0);
            Levels levels = new Levels(random.nextDouble(0.3), random.nextDouble(0.7, 1));
            double fade = random.nextDouble(0.2);
            Storage start = model.open(new Condition(random.nextDouble(0.2, 0.8) * (1 - fade), fade), levels);
            double seconds = random.nextInt(4) == 0 ? 1 : 2;
            double[] signal = Runs.signal(random, random.nextInt(3) == 0 ? 450 : 1800);
            double drift = random.nextDouble(-0.2, 0.2);
            DoubleFunction<double[]> plan = band -> Runs.scaled(signal, band, drift * band);
            double largest = 0;
            for (double stride = 16; stride > 5e-4; stride /= 2) {
                largest += holds(start, plan.apply(largest + stride), seconds) ? stride : 0;
            }
            for (double share : new double[] {0.5, 0.9, 0.97, 0.99, 1, 1.001, 1.01, 1.03, 1.1, 1.5, 4}) {
                double[] mw = plan.apply(share * largest);
                Verdict verdict = start.foresee(mw, seconds);
                if (verdict != Verdict.UNSURE) {
                    assertThat(verdict == Verdict.HOLDS)
                            .as("seed %d at %s", seed, share)
                            .isEqualTo(holds(start, mw, seconds));
                    verdicts[verdict == Verdict.HOLDS ? 0 : 1]++;
                }
            }
        }
        assertThat(verdicts[0]).as("holds").isGreaterThan(TRIES);
        assertThat(verdicts[1]).as("breaks").isGreaterThan(TRIES / 2);
    }

    @Test
    void aPlanAtThePlannersMarginNeedsNoSteps() {
        double[] mw = new double[1800];
        for (int k = 0; k < mw.length; k++) {
            mw[k] = 3 * Math.sin(k / 90.0 + 1) + Math.sin(k / 17.0);
        }
        PaperModel model = new PaperModel(CellModel.A123_LFP, 1, false);
        Condition start = new Condition(0.45, 0.1);
        Storage free = model.open(start, Levels.USUAL);
        double highest = 0;
        for (double each : mw) {
            assertThat(free.tryStep(each, 2)).isTrue();
            highest = Math.max(highest, free.condition().level());
        }
        assertThat(model.open(start, new Levels(0.1, highest + 0.01)).foresee(mw, 2))
                .isEqualTo(Verdict.HOLDS);
        assertThat(model.open(start, new Levels(0.1, highest)).foresee(mw, 2)).isEqualTo(Verdict.UNSURE);
        assertThat(model.open(start, new Levels(0.1, highest - 0.01)).foresee(mw, 2))
                .isEqualTo(Verdict.BREAKS);
    }

    @Test
    void aDigestKeepsEachBlocksMeanVarianceAndTrend() {
        Digest digest = new Digest(new double[] {1, 1, 1, 5, 3, 3, 1, 1}, 10);
        assertThat(digest.stride).isEqualTo(2);
        assertThat(digest.values)
                .containsExactly(new double[] {2 - Math.sqrt(3), 2 + Math.sqrt(3), 3, 1}, within(1e-12));
    }
}
