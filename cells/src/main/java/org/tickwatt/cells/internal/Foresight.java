package org.tickwatt.cells.internal;

/**
 * Judges a run of powers for the paper's cell from a pass over its {@link Digest}, at a fraction of the cost of its steps.
 * It gives a verdict only by a margin that is several times the digest's error.
 */
final class Foresight {
    /**
     * The soc may be off by this, by a share of all that has moved, and by a multiple of all that the blocks lose through
     * their spread of powers, of which the digest knows only the variance.
     */
    private static final double LEAST_DOUBT = 2e-3;

    private static final double DOUBT_PER_SOC_MOVED = 1e-3;
    private static final double DOUBT_PER_SOC_LOST = 1.5;
    /** In one step of the digest. */
    private static final double MOST_SOC_MOVED = 0.08;

    /** Shorter runs are as quickly stepped. */
    private static final int LEAST_STRIDE = 3;

    private final PaperModel model;
    private final Levels levels;
    private final double[] mw;
    private final double seconds;

    private double doubt = LEAST_DOUBT;
    /** The most by which the soc surely passes a level, and the most by which it may. */
    private double surely = Double.NEGATIVE_INFINITY;

    private double possibly = Double.NEGATIVE_INFINITY;
    private double lowestSoc;
    private double highestSoc;
    private double lowestMw;
    private double highestMw;
    private double fade;

    private Foresight(PaperModel model, Levels levels, double[] mw, double seconds) {
        this.model = model;
        this.levels = levels;
        this.mw = mw;
        this.seconds = seconds;
    }

    static Verdict of(PaperModel model, Levels levels, double soc, double fade, double[] mw, double seconds) {
        return mw.length % 2 == 0 ? new Foresight(model, levels, mw, seconds).judge(soc, fade) : Verdict.UNSURE;
    }

    private Verdict judge(double soc, double startFade) {
        Digest digest = new Digest(mw, seconds);
        if (digest.stride < LEAST_STRIDE) {
            return Verdict.UNSURE;
        }
        findExtremePowers();
        lowestSoc = soc;
        highestSoc = soc;
        fade = startFade;
        int length = digest.values.length;
        CellStep step = new CellStep(model, CellStep.MIDPOINT, digest.stride * seconds);
        Sketch sketch = Sketch.flat(step, soc, fade, typical(digest.values), length);
        CellPass pass = CellPass.begin(step, CellPass.Accuracy.ROUGH, soc, fade);
        double reach = Math.max(highestMw, -lowestMw) * step.ratedQPerMw() * step.socPerQ;
        if (reach > MOST_SOC_MOVED) {
            return Verdict.UNSURE;
        }
        boolean whole = true;
        // In thirds of an hour, since a plan that breaks often does so early.
        for (int first = 0; first < length && whole && surely <= 0; first += CellPass.SIZE / 3) {
            int count = Math.min(CellPass.SIZE / 3, length - first);
            System.arraycopy(digest.values, first, pass.mw, 0, count);
            int taken = pass.advance(count, sketch, first, 1);
            sketch.redraw(first, pass, taken);
            if (!judgePass(pass, taken, reach / Corner.LEAST_POWER_GAIN, sketch, first, digest.stride)) {
                return Verdict.UNSURE;
            }
            whole = taken == count;
        }
        return verdict(whole);
    }

    /** False if the digest is no guide. */
    private boolean judgePass(CellPass pass, int count, double reach, Sketch sketch, int first, int stride) {
        for (int k = 0; k + 1 < count && surely <= 0; k += 2) {
            if (!doubtBlock(pass, k)) {
                return false;
            }
            judgeBlock(pass.batch, k, reach, sketch, first + k, stride);
        }
        return true;
    }

    private static double typical(double[] values) {
        double squares = 0;
        for (double value : values) {
            squares += value * value;
        }
        return Math.sqrt(squares / values.length);
    }

    private void findExtremePowers() {
        for (double power : mw) {
            if (power > highestMw) {
                highestMw = power;
            }
            if (power < lowestMw) {
                lowestMw = power;
            }
        }
    }

    /** Adds the doubt of the block that two steps of the digest stand for. False if they are no guide to it. */
    private boolean doubtBlock(CellPass pass, int k) {
        CellBatch b = pass.batch;
        double moved = Math.abs(b.q[k]) + Math.abs(b.q[k + 1]);
        double lost = Math.abs((pass.qPerMw[k] - pass.qPerMw[k + 1]) * (pass.mw[k] - pass.mw[k + 1])) / 4;
        fade = b.fade[k + 2];
        doubt += b.step.socPerQ * (DOUBT_PER_SOC_MOVED * moved + DOUBT_PER_SOC_LOST * lost) + (fade - b.fade[k]);
        return Math.min(b.powerQ[k], b.powerQ[k + 1]) * b.step.ratedQPerMw() > Corner.LEAST_POWER_GAIN;
    }

    /**
     * Judges the levels in such a block.
     *
     * @param reach the most that the soc can be from the nearer of the block's ends
     */
    private void judgeBlock(CellBatch b, int k, double reach, Sketch sketch, int stretch, int stride) {
        double full = levels.max() * (1 - fade);
        double empty = levels.min() * (1 - fade);
        double high = Math.max(b.soc[k], b.soc[k + 2]) + reach;
        double low = Math.min(b.soc[k], b.soc[k + 2]) - reach;
        if (high + doubt > full || low - doubt < empty) {
            // Near a level, the run's own steps are followed at the sketched voltages.
            double socPerCurrent = b.step.socPerQ / (stride * b.step.mwPerWatt * b.step.area);
            double soc = b.soc[k];
            high = Double.NEGATIVE_INFINITY;
            low = Double.POSITIVE_INFINITY;
            for (int i = 0; i < 2 * stride; i++) {
                double power = mw[stretch * stride + i];
                soc += socPerCurrent * sketch.mwPerVolt(i < stride ? stretch : stretch + 1, power);
                // A level stops only the direction that would make it worse.
                high = power > 0 && soc > high ? soc : high;
                low = power < 0 && soc < low ? soc : low;
            }
            double excess = Math.max(high - full, empty - low);
            double unknown = doubt + Math.abs(soc - b.soc[k + 2]);
            surely = Math.max(surely, excess - unknown);
            possibly = Math.max(possibly, excess + unknown);
        }
        lowestSoc = Math.min(lowestSoc, low);
        highestSoc = Math.max(highestSoc, high);
    }

    /** The cell's other limits are tried at the corners: the extremes of power, at the extremes of charge. */
    private Verdict verdict(boolean whole) {
        Corner at = new Corner(model);
        boolean clear = whole && possibly < 0;
        for (int corner = 0; corner < 4; corner++) {
            double soc = corner < 2 ? lowestSoc - doubt : highestSoc + doubt;
            if (surely > 0) {
                // What happens beyond a level does not matter.
                soc = levels.nearest(soc / (1 - fade)) * (1 - fade);
            }
            double power = corner % 2 == 0 ? lowestMw : highestMw;
            if (!at.moveTo(soc, fade, power)) {
                return Verdict.UNSURE;
            }
            clear &= at.isClear();
        }
        return surely > 0 ? Verdict.BREAKS : clear ? Verdict.HOLDS : Verdict.UNSURE;
    }
}
