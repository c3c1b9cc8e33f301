package org.tickwatt.controllers.internal.math.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.controllers.internal.math.Progress;

/**
 * Branch and bound, depth first, over a program's pairs and counters. Each way to branch is tried out the first time, and
 * later judged by what it has cost before. It uses neither threads nor a clock, so its answers repeat.
 */
public final class Search {
    /** How a search ended. */
    public sealed interface Result {}

    /** It is not {@code proven} if the search stopped at its limit with more than the gap still open. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Found(double[] values, Basis basis, boolean proven) implements Result {}

    public enum Failed implements Result {
        INFEASIBLE,
        OUT_OF_ITERATIONS
    }

    private static final double OVERLAP = 1e-9;
    private static final double FRACTION = 1e-6;
    private static final double LEAST_GAIN = 1e-6;

    /** One side of a branching, which moves a variable by {@code distance}. Its {@code history} is an index. */
    private record Side(int history, int variable, double min, double max, double distance) {}

    private record Branching(Side first, Side second) {
        Branching reversed() {
            return new Branching(/* first= */ second, /* second= */ first);
        }
    }

    private final Program program;
    private final DualSimplex simplex;
    private final double gap;
    private final int maxSolves;
    private final Progress<double[]> progress;
    private final double[] gains;
    private final int[] trials;
    private double cutOff = Double.POSITIVE_INFINITY;
    private double @Nullable [] best;
    private int solves;
    /** The least bound of any node that was given up. */
    private double abandoned = Double.POSITIVE_INFINITY;

    private Search(Program program, Basis start, double gap, int maxSolves, Progress<double[]> progress) {
        this.progress = progress;
        this.program = program;
        this.gap = gap;
        this.maxSolves = maxSolves;
        simplex = new DualSimplex(program, start);
        gains = new double[2 * (program.pairs.size() + program.counters.size())];
        trials = new int[gains.length];
    }

    /**
     * Finds values whose cost is within {@code gap} of the least, in about {@code maxSolves} linear programs at most. Each of
     * these is an iteration. Until it has values that keep every pair, it tells of those that come nearest.
     */
    public static Result minimise(
            Program program, Basis start, double gap, int maxSolves, Progress<double[]> progress) {
        Search search = new Search(program, start, gap, maxSolves, progress);
        search.explore(Double.NEGATIVE_INFINITY);
        boolean complete = search.abandoned >= search.cutOff;
        if (search.best == null) {
            return complete ? Failed.INFEASIBLE : Failed.OUT_OF_ITERATIONS;
        }
        return new Found(search.best, search.simplex.basis(), complete);
    }

    /** Returns the node's bound. */
    private double explore(double parentBound) {
        if (solves >= (best == null ? maxSolves + 20 * gains.length : maxSolves)) {
            abandoned = Math.min(abandoned, parentBound);
            return Double.NaN;
        }
        DualSimplex.Outcome outcome = solve();
        double bound = bound(outcome);
        if (outcome == DualSimplex.Outcome.OUT_OF_ITERATIONS) {
            abandoned = Math.min(abandoned, parentBound);
        } else if (outcome == DualSimplex.Outcome.OPTIMAL) {
            double[] values = simplex.values();
            List<Branching> branchings = branchings(values);
            if (branchings.isEmpty() || best == null) {
                progress.reach(() -> values);
            }
            if (branchings.isEmpty()) {
                best = values;
                cutOff = bound - gap;
            } else {
                Branching chosen = choose(branchings, bound);
                for (Side side : List.of(chosen.first(), chosen.second())) {
                    if (bound < cutOff) {
                        within(side, bound, () -> explore(bound));
                    }
                }
            }
        }
        return bound;
    }

    private DualSimplex.Outcome solve() {
        progress.iterate();
        solves++;
        return simplex.solve(cutOff);
    }

    private double bound(DualSimplex.Outcome outcome) {
        return outcome == DualSimplex.Outcome.NONE && simplex.objective() < cutOff
                ? Double.POSITIVE_INFINITY
                : simplex.objective();
    }

    /** Empty if every pair holds, whatever the counters are. */
    private List<Branching> branchings(double[] values) {
        List<Branching> found = new ArrayList<>();
        int history = 0;
        for (Program.Pair pair : program.pairs) {
            double first = values[pair.first()];
            double second = values[pair.second()];
            if (Math.min(first, second) > OVERLAP) {
                found.add(new Branching(
                        new Side(history, pair.first(), 0, 0, first),
                        new Side(history + 1, pair.second(), 0, 0, second)));
            }
            history += 2;
        }
        if (found.isEmpty()) {
            return found;
        }
        for (int counter : program.counters) {
            double whole = Math.floor(values[counter]);
            double part = values[counter] - whole;
            if (part > FRACTION && part < 1 - FRACTION) {
                found.add(new Branching(
                        new Side(history, counter, simplex.min[counter], whole, part),
                        new Side(history + 1, counter, whole + 1, simplex.max[counter], 1 - part)));
            }
            history += 2;
        }
        return found;
    }

    /** The one that should raise both bounds most, with its cheaper side first. */
    private Branching choose(List<Branching> branchings, double bound) {
        Branching chosen = branchings.get(0);
        double most = -1;
        for (Branching branching : branchings) {
            double first = gain(branching.first(), bound);
            double second = gain(branching.second(), bound);
            if (first * second > most) {
                most = first * second;
                chosen = first <= second ? branching : branching.reversed();
            }
        }
        return chosen;
    }

    private double gain(Side side, double bound) {
        if (trials[side.history()] == 0) {
            if (solves >= maxSolves) {
                return side.distance();
            }
            double tried = within(side, bound, () -> bound(solve()));
            return Math.max(LEAST_GAIN, tried - bound);
        }
        return Math.max(LEAST_GAIN, side.distance() * gains[side.history()] / trials[side.history()]);
    }

    /** Finds a bound on one side, and learns from it. */
    private double within(Side side, double parentBound, DoubleSupplier search) {
        double min = simplex.min[side.variable()];
        double max = simplex.max[side.variable()];
        simplex.min[side.variable()] = side.min();
        simplex.max[side.variable()] = side.max();
        double bound = search.getAsDouble();
        simplex.min[side.variable()] = min;
        simplex.max[side.variable()] = max;
        if (Double.isFinite(bound)) {
            gains[side.history()] += (bound - parentBound) / Math.max(side.distance(), 1e-3);
            trials[side.history()]++;
        }
        return bound;
    }
}
