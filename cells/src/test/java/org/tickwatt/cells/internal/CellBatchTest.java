package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The batch, and the pass and the lanes that are built on it, against the plain step. */
class CellBatchTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aBatchGivesWhatThePlainStepDoes() {
        for (CellModel cell : Runs.CELLS) {
            CellStep s = new CellStep(new PaperModel(cell, 2, false), CellStep.BACKWARD_EULER, 4);
            CellBatch b = new CellBatch(s, 101);
            for (int k = 0; k < 101; k++) {
                b.soc[k] = k == 50 ? 0.01 : random.nextDouble(0.1, 0.7);
                b.fade[k] = random.nextDouble(0.2);
                b.q[k] = k == 50 ? 0 : random.nextDouble(-6, 6);
            }
            b.evaluate(0, 101);
            assertThat(b.power[50]).as("outside the tables").isNaN();
            BatchCurvature c = new BatchCurvature(b);
            c.evaluate(50);
            for (int k = 0; k < 50; k++) {
                assertThat(s.evaluate(b.soc[k], b.fade[k], b.q[k])).isTrue();
                assertClose(1e-9, b.side[k], s.side, b.sideQ[k], s.sideQ, b.sideX[k], s.sideX);
                assertClose(1e-9, b.negative[k], s.negative, b.positive[k], s.positive);
                assertClose(
                        1e-9, b.volts[k], s.volts, b.voltsQ[k], s.voltsQ, b.voltsX[k], s.voltsX, b.voltsF[k], s.voltsF);
                assertClose(
                        1e-9, b.power[k], s.power, b.powerQ[k], s.powerQ, b.powerX[k], s.powerX, b.powerF[k], s.powerF);
                s.curvature();
                assertClose(1e-9, c.sideQq[k], s.sideQq, c.sideQx[k], s.sideQx, c.sideXx[k], s.sideXx);
                // The plain step takes the positive electrode's curvature with the side current, and the batch without.
                assertClose(
                        1e-6 + 10 * s.side, c.powerQq[k], s.powerQq, c.powerQx[k], s.powerQx, c.powerXx[k], s.powerXx);
            }
        }
    }

    private static void assertClose(double share, double... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            assertThat(pairs[i]).as("pair %d", i / 2).isCloseTo(pairs[i + 1], within(share * Math.abs(pairs[i + 1])));
        }
    }

    @Test
    void aPassEndsWhereThePlainStepsDoWhateverItsSketch() {
        int stopped = 0;
        for (int i = 0; i < 48; i++) {
            PaperModel model = new PaperModel(Runs.CELLS.get(i % 4), 1, false);
            double[] mw = Runs.scaled(Runs.signal(random, 400), random.nextDouble(12), i % 3 == 0 ? -3 : 0);
            CellStep plain = new CellStep(model, CellStep.BACKWARD_EULER, 2);
            double soc = 0.45;
            double fade = 0.1;
            int steps = 0;
            for (; steps < mw.length && plain.solve(soc, fade, mw[steps]); steps++) {
                soc += plain.socPerQ * plain.q;
                fade += plain.fadePerSide * plain.side;
            }

            CellStep step = new CellStep(model, CellStep.BACKWARD_EULER, 2);
            Sketch sketch = Sketch.flat(step, random.nextDouble(), 0.1, random.nextDouble(30), 40);
            CellPass pass = CellPass.begin(step, CellPass.Accuracy.FINE, 0.45, 0.1);
            int taken = 0;
            int last = 100;
            for (; taken < mw.length && last == 100; taken += last) {
                System.arraycopy(mw, taken, pass.mw, 0, 100);
                last = pass.advance(100, sketch, taken, 10);
            }
            assertThat(taken).as("run %d", i).isEqualTo(steps);
            assertThat(pass.batch.soc[last]).isCloseTo(soc, within(1e-6));
            assertClose(1e-4, pass.batch.fade[last] - 0.1, fade - 0.1);
            stopped += steps < mw.length ? 1 : 0;
        }
        assertThat(stopped).isBetween(4, 24);
    }

    @Test
    void lanesDeliverWhatStoragesDoAtEveryLimit() {
        Set<Bound> met = EnumSet.noneOf(Bound.class);
        for (int i = 0; i < 12; i++) {
            PaperModel model = new PaperModel(Runs.CELLS.get(i % 4), 1, i % 3 == 1);
            Levels levels = i % 3 == 2 ? new Levels(0, 1) : Levels.USUAL;
            Condition start = new Condition(random.nextDouble(0.06, 0.8), 0.15);
            CellLanes lanes = new CellLanes(model, levels, 5, 10);
            lanes.start(4, start);
            Storage[] storages = new Storage[4];
            double[][] asked = new double[4][];
            for (int lane = 0; lane < 4; lane++) {
                storages[lane] = model.open(start, levels);
                asked[lane] = Runs.scaled(Runs.signal(random, 120), lane == 0 ? 25 : 5, lane == 0 ? 0 : 2 * lane - 4);
            }
            for (int k = 0; k < 120; k++) {
                double[] mw = {asked[0][k], asked[1][k], asked[2][k], asked[3][k]};
                lanes.step(mw);
                for (int lane = 0; lane < 4; lane++) {
                    double delivered = storages[lane].step(asked[lane][k], 10);
                    Bound bound = storages[lane].bound();
                    assertThat(mw[lane]).as("%d: %s", i, bound).isCloseTo(delivered, within(bound == null ? 0 : 0.005));
                    if (bound != null) {
                        met.add(bound);
                    }
                }
            }
            for (int lane = 0; lane < 4; lane++) {
                Condition end = storages[lane].condition();
                assertThat(lanes.condition(lane).soc()).isCloseTo(end.soc(), within(1e-5));
                assertClose(2e-4, lanes.condition(lane).fade() - 0.15, end.fade() - 0.15);
            }
        }
        assertThat(met).contains(Bound.FULL, Bound.EMPTY, Bound.SURFACE, Bound.VOLTAGE, Bound.PEAK_POWER);
    }
}
