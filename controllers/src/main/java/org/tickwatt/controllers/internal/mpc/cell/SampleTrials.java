package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.internal.Outlooks;
import org.tickwatt.market.Reserve;
import org.tickwatt.plant.internal.Converter;

/**
 * The mean outcome of one slot over every slot of the sampled hours, on the battery's model with its limits. Running full
 * or empty costs the score that it would.
 */
final class SampleTrials {
    // The quantities of an outcome. The level's gain is that beyond a lossless battery's.
    static final int LEVEL_GAIN = 0;
    static final int LIFE = 1;
    static final int DISCHARGE = 2;
    static final int UNPAID_UP = 3;
    static final int UNPAID_DOWN = 4;
    static final int QUANTITIES = 5;

    /** Later plans are taken to make up for the signal's drift in about this time, or by the next plan if that is later. */
    private static final double RESTORING_HOURS = 0.25;

    private final Task task;
    private final Samples samples;
    private final Setup.Scoring scoring;
    private final int slotsPerPlan;

    SampleTrials(Task task, Samples samples, Setup.Scoring scoring, int slotsPerPlan) {
        this.task = task;
        this.samples = samples;
        this.scoring = scoring;
        this.slotsPerPlan = slotsPerPlan;
    }

    /**
     * Each trial starts as far from the planned level as the trials before it have drifted. A plan's first base point
     * offsets what the last signal value foretells.
     *
     * @param later whether the slot lies beyond the next plan, which will find such a drift and trade against it
     */
    double[] mean(Point plan, boolean later) {
        double[] sums = new double[QUANTITIES];
        Condition like = Outlooks.start(task.outlook());
        double capacity = 1 - like.fade();
        double levelPerRate = task.hours() / capacity;
        double restoringHours = Math.max(RESTORING_HOURS, slotsPerPlan * task.hours());
        Reserve kept = task.terms().reservesPower() ? new Reserve(plan.up(), plan.down()) : Reserve.NONE;
        double most = Math.max(plan.net(), task.maxCharge() - task.terms().downwardMw(kept));
        double least =
                Math.min(plan.net(), Math.max(-task.maxOutflow(), task.terms().upwardMw(kept) - task.maxDischarge()));
        int count = plan.up() == 0 && plan.down() == 0 ? 1 : samples.slots.size();
        double drift = 0;
        double restoring = 0;
        OptionalDouble celsius = like.celsius();
        for (int i = 0; i < count; i++) {
            Samples.Slot sample = samples.slots.get(i);
            double lean = 0;
            if (i % slotsPerPlan == 0) {
                drift = later ? drift : 0;
                restoring = -drift * capacity / restoringHours;
                lean = samples.lean(sample.before()).at(plan);
            }
            double net = Math.max(least, Math.min(most, plan.net() + restoring - lean));
            Storage storage = task.open(task.battery().levels().nearest(plan.level() + drift), like.fade(), celsius);
            double level = storage.condition().level();
            double refused = follow(storage, sample.pieces(), new Point(level, net, plan.up(), plan.down()), sums);
            Condition end = storage.condition();
            // The plan gets no credit for what the limits refuse, or it would sell from an empty battery.
            sums[LEVEL_GAIN] += end.level() - level + levelPerRate * (refused - net - samples.called.at(plan));
            drift = end.level()
                    - plan.level()
                    - levelPerRate * (plan.net() - task.auxiliary() + samples.called.at(plan));
            celsius = end.celsius();
        }
        return Arrays.stream(sums).map(sum -> sum / count).toArray();
    }

    /** Adds one trial to the sums, and returns the mean rate at the cells that the limits refused. */
    private double follow(Storage storage, Pieces sample, Point trial, double[] sums) {
        Converter converter = task.battery().converter();
        double mwh = task.mwh();
        double band = (trial.up() + trial.down()) / 2;
        double perSecond = 1 / (3600 * task.hours());
        double lifeBefore = storage.lifeUsed();
        double refused = 0;
        double[] response = null;
        for (int k = 0; k < sample.count; k++) {
            double asked = trial.rate(sample.values[k]);
            double rated = Math.max(-task.maxDischarge(), Math.min(task.maxCharge(), asked));
            double wantedMw = converter.toCellsMw(rated * mwh);
            double cellsMw = storage.step(wantedMw, sample.seconds[k]);
            double delivered = cellsMw == wantedMw ? rated : converter.toMeterMw(cellsMw) / mwh;
            sums[DISCHARGE] += Math.max(0, task.auxiliary() - delivered) * sample.seconds[k] * perSecond;
            if (delivered != asked) {
                refused += (converter.toCellsMw(asked * mwh) - cellsMw) / mwh * sample.seconds[k] * perSecond;
                response = response == null ? sample.signal.toArray() : response;
                for (int step = sample.start(k); step < sample.ends[k] && band > 0; step++) {
                    response[step] -= (asked - delivered) / band;
                }
            }
        }
        sums[LIFE] += storage.lifeUsed() - lifeBefore;
        double unpaid = response == null || band == 0 ? 0 : 1 - scoring.paidShareOf(sample.signal, response);
        sums[UNPAID_UP] += unpaid * trial.up();
        sums[UNPAID_DOWN] += unpaid * trial.down();
        return refused;
    }
}
