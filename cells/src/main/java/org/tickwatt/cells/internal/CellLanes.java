package org.tickwatt.cells.internal;

import java.util.Arrays;

/**
 * Copies of the paper's cell that step side by side, each at its own power, as one {@link CellBatch}. Each delivers what
 * the model's {@link Storage} would: a level is met in closed form, and a step near any other limit is left to that.
 */
public final class CellLanes {
    /** In one-hour currents: how far a guess may be off. The error left is about a fiftieth of its square. */
    private static final double TOLERANCE = 0.03;
    /** Of a lossless cell's. */
    private static final double LEAST_POWER_GAIN = 0.2;

    private static final double SURFACE_MARGIN = 5e-4;
    private static final double VOLTAGE_MARGIN = 0.02;

    private final PaperModel model;
    private final Levels levels;
    private final double seconds;
    private final CellStep step;
    private final CellBatch batch;
    /** Each lane's voltage as a straight line in the power, from its last step. */
    private final double[] restVolts;

    private final double[] voltsPerMw;
    private final double tolerance;
    private final double leastPowerQ;
    private final double qPerSoc;
    private int count;

    public CellLanes(PaperModel model, Levels levels, int lanes, double seconds) {
        this.model = model;
        this.levels = levels;
        this.seconds = seconds;
        step = new CellStep(model, CellStep.MIDPOINT, seconds);
        batch = new CellBatch(step, lanes);
        restVolts = new double[lanes];
        voltsPerMw = new double[lanes];
        tolerance = TOLERANCE * step.oneHourQ();
        leastPowerQ = LEAST_POWER_GAIN / step.ratedQPerMw();
        qPerSoc = 1 / step.socPerQ;
    }

    /** Puts the first so many lanes in one state, and leaves the others out. */
    public void start(int lanes, Condition start) {
        count = lanes;
        Arrays.fill(batch.soc, start.soc());
        Arrays.fill(batch.fade, start.fade());
        Arrays.fill(restVolts, model.cell().ratedVolts());
        Arrays.fill(voltsPerMw, 0);
    }

    public Condition condition(int lane) {
        return new Condition(batch.soc[lane], batch.fade[lane]);
    }

    /** Asks each lane for a power, and replaces that by the power delivered. */
    public void step(double[] mw) {
        guess(mw);
        batch.evaluate(0, count);
        for (int k = 0; k < count; k++) {
            if (!settle(k, mw)) {
                stepAlone(k, mw);
            }
        }
    }

    private void guess(double[] mw) {
        double qPerCurrent = 1 / (step.mwPerWatt * step.area);
        for (int k = 0; k < count; k++) {
            batch.q[k] = withinLevels(k, qPerCurrent * mw[k] / (restVolts[k] + voltsPerMw[k] * mw[k]), mw[k], 0);
        }
    }

    /** A level stops only the direction that would make it worse. At rest, q feeds the side current. */
    private double withinLevels(int k, double q, double mw, double side) {
        double capacity = 1 - batch.fade[k] - step.fadePerSide * side;
        double most = (levels.max() * capacity - batch.soc[k]) * qPerSoc;
        double least = (levels.min() * capacity - batch.soc[k]) * qPerSoc;
        if (q > most && mw > 0) {
            return most > -side ? most : -side;
        }
        if (q < least && mw < 0) {
            return least < -side ? least : -side;
        }
        return q;
    }

    /** Corrects the guess to first order and takes the step, unless it was too far off or another limit is near. */
    private boolean settle(int k, double[] mw) {
        CellBatch b = batch;
        double qPerMw = 1 / b.powerQ[k];
        double wanted = b.q[k] + (mw[k] - b.power[k]) * qPerMw;
        double q = withinLevels(k, wanted, mw[k], b.side[k]);
        double change = q - b.q[k];
        if (!(Math.abs(change) < tolerance && b.powerQ[k] > leastPowerQ && isClear(k, q))) {
            return false;
        }
        if (q != wanted) {
            mw[k] = q == -b.side[k] ? 0 : b.power[k] + b.powerQ[k] * change;
        }
        voltsPerMw[k] = b.voltsQ[k] * qPerMw;
        restVolts[k] = b.volts[k] - voltsPerMw[k] * b.power[k];
        b.fade[k] += step.fadePerSide * b.side[k] * b.sideGrowth(k, change, 0);
        b.soc[k] += step.socPerQ * q;
        return true;
    }

    /** At the end of the step, which is half a step on from where the batch was evaluated. */
    private boolean isClear(int k, double q) {
        double half = 0.5 * step.socPerQ * q;
        double negative = batch.negative[k] + half;
        double positive = batch.positive[k] + step.positivePerSoc * half;
        double low = PaperModel.MIN_SURFACE + SURFACE_MARGIN;
        double high = PaperModel.MAX_SURFACE - SURFACE_MARGIN;
        if (!(negative > low && negative < high && positive > low && positive < high)) {
            return false;
        }
        if (!model.voltageLimits()) {
            return true;
        }
        // At a constant power, a fall in voltage draws more current, and so falls further.
        double reach = VOLTAGE_MARGIN + 2 * Math.abs(batch.voltsX[k] * half) / (batch.powerQ[k] * step.ratedQPerMw());
        return batch.volts[k] - reach > model.cell().minVolts()
                && batch.volts[k] + reach < model.cell().maxVolts();
    }

    private void stepAlone(int k, double[] mw) {
        // Most often only the guess was poor.
        if (!Double.isNaN(batch.power[k]) && batch.powerQ[k] > leastPowerQ) {
            double q = batch.q[k] + (mw[k] - batch.power[k]) / batch.powerQ[k];
            batch.q[k] = withinLevels(k, q, mw[k], batch.side[k]);
            batch.evaluate(k, k + 1);
            if (settle(k, mw)) {
                return;
            }
        }
        Storage storage = model.open(condition(k), levels);
        mw[k] = storage.step(mw[k], seconds);
        Condition end = storage.condition();
        batch.soc[k] = end.soc();
        batch.fade[k] = end.fade();
    }
}
