package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Arrays;
import java.util.List;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.internal.Converter;

/**
 * The mean outcome of one slot over every slot of the sampled hours, on the battery's model with its limits. Running full
 * or empty costs the score that it would.
 */
final class SampleTrials {
    // The quantities of an outcome. The level's gain is that beyond a lossless battery's.
    static final int LEVEL_GAIN = 0;
    static final int PRICED_FADE = 1;
    static final int DISCHARGE = 2;
    /** One for each reserve. */
    static final int UNPAID = 3;

    /** Later plans are taken to make up for the signal's drift in about this time, or by the next plan if that is later. */
    private static final double RESTORING_HOURS = 0.25;

    private final Problem problem;
    private final Samples samples;
    /** By reserve. */
    private final List<Setup.Scoring> scorings;

    private final int slotsPerPlan;

    SampleTrials(Problem problem, Samples samples, Setup.Scoring scoring, int slotsPerPlan) {
        this.problem = problem;
        this.samples = samples;
        scorings = problem.reserves().stream().map(scoring::of).toList();
        this.slotsPerPlan = slotsPerPlan;
    }

    /**
     * Each trial starts as far from the planned level as the trials before it have drifted. A plan's first base point
     * offsets what the last signal value foretells.
     *
     * @param later whether the slot lies beyond the next plan, which will find such a drift and trade against it
     */
    double[] mean(Point plan, boolean later) {
        double[] sums = new double[UNPAID + problem.reserves().size()];
        Condition like = Asset.start(problem.horizon());
        double capacity = 1 - like.fade();
        double levelPerRate = problem.hours() / capacity;
        double restoringHours = Math.max(RESTORING_HOURS, slotsPerPlan * problem.hours());
        Position heldMw = plan.times(problem.mwh()).reserves(problem.reserves());
        Limits limits = problem.limits(0);
        double most = Math.max(plan.net(), limits.maxNetMw(heldMw) / problem.mwh());
        double least = Math.min(plan.net(), Math.max(-problem.maxOutflow(), limits.minNetMw(heldMw) / problem.mwh()));
        int count = heldMw.isNone() ? 1 : samples.slots.size();
        double drift = 0;
        double restoring = 0;
        for (int i = 0; i < count; i++) {
            Samples.Sample sample = samples.slots.get(i);
            double lean = 0;
            if (i % slotsPerPlan == 0) {
                drift = later ? drift : 0;
                restoring = -drift * capacity / restoringHours;
                lean = samples.lean(sample.before()).at(plan);
            }
            double net = Math.max(least, Math.min(most, plan.net() + restoring - lean));
            Storage storage = Fence.open(problem, problem.battery().levels().nearest(plan.level() + drift), like);
            double level = storage.condition().level();
            double refused = follow(storage, sample.pieces(), sample.signal(), plan.with(Point.NET, net), sums);
            Condition end = storage.condition();
            // The plan gets no credit for what the limits refuse, or it would sell from an empty battery.
            sums[LEVEL_GAIN] += end.level() - level + levelPerRate * (refused - net - samples.called.at(plan));
            drift = end.level()
                    - plan.level()
                    - levelPerRate * (plan.net() - problem.auxiliary() + samples.called.at(plan));
            like = new Condition(like.soc(), like.fade(), end.celsius(), like.history());
        }
        return Arrays.stream(sums).map(sum -> sum / count).toArray();
    }

    /** Adds one trial to the sums, and returns the mean rate at the cells that the limits refused. */
    private double follow(Storage storage, Pieces sample, SignalTrace signal, Point trial, double[] sums) {
        Converter converter = problem.battery().converter();
        double mwh = problem.mwh();
        double band = Position.of(problem.reserves(), Product::bandShare).dot(trial.reserves(problem.reserves()));
        double perSecond = 1 / (3600 * problem.hours());
        double fadeBefore = storage.pricedFade();
        double refused = 0;
        double[] response = null;
        double[] rates = sample.rates(trial);
        for (int k = 0; k < sample.count; k++) {
            double asked = rates[k];
            double rated = Math.max(-problem.maxDischarge(), Math.min(problem.maxCharge(), asked));
            double wantedMw = converter.toCellsMw(rated * mwh);
            double cellsMw = storage.step(wantedMw, sample.seconds[k]);
            double delivered = cellsMw == wantedMw ? rated : converter.toMeterMw(cellsMw) / mwh;
            sums[DISCHARGE] += Math.max(0, problem.auxiliary() - delivered) * sample.seconds[k] * perSecond;
            if (delivered != asked) {
                refused += (converter.toCellsMw(asked * mwh) - cellsMw) / mwh * sample.seconds[k] * perSecond;
                response = response == null ? signal.toArray() : response;
                for (int step = sample.start(k); step < sample.ends[k] && band > 0; step++) {
                    response[step] -= (asked - delivered) / band;
                }
            }
        }
        sums[PRICED_FADE] += storage.pricedFade() - fadeBefore;
        for (int i = 0; i < scorings.size() && response != null && band != 0; i++) {
            if (trial.reserve(i) != 0) {
                sums[UNPAID + i] += (1 - scorings.get(i).paidShareOf(signal, response)) * trial.reserve(i);
            }
        }
        return refused;
    }
}
