package org.tickwatt.scenarios.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The grid's steps around its worst moment. */
record ExcursionChart(List<Double> seconds, List<Area> areas) {
    record Area(String name, Bins errorMhz, Bins fleetMw) {}

    private record Step(double seconds, double errorMhz, double fleetMw) {}

    /** Null without a grid, and for results up to 1.1.0. */
    static @Nullable ExcursionChart read(Path file) {
        Map<String, List<Step>> byArea = new LinkedHashMap<>();
        ResultTable.forEachIfPresent(
                file,
                row -> byArea.computeIfAbsent(row.text("area"), name -> new ArrayList<>())
                        .add(new Step(row.number("time_s"), row.number("error_mhz"), row.number("fleet_mw"))));
        List<Area> areas = new ArrayList<>();
        byArea.forEach((name, steps) ->
                areas.add(new Area(name, Bins.of(steps, Step::errorMhz), Bins.of(steps, Step::fleetMw))));
        return byArea.values().stream()
                .findFirst()
                .map(steps ->
                        new ExcursionChart(steps.stream().map(Step::seconds).toList(), areas))
                .orElse(null);
    }
}
