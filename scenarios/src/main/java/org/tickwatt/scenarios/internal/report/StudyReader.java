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
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.report.StudyResults.Axis;
import org.tickwatt.scenarios.internal.report.StudyResults.Point;
import org.tickwatt.settings.InputException;

/** Reads a study's folder in two passes over {@code cases.csv}: one to count the batteries, and one to add up. */
public final class StudyReader {
    private static final int MAX_POINTS = 25_000;
    private static final int MAX_BATTERIES = 40;
    private static final int MAX_ERRORS = 20;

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

    private StudyReader(Manifest manifest) {
        this.manifest = manifest;
        columns = StudyResults.columns(manifest);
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

    public static StudyResults read(Path folder) {
        Manifest manifest = Json.read(folder.resolve(Folders.STUDY), Manifest.class);
        Report.requireFormat(manifest.format(), folder.resolve(Folders.STUDY));
        if (manifest.keys() == null || !Files.exists(folder.resolve(Folders.CASES))) {
            throw new InputException(
                    folder + " holds a study that has not finished; run its command again to finish it.");
        }
        StudyReader reader = new StudyReader(manifest);
        ResultTable.forEach(folder.resolve(Folders.CASES), reader::survey);
        ResultTable.forEach(folder.resolve(Folders.CASES), reader::add);
        return reader.results();
    }

    private void survey(ResultTable.Row row) {
        cases = row.index("case", Integer.MAX_VALUE) + 1;
        if (!row.text("error").isEmpty() && failed++ < MAX_ERRORS) {
            errors.add("Case " + row.text("case") + ": " + row.text("error"));
        }
        if (batteries.size() <= MAX_BATTERIES && !isMember(row)) {
            batteries.add(row.text("battery"));
        }
    }

    /** Its aggregator stands for it. */
    private static boolean isMember(ResultTable.Row row) {
        return !row.textIfPresent("member_of").isEmpty();
    }

    private boolean pooled() {
        return batteries.size() > MAX_BATTERIES;
    }

    private void add(ResultTable.Row row) {
        if (!row.text("error").isEmpty() || isMember(row)) {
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
                point.add(m, means[m], first == null ? Double.NaN : first[m]);
            }
        }
        Arrays.fill(caseSums, 0);
        Arrays.fill(caseCounts, 0);
    }

    private StudyResults results() {
        closeCase();
        List<String> keys = groups.stream().flatMap(List::stream).toList();
        List<String> names = Labels.ofKeys(keys);
        List<Axis> axes = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            List<List<String>> written = List.copyOf(values.get(i).keySet());
            List<List<String>> byKey = IntStream.range(0, groups.get(i).size())
                    .mapToObj(k -> written.stream().map(value -> value.get(k)).toList())
                    .map(all -> groups.size() - 1 == axes.size() ? all : shortened(all))
                    .toList();
            axes.add(new Axis(
                    groups.get(i),
                    groups.get(i).stream()
                            .map(key -> names.get(keys.indexOf(key)))
                            .collect(Collectors.joining(" / ")),
                    IntStream.range(0, written.size())
                            .mapToObj(v ->
                                    byKey.stream().map(labels -> labels.get(v)).collect(Collectors.joining(" / ")))
                            .toList(),
                    written.stream().map(value -> value.get(0)).toList()));
        }
        int seeds = points.values().stream()
                .mapToInt(point -> Math.max(point.count(0), point.count(columns.indexOf("frequency_rms_mhz"))))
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
