package org.tickwatt.controllers.internal.math.milp;

import java.util.ArrayList;
import java.util.List;

/**
 * A linear cost to minimise over bounded variables, with rows, and pairs of which only one may be above zero. It solves
 * fastest if variables that share rows are made one after another.
 */
public final class Program {
    record Variable(double min, double max) {}

    record Row(double min, Sum sum, double max) {}

    record Pair(int first, int second) {}

    final List<Variable> variables = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final List<Pair> pairs = new ArrayList<>();
    final List<Integer> counters = new ArrayList<>();
    private final List<Sum> costs = new ArrayList<>();

    /** Both bounds must be finite. */
    public int variable(double min, double max) {
        variables.add(new Variable(min, max));
        return variables.size() - 1;
    }

    /** A variable that can be taken as whole wherever the pairs hold. It is there for the search to branch on. */
    public int counter(int max) {
        counters.add(variables.size());
        return variable(0, max);
    }

    /** Both variables have zero as their lower bound. */
    public void either(int first, int second) {
        pairs.add(new Pair(first, second));
    }

    public void charge(Sum cost) {
        costs.add(cost);
    }

    public void atMost(Sum sum, double max) {
        between(Double.NEGATIVE_INFINITY, sum, max);
    }

    public void between(double min, Sum sum, double max) {
        rows.add(new Row(min - sum.constant, sum, max - sum.constant));
    }

    public double cost(double[] values) {
        double total = 0;
        for (Sum cost : costs) {
            total += cost.at(values);
        }
        return total;
    }

    double[] unitCosts() {
        double[] unit = new double[variables.size()];
        for (Sum cost : costs) {
            for (int k = 0; k < cost.size; k++) {
                unit[cost.variables[k]] += cost.factors[k];
            }
        }
        return unit;
    }
}
