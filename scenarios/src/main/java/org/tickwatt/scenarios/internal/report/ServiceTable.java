package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tickwatt.scenarios.internal.files.Summary;

/**
 * Revenue by service, for a run's report.
 *
 * @param names empty in a market of one reserve, whose revenue the other tables tell
 * @param rows a battery's name, what it earned in each service, and its energy sold less that bought
 */
record ServiceTable(List<String> names, List<List<Object>> rows) {
    private static final Set<List<String>> ONE_RESERVE = Set.of(List.of("regulation"), List.of("up", "down"));
    private static final int MAX_CELLS = 50_000;

    static ServiceTable of(Summary summary) {
        List<String> names = summary.batteries().values().stream()
                .flatMap(battery -> byService(battery).keySet().stream())
                .distinct()
                .toList();
        if (names.isEmpty() || ONE_RESERVE.contains(names)) {
            return new ServiceTable(List.of(), List.of());
        }
        return new ServiceTable(
                names,
                summary.batteries().entrySet().stream()
                        .filter(entry -> entry.getValue().memberOf() == null)
                        .limit(MAX_CELLS / (names.size() + 9))
                        .map(entry -> row(entry.getKey(), entry.getValue(), names))
                        .toList());
    }

    private static Map<String, Double> byService(Summary.Battery battery) {
        return Objects.requireNonNullElse(battery.revenueByServiceUsd(), Map.of());
    }

    private static List<Object> row(String name, Summary.Battery battery, List<String> services) {
        List<Object> row = new ArrayList<>(List.of(name));
        services.forEach(service ->
                row.add(Math.round(Objects.requireNonNullElse(byService(battery).get(service), 0.0))));
        row.add(Math.round(Objects.requireNonNullElse(battery.energyRevenueUsd(), 0.0) - battery.costUsd()));
        return row;
    }
}
