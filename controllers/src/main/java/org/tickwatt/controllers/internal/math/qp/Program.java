package org.tickwatt.controllers.internal.math.qp;

import java.util.Arrays;
import java.util.Optional;

/**
 * A convex quadratic program to minimise, whose inequalities may be broken at a price, so that it always has an answer.
 *
 * <p>Variables and equations share one range of places. Solving takes time linear in the size if each place is coupled
 * only to those shortly before it, or to all since some earlier one. An equation must follow a free variable of its own.
 */
public final class Program {
    /** The price of a row that is never meant to be broken. */
    private static final double FIRM = 1e8;

    final int size;
    final double[] start;
    final double[] costs;
    final boolean[] pinned;
    final boolean[] isEquation;
    final Rows inequalities = new Rows();
    final Rows equations = new Rows();
    /** A row for each entry of the Hessian's lower triangle, at its place. */
    final Rows curvature = new Rows();

    public Program(int size) {
        this.size = size;
        start = new double[size];
        costs = new double[size];
        pinned = new boolean[size];
        isEquation = new boolean[size];
    }

    /** The optimum. An equation's value is its multiplier: what the objective falls by as its right side rises. */
    public static final class Answer {
        private final double[] values;
        private final double[] slopes;

        Answer(double[] values, double[] slopes) {
            this.values = values;
            this.slopes = slopes;
        }

        public double value(int place) {
            return values[place];
        }

        /** What the optimum rises by with a pinned variable. */
        public double slope(int variable) {
            return slopes[variable];
        }
    }

    /** Sparse rows in flat arrays. Terms of one variable add up. */
    public static final class Rows {
        int count;
        int[] ends = new int[65];
        int[] places = new int[64];
        double[] bounds = new double[64];
        double[] prices = new double[64];
        int[] columns = new int[256];
        double[] factors = new double[256];

        private Rows begin(int place, double bound, double price) {
            if (count == bounds.length) {
                ends = Arrays.copyOf(ends, 2 * count + 1);
                places = Arrays.copyOf(places, 2 * count);
                bounds = Arrays.copyOf(bounds, 2 * count);
                prices = Arrays.copyOf(prices, 2 * count);
            }
            places[count] = place;
            bounds[count] = bound;
            prices[count++] = price;
            ends[count] = ends[count - 1];
            return this;
        }

        /** Adds a term to the row begun last. */
        public Rows plus(double factor, int variable) {
            if (factor != 0) {
                int at = ends[count]++;
                if (at == columns.length) {
                    columns = Arrays.copyOf(columns, 2 * at);
                    factors = Arrays.copyOf(factors, 2 * at);
                }
                columns[at] = variable;
                factors[at] = factor;
            }
            return this;
        }

        /** Adds a constant to the left side of the row begun last. */
        public Rows plus(double constant) {
            bounds[count - 1] -= constant;
            return this;
        }

        double times(int row, double[] x) {
            double sum = 0;
            for (int i = ends[row]; i < ends[row + 1]; i++) {
                sum += factors[i] * x[columns[i]];
            }
            return sum;
        }

        void addTo(double[] sum, int row, double weight) {
            for (int i = ends[row]; i < ends[row + 1]; i++) {
                sum[columns[i]] += weight * factors[i];
            }
        }
    }

    public void startAt(int variable, double value) {
        start[variable] = value;
    }

    public void pin(int variable, double value) {
        start[variable] = value;
        pinned[variable] = true;
    }

    public void addCost(int variable, double perUnit) {
        costs[variable] += perUnit;
    }

    /** Adds to the Hessian, on both sides of its diagonal. */
    public void addCurvature(int one, int other, double value) {
        if (value != 0) {
            curvature.begin(Math.max(one, other), 0, 0).plus(value, Math.min(one, other));
        }
    }

    /** Begins a row whose terms must sum to no more than the bound; each unit beyond costs the price. */
    public Rows atMost(double bound, double price) {
        return inequalities.begin(0, bound, price);
    }

    public Rows atMost(double bound) {
        return atMost(bound, FIRM);
    }

    /** Begins a row whose terms must sum to zero. */
    public Rows equation(int place) {
        isEquation[place] = true;
        return equations.begin(place, 0, 0);
    }

    /** What the rows that an answer breaks by more than rounding cost it. */
    public double penalty(Answer answer) {
        double sum = 0;
        for (int row = 0; row < inequalities.count; row++) {
            double excess = inequalities.times(row, answer.values) - inequalities.bounds[row];
            sum += excess > 1e-6 ? excess * inequalities.prices[row] : 0;
        }
        return sum;
    }

    /** Empty if rounding defeats the method. */
    public Optional<Answer> solve() {
        return new Barrier(this).solveFromNear().or(() -> new Barrier(this).solveFromFar());
    }
}
