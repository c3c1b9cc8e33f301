package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.plant.internal.Converter;

/**
 * Runs a slot on the storage under one plan, to find the limits that it comes nearest to, and then under plans close by.
 * For those the converter is held on its tangent at each piece, so that their differences are smooth.
 */
final class Rollout {
    // The quantities of a run. The watched limits follow.
    static final int END_LEVEL = 0;
    static final int PRICED_FADE = 1;
    static final int LIMITS = 2;

    /** Each kind of limit is watched once in each such span. */
    private static final double WINDOW_SECONDS = 600;

    /** A model that tells no margins shows a limit only by refusing, and shows it well only by refusing little. */
    private static final double MILD_REFUSAL = 0.15;

    private final Levels fence;
    private final boolean fenced;
    private final boolean steady;
    private final Pieces pieces;
    private final Levels levels;
    private final double mwh;
    private final double[] rates;
    private final double[] cellsMw;
    private final double[] gains;
    private final double[] deliveredMw;
    private final List<WatchedLimit> watches = new ArrayList<>();
    private final List<Double> excesses = new ArrayList<>();
    private final double[] results;
    private double refusedShare;
    private boolean tellsMargins;

    /** Moves the storage to the slot's end. The limits that were {@code binding} before stay watched. */
    Rollout(Problem problem, Pieces pieces, Levels levels, Point plan, Storage storage, List<WatchedLimit> binding) {
        fence = Fence.levels(problem);
        fenced = Fence.isNeeded(problem);
        this.pieces = pieces;
        steady = pieces.calls.isSteady();
        this.levels = levels;
        rates = pieces.rates(plan);
        mwh = problem.mwh();
        cellsMw = new double[pieces.count];
        gains = new double[pieces.count];
        deliveredMw = new double[pieces.count];
        Converter converter = problem.battery().converter();
        for (int k = 0; k < pieces.count; k++) {
            double mw = mwh * rates[k];
            double outwards = (rates[k] < problem.auxiliary() ? -1e-6 : 1e-6) * mwh;
            cellsMw[k] = converter.toCellsMw(mw);
            gains[k] = (converter.toCellsMw(mw + outwards) - cellsMw[k]) / outwards;
        }
        double fadeBefore = storage.pricedFade();
        survey(storage, binding);
        results = new double[LIMITS + watches.size()];
        results[END_LEVEL] = storage.level();
        results[PRICED_FADE] = storage.pricedFade() - fadeBefore;
        for (int i = 0; i < watches.size(); i++) {
            results[LIMITS + i] = excesses.get(i);
        }
    }

    private void survey(Storage storage, List<WatchedLimit> binding) {
        int kinds = WatchedLimit.Kind.ALL.size();
        double[][] excess = new double[pieces.count][kinds];
        int deepest = 0;
        for (int k = 1; k < pieces.count; k++) {
            deepest = pieces.totals[k] <= pieces.totals[deepest] ? k : deepest;
        }
        for (int k = 0; k < pieces.count; k++) {
            deliveredMw[k] = step(storage, cellsMw[k], k);
            refusedShare = deliveredMw[k] == cellsMw[k]
                    ? refusedShare
                    : Math.max(refusedShare, 1 - deliveredMw[k] / cellsMw[k]);
            for (int i = 0; i < kinds; i++) {
                WatchedLimit.Kind kind = WatchedLimit.Kind.ALL.get(i);
                excess[k][i] = counts(kind, k, deepest)
                        ? excess(kind, storage, cellsMw[k], deliveredMw[k])
                        : Double.NEGATIVE_INFINITY;
                tellsMargins |= kind == WatchedLimit.Kind.SURFACE && Double.isFinite(excess[k][i]);
            }
        }
        boolean[][] chosen = new boolean[pieces.count][kinds];
        binding.forEach(watch -> chosen[watch.piece()][WatchedLimit.Kind.ALL.indexOf(watch.kind())] = true);
        for (int from = 0, until = 1; from < pieces.count; from = until++) {
            while (until < pieces.count && window(until) == window(from)) {
                until++;
            }
            for (int i = 0; i < kinds; i++) {
                int worst = from;
                for (int k = from + 1; k < until; k++) {
                    worst = excess[k][i] > excess[worst][i] ? k : worst;
                }
                chosen[worst][i] |=
                        excess[worst][i] > -WatchedLimit.Kind.ALL.get(i).near * WatchedLimit.Kind.ALL.get(i).weight;
            }
        }
        for (int k = 0; k < pieces.count; k++) {
            for (int i = 0; i < kinds; i++) {
                if (chosen[k][i] && Double.isFinite(excess[k][i])) {
                    watches.add(new WatchedLimit(WatchedLimit.Kind.ALL.get(i), k));
                    excesses.add(excess[k][i]);
                }
            }
        }
    }

    private double step(Storage storage, double mw, int piece) {
        double possibleMw = mw;
        if (fenced) {
            Condition now = storage.condition();
            double roomMw = ((mw > 0 ? fence.max() : fence.min()) - now.level())
                    * (1 - now.fade())
                    * mwh
                    * 3600
                    / pieces.seconds[piece];
            possibleMw = roomMw * mw <= 0 ? 0 : Math.abs(roomMw) < Math.abs(mw) ? roomMw : mw;
        }
        return storage.stepPastLimits(possibleMw, pieces.seconds[piece]);
    }

    private int window(int piece) {
        return (int) (pieces.start(piece) * pieces.calls.stepSeconds() / WINDOW_SECONDS);
    }

    private boolean counts(WatchedLimit.Kind kind, int piece, int deepest) {
        return switch (kind) {
            // The level at the slot's end has bounds of its own, and a steady power has no peak before that.
            case FULL, EMPTY -> piece < pieces.count - 1 && !steady;
            // It can cost as much to ask for as a step.
            case PEAK_POWER -> piece == deepest;
            case REFUSED -> deliveredMw[piece] != cellsMw[piece];
            case SURFACE, VOLTAGE, TEMPERATURE -> true;
        };
    }

    private double excess(WatchedLimit.Kind kind, Storage storage, double askedMw, double possibleMw) {
        return switch (kind) {
            case FULL -> storage.level() - levels.max();
            case EMPTY -> levels.min() - storage.level();
            case REFUSED -> (Math.abs(askedMw) - Math.abs(possibleMw)) / mwh;
            case SURFACE, VOLTAGE, TEMPERATURE, PEAK_POWER -> kind.weight * (kind.margin - storage.margin(kind.bound));
        };
    }

    /** The same quantities under another plan's rates. Moves the storage to the slot's end. */
    double[] run(Storage storage, Point other) {
        double[] found = results.clone();
        double fadeBefore = storage.pricedFade();
        double[] otherRates = pieces.rates(other);
        int next = 0;
        for (int k = 0; k < pieces.count; k++) {
            double mw = cellsMw[k] + gains[k] * mwh * (otherRates[k] - rates[k]);
            double delivered = step(storage, mw, k);
            for (; next < watches.size() && watches.get(next).piece() == k; next++) {
                double excess =
                        excess(watches.get(next).kind(), storage, mw, delivered == mw ? deliveredMw[k] : delivered);
                found[LIMITS + next] = Double.isFinite(excess) ? excess : results[LIMITS + next];
            }
        }
        found[END_LEVEL] = storage.level();
        found[PRICED_FADE] = storage.pricedFade() - fadeBefore;
        return found;
    }

    double[] results() {
        return results;
    }

    List<WatchedLimit> watches() {
        return watches;
    }

    /** Whether the model was driven so far past its limits that its differences mean little. */
    boolean isLost() {
        return refusedShare > (tellsMargins ? 0 : MILD_REFUSAL);
    }

    boolean tellsMargins() {
        return tellsMargins;
    }
}
