package org.tickwatt.scenarios.internal.report;

import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.settings.InputException;

/**
 * The data of a sweep's or a tuning's report: for each combination of values, the mean over the seeds and the half
 * width of its 95% confidence interval.
 *
 * @param axes the varied keys but the seed, and last the batteries
 * @param points for each axis, the index of each point's value
 */
record StudyPage(
        Manifest study,
        int cases,
        int failed,
        List<String> errors,
        int seeds,
        boolean pooled,
        boolean cut,
        List<Axis> axes,
        List<Bins> points,
        List<Metric> metrics) {

    private static final int MAX_POINTS = 25_000;
    private static final int MAX_BATTERIES = 40;
    private static final int MAX_ERRORS = 20;
    private static final List<String> COLUMNS = List.of(
            "profit_usd", "lifetime_days", "mean_score", "late_offers", "curtailed_mwh", "fade", "frequency_rms_mhz");

    /** The {@code numbers} are null where a value is no number or span of time. */
    record Axis(String key, List<String> labels, List<@Nullable Double> numbers, boolean seconds) {}

    record Metric(String column, Bins mean, Bins margin) {}

    static StudyPage read(Path folder) {
        Manifest manifest = Json.read(folder.resolve(Folders.STUDY), Manifest.class);
        Report.requireFormat(manifest.format(), folder.resolve(Folders.STUDY));
        if (manifest.keys() == null || !Files.exists(folder.resolve(Folders.CASES))) {
            throw new InputException(
                    folder + " holds a study that has not finished; run its command again to finish it.");
        }
        Reader reader = new Reader(
                manifest.keys().stream().filter(key -> !key.equals("seed")).toList());
        ResultTable.forEach(folder.resolve(Folders.CASES), reader::survey);
        ResultTable.forEach(folder.resolve(Folders.CASES), reader::add);
        return reader.page(manifest);
    }

    private static final class Reader {
        private final List<String> keys;
        /** For each axis, its values in the order in which they first come. */
        private final List<Map<String, Integer>> values = new ArrayList<>();

        private final Set<String> batteries = new HashSet<>();
        private final List<String> errors = new ArrayList<>();
        /** By the point's index on each axis: a count, a mean and a sum of squared deviations for each metric. */
        private final Map<List<Integer>, double[]> moments = new LinkedHashMap<>();

        private final double[] caseSums = new double[COLUMNS.size()];
        private final int[] caseCounts = new int[COLUMNS.size()];
        private List<Integer> openPoint = List.of();
        private String openCase = "";
        private int cases;
        private int failed;
        private boolean cut;

        Reader(List<String> keys) {
            this.keys = keys;
            for (int i = 0; i <= keys.size(); i++) {
                values.add(new LinkedHashMap<>());
            }
        }

        void survey(ResultTable.Row row) {
            cases = row.index("case", Integer.MAX_VALUE) + 1;
            if (!row.text("error").isEmpty() && failed++ < MAX_ERRORS) {
                errors.add("Case " + row.text("case") + ": " + row.text("error"));
            }
            if (batteries.size() <= MAX_BATTERIES) {
                batteries.add(row.text("battery"));
            }
        }

        private boolean pooled() {
            return batteries.size() > MAX_BATTERIES;
        }

        void add(ResultTable.Row row) {
            if (!row.text("error").isEmpty()) {
                return;
            }
            List<Integer> point = new ArrayList<>();
            for (int i = 0; i <= keys.size(); i++) {
                String label = i < keys.size() ? row.text(keys.get(i)) : pooled() ? "mean of all" : row.text("battery");
                Map<String, Integer> seen = values.get(i);
                point.add(seen.computeIfAbsent(label, key -> seen.size()));
            }
            if (!point.equals(openPoint) || !row.text("case").equals(openCase)) {
                closeCase();
                openPoint = List.copyOf(point);
                openCase = row.text("case");
            }
            for (int m = 0; m < COLUMNS.size(); m++) {
                double value = row.number(COLUMNS.get(m));
                caseSums[m] += Double.isNaN(value) ? 0 : value;
                caseCounts[m] += Double.isNaN(value) ? 0 : 1;
            }
        }

        /** Pooled batteries share a market, so a case is one observation however many it has. */
        private void closeCase() {
            cut |= moments.size() == MAX_POINTS && !moments.containsKey(openPoint);
            if (!openPoint.isEmpty() && (moments.size() < MAX_POINTS || moments.containsKey(openPoint))) {
                double[] moment = moments.computeIfAbsent(openPoint, key -> new double[3 * COLUMNS.size()]);
                for (int m = 0; m < COLUMNS.size(); m++) {
                    if (caseCounts[m] > 0) {
                        double value = caseSums[m] / caseCounts[m];
                        double deviation = value - moment[3 * m + 1];
                        moment[3 * m + 1] += deviation / ++moment[3 * m];
                        moment[3 * m + 2] += deviation * (value - moment[3 * m + 1]);
                    }
                }
            }
            Arrays.fill(caseSums, 0);
            Arrays.fill(caseCounts, 0);
        }

        StudyPage page(Manifest manifest) {
            closeCase();
            int size = moments.size();
            List<Bins> points = values.stream().map(axis -> new Bins(size)).toList();
            List<Metric> metrics = COLUMNS.stream()
                    .map(column -> new Metric(column, new Bins(size), new Bins(size)))
                    .toList();
            Map<Integer, Double> quantiles = new HashMap<>();
            int seeds = 0;
            int at = 0;
            for (Map.Entry<List<Integer>, double[]> point : moments.entrySet()) {
                for (int i = 0; i < points.size(); i++) {
                    points.get(i).set(at, point.getKey().get(i));
                }
                for (int m = 0; m < metrics.size(); m++) {
                    int count = (int) point.getValue()[3 * m];
                    seeds = Math.max(seeds, count);
                    metrics.get(m).mean().set(at, count == 0 ? Double.NaN : point.getValue()[3 * m + 1]);
                    if (count > 1) {
                        double t = quantiles.computeIfAbsent(
                                count, n -> new TDistribution(n - 1).inverseCumulativeProbability(0.975));
                        metrics.get(m)
                                .margin()
                                .set(at, t * Math.sqrt(point.getValue()[3 * m + 2] / (count - 1) / count));
                    }
                }
                at++;
            }
            List<Axis> axes = new ArrayList<>();
            for (int i = 0; i < values.size(); i++) {
                axes.add(axis(
                        i < keys.size() ? keys.get(i) : "battery",
                        List.copyOf(values.get(i).keySet())));
            }
            return new StudyPage(manifest, cases, failed, errors, seeds, pooled(), cut, axes, points, metrics);
        }

        private static Axis axis(String key, List<String> labels) {
            List<@Nullable Double> numbers = new ArrayList<>();
            boolean seconds = false;
            for (String label : labels) {
                boolean number = label.matches("-?\\d+(\\.\\d+)?([eE][+-]?\\d{1,2})?");
                Duration span = number
                        ? null
                        : Durations.parse(ConfigValueFactory.fromAnyRef(label)).orElse(null);
                seconds |= span != null;
                numbers.add(
                        number
                                ? Double.valueOf(label)
                                : span == null ? null : Double.valueOf((double) span.toNanos() / 1e9));
            }
            return new Axis(key, labels, numbers, seconds);
        }
    }
}
