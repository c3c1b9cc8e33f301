package org.tickwatt.scenarios.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.tickwatt.scenarios.internal.files.Manifest;

/**
 * A study's results: for each combination of values and each battery, the means over the seeds.
 *
 * @param axes the varied keys but the seed, and last the batteries
 * @param pooled whether there are so many batteries that each case is their mean
 * @param cut whether there are more points than are kept
 */
public record StudyResults(
        Manifest study,
        int cases,
        int failed,
        List<String> errors,
        int seeds,
        boolean pooled,
        boolean cut,
        List<Axis> axes,
        List<Point> points) {

    /** The columns that every study shows. A tuning's objective comes after them. */
    private static final List<String> COLUMNS = List.of(
            "profit_usd",
            "lifetime_days",
            "mean_score",
            "late_offers",
            "curtailed_mwh",
            "fade",
            "frequency_rms_mhz",
            "frequency_min_mhz",
            "frequency_max_mhz",
            "frequency_rocof_mhz_per_s",
            "npv_usd",
            "full_cycles",
            "round_trip_efficiency",
            "irr");

    /** A percentage of money that is shown as 0 would be in the millions, and mean nothing. */
    private static final double LEAST_BASE_USD = 0.5;

    /** One key, or several that vary together; {@code first} has the first key's values as they were written. */
    public record Axis(List<String> keys, String name, List<String> labels, List<String> first) {}

    /** The {@code margin} is the half width of a 95% confidence interval. Either is NaN if it is not known. */
    public record Estimate(double mean, double margin) {}

    /** One combination, by its index on each axis. */
    public static final class Point {
        private final List<Integer> place;

        // By column.
        private final Moments values;
        private final Moments differences;
        private final Moments percents;

        Point(List<Integer> place, int columns) {
            this.place = place;
            values = new Moments(columns);
            differences = new Moments(columns);
            percents = new Moments(columns);
        }

        public List<Integer> place() {
            return place;
        }

        /** One seed's result, beside the first case's for that seed; NaN if it has none. */
        void add(int column, double value, double first) {
            values.add(column, value);
            differences.add(column, value - first);
            percents.add(
                    column, Math.abs(first) < LEAST_BASE_USD ? Double.NaN : 100 * (value - first) / Math.abs(first));
        }

        int count(int column) {
            return values.count(column);
        }
    }

    public List<String> columns() {
        return columns(study);
    }

    static List<String> columns(Manifest study) {
        Manifest.Best best = study.best();
        return Stream.concat(COLUMNS.stream(), Stream.ofNullable(best == null ? null : best.field()))
                .distinct()
                .toList();
    }

    public Estimates estimates() {
        return new Estimates();
    }

    /** Works out the estimates, which share their quantiles. */
    public final class Estimates {
        private final List<String> columns = columns();
        private final Map<Integer, Double> quantiles = new HashMap<>();

        public Estimate of(Point point, String column) {
            return estimate(point.values, column);
        }

        /** From the first case's same battery, paired by seed. */
        public Estimate differenceOf(Point point, String column) {
            return estimate(point.differences, column);
        }

        /** Of money, the same in percent of the first case's. Seeds often scale a result, and then this is the steadier. */
        public Estimate percentOf(Point point, String column) {
            return estimate(point.percents, column);
        }

        private Estimate estimate(Moments moments, String column) {
            int series = columns.indexOf(column);
            int count = moments.count(series);
            if (count < 2) {
                return new Estimate(moments.mean(series), Double.NaN);
            }
            double t =
                    quantiles.computeIfAbsent(count, n -> new TDistribution(n - 1).inverseCumulativeProbability(0.975));
            return new Estimate(moments.mean(series), t * moments.standardError(series));
        }
    }
}
