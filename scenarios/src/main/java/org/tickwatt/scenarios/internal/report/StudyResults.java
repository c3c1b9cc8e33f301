package org.tickwatt.scenarios.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.settings.InputException;

/**
 * A study's results, read from its folder: for each combination of values and each battery, the means over the seeds.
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
    private static final int MAX_POINTS = 25_000;
    private static final int MAX_BATTERIES = 40;
    private static final int MAX_ERRORS = 20;

    /** The columns that every study shows. A tuning's objective comes after them. */
    private static final List<String> COLUMNS = List.of(
            "profit_usd",
            "lifetime_days",
            "mean_score",
            "late_offers",
            "curtailed_mwh",
            "fade",
            "frequency_rms_mhz",
            "npv_usd",
            "full_cycles",
            "round_trip_efficiency");

    /** One key, or several that vary together; {@code first} has the first key's values as they were written. */
    public record Axis(List<String> keys, String name, List<String> labels, List<String> first) {}

    /** The {@code margin} is the half width of a 95% confidence interval. Either is NaN if it is not known. */
    public record Estimate(double mean, double margin) {}

    /** One combination, by its index on each axis. */
    public static final class Point {
        private final List<Integer> place;

        /** A count, a mean and a sum of squared deviations for each column, then for each one's difference, and for that in percent. */
        private final double[] moments;

        private Point(List<Integer> place, int columns) {
            this.place = place;

            moments = new double[9 * columns];
        }

        public List<Integer> place() {
            return place;
        }

        private void add(int series, double value) {
            if (Double.isFinite(value)) {
                int at = 3 * series;
                double deviation = value - moments[at + 1];
                moments[at + 1] += deviation / ++moments[at];
                moments[at + 2] += deviation * (value - moments[at + 1]);
            }
        }
    }

    public List<String> columns() {
        return columns(study);
    }

    private static List<String> columns(Manifest study) {
        Manifest.Best best = study.best();
        return Stream.concat(COLUMNS.stream(), Stream.ofNullable(best == null ? null : best.field()))
                .distinct()
                .toList();
    }

    /** Works out the estimates, which share their quantiles. */
    public final class Estimates {
        private final List<String> columns = columns();
        private final Map<Integer, Double> quantiles = new HashMap<>();

        public Estimate of(Point point, String column) {
            return estimate(point, columns.indexOf(column));
        }

        /** From the first case's same battery, paired by seed. */
        public Estimate differenceOf(Point point, String column) {
            return estimate(point, columns.size() + columns.indexOf(column));
        }

        /** The same in percent of the first case's size. Seeds often scale a result, and then this is the steadier. */
        public Estimate percentOf(Point point, String column) {
            return estimate(point, 2 * columns.size() + columns.indexOf(column));
        }

        private Estimate estimate(Point point, int series) {
            int count = (int) point.moments[3 * series];
            if (count < 2) {
                return new Estimate(count == 0 ? Double.NaN : point.moments[3 * series + 1], Double.NaN);
            }
            double t =
                    quantiles.computeIfAbsent(count, n -> new TDistribution(n - 1).inverseCumulativeProbability(0.975));
            return new Estimate(
                    point.moments[3 * series + 1], t * Math.sqrt(point.moments[3 * series + 2] / (count - 1) / count));
        }
    }

    public static StudyResults read(Path folder) {
        Manifest manifest = Json.read(folder.resolve(Folders.STUDY), Manifest.class);
        Report.requireFormat(manifest.format(), folder.resolve(Folders.STUDY));
        if (manifest.keys() == null || !Files.exists(folder.resolve(Folders.CASES))) {
            throw new InputException(
                    folder + " holds a study that has not finished; run its command again to finish it.");
        }
        Reader reader = new Reader(manifest);
        ResultTable.forEach(folder.resolve(Folders.CASES), reader::survey);
        ResultTable.forEach(folder.resolve(Folders.CASES), reader::add);
        return reader.results();
    }

    private static final class Reader {
        private record Pair(String seed, int battery) {}

        private final Manifest manifest;
        private final List<String> columns;
        private final List<List<String>> groups = new ArrayList<>();
        /** For each axis, its values in the order in which they first come. */
        private final List<Map<List<String>, Integer>> values = new ArrayList<>();

        private final Set<String> batteries = new HashSet<>();
        private final List<String> errors = new ArrayList<>();
        private final Map<List<Integer>, Point> points = new LinkedHashMap<>();
        private final Map<Pair, double[]> firstCase = new HashMap<>();

        private final double[] caseSums;
        private final int[] caseCounts;
        private List<Integer> openPlace = List.of();
        private String openCase = "";
        private String openSeed = "";
        private int cases;
        private int failed;
        private boolean cut;

        Reader(Manifest manifest) {
            this.manifest = manifest;
            columns = columns(manifest);
            caseSums = new double[columns.size()];
            caseCounts = new int[columns.size()];
            List<List<String>> together = Objects.requireNonNullElse(manifest.together(), List.of());
            manifest.keys().stream()
                    .filter(key -> !key.equals("seed"))
                    .map(key -> together.stream()
                            .filter(group -> group.contains(key))
                            .findFirst()
                            .orElse(List.of(key)))
                    .distinct()
                    .forEach(groups::add);
            groups.add(List.of("battery"));
            groups.forEach(group -> values.add(new LinkedHashMap<>()));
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
            List<Integer> place = new ArrayList<>();
            for (int i = 0; i < groups.size(); i++) {
                List<String> value = i == groups.size() - 1 && pooled()
                        ? List.of("mean of all")
                        : groups.get(i).stream().map(row::text).toList();
                Map<List<String>, Integer> seen = values.get(i);
                place.add(seen.computeIfAbsent(value, key -> seen.size()));
            }
            if (!place.equals(openPlace) || !row.text("case").equals(openCase)) {
                closeCase();
                openPlace = List.copyOf(place);
                openCase = row.text("case");
                openSeed = manifest.keys().contains("seed") ? row.text("seed") : "";
            }
            for (int m = 0; m < columns.size(); m++) {
                double value = row.numberIfPresent(columns.get(m));
                caseSums[m] += Double.isNaN(value) ? 0 : value;
                caseCounts[m] += Double.isNaN(value) ? 0 : 1;
            }
        }

        /** Pooled batteries share a market, so a case is one observation however many it has. */
        private void closeCase() {
            boolean room = points.size() < MAX_POINTS || points.containsKey(openPlace);
            cut |= !room;
            if (!openPlace.isEmpty() && room) {
                Point point = points.computeIfAbsent(openPlace, place -> new Point(place, columns.size()));
                double[] means = new double[columns.size()];
                Arrays.setAll(means, m -> caseSums[m] / caseCounts[m]);
                int last = openPlace.size() - 1;
                Pair pair = new Pair(openSeed, openPlace.get(last));
                if (last > 0 && openPlace.subList(0, last).stream().allMatch(index -> index == 0)) {
                    firstCase.put(pair, means);
                }
                double[] first = firstCase.get(pair);
                for (int m = 0; m < means.length; m++) {
                    point.add(m, means[m]);
                    point.add(means.length + m, first == null ? Double.NaN : means[m] - first[m]);
                    point.add(
                            2 * means.length + m,
                            first == null ? Double.NaN : 100 * (means[m] - first[m]) / Math.abs(first[m]));
                }
            }
            Arrays.fill(caseSums, 0);
            Arrays.fill(caseCounts, 0);
        }

        StudyResults results() {
            closeCase();
            List<String> keys = groups.stream().flatMap(List::stream).toList();
            List<String> names = Labels.ofKeys(keys);
            List<Axis> axes = new ArrayList<>();
            for (int i = 0; i < groups.size(); i++) {
                List<List<String>> written = List.copyOf(values.get(i).keySet());
                List<List<String>> byKey = IntStream.range(0, groups.get(i).size())
                        .mapToObj(
                                k -> written.stream().map(value -> value.get(k)).toList())
                        .map(all -> groups.size() - 1 == axes.size() ? all : shortened(all))
                        .toList();
                axes.add(new Axis(
                        groups.get(i),
                        groups.get(i).stream()
                                .map(key -> names.get(keys.indexOf(key)))
                                .collect(Collectors.joining(" / ")),
                        IntStream.range(0, written.size())
                                .mapToObj(v -> byKey.stream()
                                        .map(labels -> labels.get(v))
                                        .collect(Collectors.joining(" / ")))
                                .toList(),
                        written.stream().map(value -> value.get(0)).toList()));
            }
            int seeds = points.values().stream()
                    .mapToInt(point ->
                            (int) Math.max(point.moments[0], point.moments[3 * columns.indexOf("frequency_rms_mhz")]))
                    .max()
                    .orElse(0);
            return new StudyResults(
                    manifest, cases, failed, errors, seeds, pooled(), cut, axes, List.copyOf(points.values()));
        }

        /** A key that varies together with others may repeat its values. */
        private static List<String> shortened(List<String> written) {
            List<String> distinct = written.stream().distinct().toList();
            List<String> labels = Labels.ofValues(distinct);
            Map<String, String> byValue = new HashMap<>();
            IntStream.range(0, distinct.size()).forEach(i -> byValue.put(distinct.get(i), labels.get(i)));
            return written.stream()
                    .map(value -> Objects.requireNonNull(byValue.get(value)))
                    .toList();
        }
    }
}
