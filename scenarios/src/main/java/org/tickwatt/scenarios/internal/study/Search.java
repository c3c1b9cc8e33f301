package org.tickwatt.scenarios.internal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Chooses where to look for the greatest value of a rough function: an even grid first, and then, round by round, the
 * middles of the intervals beside the three best points. A method that assumes one smooth peak would stop at the first
 * price spike that a life happens to reach.
 */
final class Search {
    private static final int LEADERS = 3;
    private static final MathContext DIGITS = new MathContext(4);

    private final double from;
    private final double to;
    private final boolean whole;
    private final int budget;
    private final NavigableMap<Double, Double> seen = new TreeMap<>();

    Search(double from, double to, boolean whole, int budget) {
        this.from = from;
        this.to = to;
        this.whole = whole;
        this.budget = budget;
    }

    /** Empty when the budget is spent, or there is no room left between the best points. */
    List<Double> next() {
        List<Double> points = new ArrayList<>();
        if (seen.isEmpty()) {
            int count = Math.max(2, (budget + 1) / 2);
            for (int i = 0; i < count; i++) {
                points.add(i == 0 ? from : i == count - 1 ? to : between(from, to, (double) i / (count - 1)));
            }
        }
        for (double leader : ranked().stream().limit(LEADERS).toList()) {
            for (Double neighbour : new Double[] {seen.lowerKey(leader), seen.higherKey(leader)}) {
                if (neighbour != null) {
                    points.add(between(leader, neighbour, 0.5));
                }
            }
        }
        return points.stream()
                .distinct()
                .filter(point -> !seen.containsKey(point) && point >= from && point <= to)
                .limit(budget - seen.size())
                .sorted()
                .toList();
    }

    /** A failed point counts as minus infinity. */
    void tell(double point, double value) {
        seen.put(point, value);
    }

    Map.Entry<Double, Double> best() {
        return seen.floorEntry(ranked().get(0));
    }

    private List<Double> ranked() {
        return seen.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Over a range of ten to one or more, steps are even in the logarithm. */
    private double between(double a, double b, double share) {
        double point = from > 0 && to >= 10 * from ? a * StrictMath.pow(b / a, share) : a + (b - a) * share;
        return whole ? Math.rint(point) : new BigDecimal(point, DIGITS).doubleValue();
    }
}
