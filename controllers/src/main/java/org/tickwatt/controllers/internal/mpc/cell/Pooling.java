package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Product;

/**
 * A table over the samples grows exponentially with its axes, so it has one for each direction, however many services there are.
 * The most called reserve of a direction stands for the others, which count in proportion to their RMS call. That concerns
 * wear, losses and score only: each reserve's mean call and its limits enter the plan exactly.
 */
final class Pooling {
    /** Below this rate, a pool's lost pay is no guide to its share. */
    private static final double LEAST_RATE = 1e-6;

    private final List<Product> reserves;
    /** One for each direction that there is. */
    private final List<Product> leaders = new ArrayList<>();
    // By reserve: the index of its leader, and the MW of that leader that one of its own counts as.
    private final int[] pool;
    private final double[] weight;

    Pooling(Problem problem) {
        reserves = problem.reserves();
        pool = new int[reserves.size()];
        weight = new double[reserves.size()];
        double[] rms = reserves.stream()
                .mapToDouble(product -> rms(problem.horizon().samples(), product))
                .toArray();
        for (Product.Direction direction :
                reserves.stream().map(Product::direction).distinct().toList()) {
            List<Product> members = reserves.stream()
                    .filter(product -> product.direction() == direction)
                    .toList();
            Product leader = Collections.max(members, Comparator.comparingDouble(product -> rms[product.index()]));
            double most = rms[leader.index()];
            for (Product member : members) {
                pool[member.index()] = leaders.size();
                weight[member.index()] = most > 0 ? rms[member.index()] / most : 1;
            }
            leaders.add(leader);
        }
    }

    private static double rms(List<Calls> samples, Product product) {
        return Math.sqrt(samples.stream()
                .flatMapToDouble(hour -> Arrays.stream(hour.of(product).toArray()))
                .map(call -> call * call)
                .average()
                .orElse(0));
    }

    int pools() {
        return leaders.size();
    }

    /** A plan on the table's axes. */
    Point pooled(Point plan) {
        double[] rates = new double[pools()];
        for (int i = 0; i < pool.length; i++) {
            rates[pool[i]] += weight[i] * plan.reserve(i);
        }
        return new Point(
                Point.RESERVES + pools(),
                axis -> axis < Point.RESERVES ? plan.get(axis) : rates[axis - Point.RESERVES]);
    }

    /** The plan that a node of the table stands for: only the leaders are held. */
    Point plan(Point node) {
        return new Point(Point.RESERVES + pool.length, axis -> {
            int i = axis - Point.RESERVES;
            return i < 0 ? node.get(axis) : leaders.get(pool[i]).index() == i ? node.reserve(pool[i]) : 0;
        });
    }

    /** For each reserve, the distance of its pool's. */
    Point spread(Point gaps) {
        return new Point(
                Point.RESERVES + pool.length,
                axis -> axis < Point.RESERVES ? gaps.get(axis) : gaps.reserve(pool[axis - Point.RESERVES]));
    }

    /** The table's outcome at a plan. All that are called in a pool lose the share of their pay that its leader would. */
    double[] outcome(Lattice table, Point plan) {
        Point pooled = pooled(plan);
        double[] leading = table.at(pooled);
        if (pools() == pool.length) {
            return leading;
        }
        double[] outcome = leading.clone();
        for (int i = 0; i < pool.length; i++) {
            double unpaid = leading[SampleTrials.UNPAID + leaders.get(pool[i]).index()];
            double rate = pooled.reserve(pool[i]);
            double share = weight[i] > 0 && rate > LEAST_RATE ? Math.max(0, Math.min(1, unpaid / rate)) : 0;
            outcome[SampleTrials.UNPAID + i] = share * plan.reserve(i);
        }
        return outcome;
    }
}
