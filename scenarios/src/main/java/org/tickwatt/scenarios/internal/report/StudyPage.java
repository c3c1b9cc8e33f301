package org.tickwatt.scenarios.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.scenarios.internal.files.Manifest;

/**
 * The data of a sweep's or a tuning's report.
 *
 * @param points for each axis, the index of each point's value
 */
record StudyPage(
        Manifest study,
        StudyPremises premises,
        Warnings warnings,
        int cases,
        int failed,
        List<String> errors,
        int seeds,
        boolean pooled,
        boolean cut,
        List<Axis> axes,
        List<Bins> points,
        List<Metric> metrics) {
    /** Beyond this only the profit has differences, to keep the page small. */
    private static final int MAX_POINTS_FOR_ALL_DIFFERENCES = 2000;

    /** The {@code numbers} are null where a value is no number or span of time. */
    record Axis(String key, String name, List<String> labels, List<@Nullable Double> numbers, boolean seconds) {}

    record Metric(
            String column,
            Bins mean,
            Bins margin,
            Bins difference,
            Bins differenceMargin,
            Bins percent,
            Bins percentMargin) {}

    static StudyPage read(Path folder) {
        StudyResults results = StudyReader.read(folder);
        StudyResults.Estimates estimates = results.estimates();
        List<StudyResults.Point> points = results.points();
        List<Metric> metrics = new ArrayList<>();
        for (String column : results.columns()) {
            List<StudyResults.Point> paired =
                    metrics.isEmpty() || points.size() <= MAX_POINTS_FOR_ALL_DIFFERENCES ? points : List.of();
            metrics.add(new Metric(
                    column,
                    Bins.of(points, point -> estimates.of(point, column).mean()),
                    Bins.of(points, point -> estimates.of(point, column).margin()),
                    Bins.of(
                            paired,
                            point -> estimates.differenceOf(point, column).mean()),
                    Bins.of(
                            paired,
                            point -> estimates.differenceOf(point, column).margin()),
                    Bins.of(paired, point -> estimates.percentOf(point, column).mean()),
                    Bins.of(paired, point -> estimates.percentOf(point, column).margin())));
        }
        return new StudyPage(
                results.study(),
                StudyPremises.ofFirstCase(folder, results.cases()),
                Warnings.of(results.study().warnings()),
                results.cases(),
                results.failed(),
                results.errors(),
                results.seeds(),
                results.pooled(),
                results.cut(),
                results.axes().stream().map(StudyPage::axis).toList(),
                IntStream.range(0, results.axes().size())
                        .mapToObj(axis -> Bins.of(points, point -> point.place().get(axis)))
                        .toList(),
                metrics);
    }

    private static Axis axis(StudyResults.Axis axis) {
        List<@Nullable Double> numbers = new ArrayList<>();
        boolean seconds = false;
        boolean alone = axis.keys().size() == 1;
        for (String value : axis.first()) {
            boolean number = alone && value.matches("-?\\d+(\\.\\d+)?([eE][+-]?\\d{1,2})?");
            Optional<Double> span = alone && !number ? Durations.parseSeconds(value) : Optional.empty();
            seconds |= span.isPresent();
            numbers.add(number ? Double.valueOf(value) : span.orElse(null));
        }
        return new Axis(String.join(" with ", axis.keys()), axis.name(), axis.labels(), numbers, seconds);
    }
}
