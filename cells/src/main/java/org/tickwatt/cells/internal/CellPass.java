package org.tickwatt.cells.internal;

/**
 * Takes many steps at known powers, parallel in time. It guesses every step's state and current from a {@link Sketch},
 * evaluates all of them as one {@link CellBatch}, and then goes through them in order and corrects each to first order.
 * A step whose guess was too far off is solved the plain way instead.
 *
 * <p>It suits planners, who know their powers ahead. It does not suit the plant, whose last bits would then depend on
 * how many steps it takes at once.
 */
public final class CellPass {
    /** The most steps at once. So few keep the arrays in the fastest cache. */
    public static final int SIZE = 180;

    private static final ThreadLocal<CellPass> OF_THREAD = ThreadLocal.withInitial(CellPass::new);

    /** How far a guess may be off. The error left is of the order of its square. */
    public enum Accuracy {
        FINE(0.01, 2e-4),
        ROUGH(0.2, 0.01);

        private final double oneHourCurrents;
        private final double soc;

        Accuracy(double oneHourCurrents, double soc) {
            this.oneHourCurrents = oneHourCurrents;
            this.soc = soc;
        }
    }

    /** The input: each step's power. */
    public final double[] mw = new double[SIZE];
    /** The steps taken. Its soc and fade hold one more value: the state after the last. */
    public final CellBatch batch =
            new CellBatch(new CellStep(new PaperModel(CellModel.A123_LFP, 1, false), CellStep.MIDPOINT, 0), SIZE + 1);
    /** One over the batch's powerQ. */
    public final double[] qPerMw = new double[SIZE];

    public final BatchCurvature curvature = new BatchCurvature(batch);

    private double soc;
    private double fade;
    private double qTolerance;
    private double socTolerance;

    private CellPass() {}

    /**
     * Begins a run. A thread has one pass, so that a fleet needs no memory for them; this ends the thread's last run, of
     * which nothing carries over.
     */
    public static CellPass begin(CellStep step, Accuracy accuracy, double soc, double fade) {
        CellPass pass = OF_THREAD.get();
        pass.batch.use(step);
        pass.soc = soc;
        pass.fade = fade;
        pass.qTolerance = accuracy.oneHourCurrents * step.oneHourQ();
        pass.socTolerance = accuracy.soc;
        return pass;
    }

    /**
     * Takes the run's next steps, and returns how many: fewer only if no current gives the next one's power.
     *
     * @param first how many steps the run has taken
     */
    public int advance(int count, Sketch sketch, int first, int stepsPerStretch) {
        guess(count, sketch, first, stepsPerStretch);
        batch.evaluate(0, count);
        int k = correct(0, count);
        for (int solved = -1; k < count && k > solved && batch.solve(k, soc, fade, mw[k]); k = correct(k, count)) {
            solved = k;
        }
        batch.soc[k] = soc;
        batch.fade[k] = fade;
        return k;
    }

    private void guess(int count, Sketch sketch, int first, int stepsPerStretch) {
        CellBatch b = batch;
        double qPerCurrent = 1 / (b.step.mwPerWatt * b.step.area);
        double socPerQ = b.step.socPerQ;
        double x = soc;
        int stretch = first / stepsPerStretch;
        int next = stepsPerStretch - first % stepsPerStretch;
        for (int k = 0; k < count; k++) {
            if (k == next) {
                stretch++;
                next += stepsPerStretch;
            }
            double q = qPerCurrent * sketch.mwPerVolt(stretch, mw[k]);
            b.soc[k] = x;
            b.fade[k] = fade;
            b.q[k] = q;
            x += socPerQ * q;
        }
    }

    /** Stops at the first step whose guess was too far off, and returns its index. */
    private int correct(int from, int until) {
        CellBatch b = batch;
        ElectrodeBatch n = b.anode;
        double socPerQ = b.step.socPerQ;
        double fadePerSide = b.step.fadePerSide;
        double x = soc;
        double f = fade;
        // The fade hardly moves the current. Taking it from the guesses there lets a step begin before the last has
        // ended.
        double guessedFade = fade;
        int k = from;
        for (; k < until; k++) {
            double perMw = 1 / b.powerQ[k];
            double dx = x - b.soc[k];
            double df = guessedFade - b.fade[k];
            double dq = (mw[k] - b.power[k] - b.powerF[k] * df) * perMw - b.powerX[k] * perMw * dx;
            if (!(Math.abs(dq) < qTolerance && Math.abs(dx) + df < socTolerance && perMw > 0)) {
                break;
            }
            double q = b.q[k] + dq;
            double growth = b.sideGrowth(k, dq, dx);
            double side = b.side[k] * growth;
            guessedFade += fadePerSide * b.side[k];
            // The optimum hangs on this slope, so the flattening of asinh is counted too.
            double flattening = q * n.g[k] * n.g[k] * n.damping[k] * n.damping[k] * dq;
            b.sideQ[k] *= growth * (1 - flattening);
            b.sideX[k] *= growth;
            b.volts[k] += b.voltsQ[k] * dq + b.voltsX[k] * dx;
            b.side[k] = side;
            b.q[k] = q;
            b.soc[k] = x;
            b.fade[k] = f;
            qPerMw[k] = perMw;
            x += socPerQ * q;
            f += fadePerSide * side;
        }
        soc = x;
        fade = f;
        return k;
    }
}
