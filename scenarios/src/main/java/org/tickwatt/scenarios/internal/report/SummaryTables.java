package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Summary;

/**
 * The tables of a run's report that come from its summary. A row is a list, since field names would double a fleet's page.
 *
 * @param resourceCount of those in the market, to which all tables but {@code members} keep
 * @param appraisals of those whose net present value is more than their profit again
 */
record SummaryTables(
        int resourceCount,
        int memberCount,
        List<List<@Nullable Object>> results,
        List<List<@Nullable Object>> products,
        List<List<@Nullable Object>> appraisals,
        List<List<@Nullable Object>> members) {
    private static final int MAX_ROWS = 5000;

    static SummaryTables of(Summary summary) {
        List<Map.Entry<String, Summary.Battery>> resources = summary.batteries().entrySet().stream()
                .filter(entry -> entry.getValue().memberOf() == null)
                .toList();
        return new SummaryTables(
                resources.size(),
                summary.batteries().size() - resources.size(),
                rows(resources.stream(), SummaryTables::result),
                rows(resources.stream(), SummaryTables::products),
                rows(resources.stream().filter(entry -> isAppraised(entry.getValue())), SummaryTables::appraisal),
                rows(
                        summary.batteries().entrySet().stream()
                                .filter(entry -> entry.getValue().memberOf() != null),
                        SummaryTables::member));
    }

    static boolean isAppraised(Summary.Battery battery) {
        return Math.abs(Objects.requireNonNullElse(battery.npvUsd(), battery.profitUsd()) - battery.profitUsd()) > 0.01;
    }

    private static List<List<@Nullable Object>> rows(
            Stream<Map.Entry<String, Summary.Battery>> batteries,
            BiFunction<String, Summary.Battery, List<@Nullable Object>> row) {
        return batteries
                .limit(MAX_ROWS)
                .map(entry -> row.apply(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static List<@Nullable Object> result(String name, Summary.Battery battery) {
        return row(
                name,
                state(battery),
                battery.lifetimeDays(),
                battery.revenueUsd(),
                battery.costUsd(),
                battery.profitUsd(),
                battery.cumulativeBandMw(),
                battery.purchasedMwh(),
                100 * battery.fade(),
                battery.meanScore(),
                battery.curtailedMwh(),
                battery.lateOffers(),
                battery.shortPeriods());
    }

    private static List<@Nullable Object> products(String name, Summary.Battery battery) {
        return row(
                name,
                battery.capabilityRevenueUsd(),
                battery.upRevenueUsd(),
                battery.downRevenueUsd(),
                battery.performanceRevenueUsd(),
                battery.energyRevenueUsd(),
                battery.chargedMwh(),
                battery.dischargedMwh(),
                battery.soldMwh(),
                battery.fullCycles(),
                percent(battery.roundTripEfficiency()));
    }

    private static List<@Nullable Object> appraisal(String name, Summary.Battery battery) {
        return row(name, battery.npvUsd(), battery.paybackDays(), percent(battery.irr()));
    }

    private static List<@Nullable Object> member(String name, Summary.Battery battery) {
        Double powerMw = battery.powerMw();
        return row(
                name,
                battery.memberOf(),
                state(battery),
                powerMw == null ? null : 1000 * powerMw,
                battery.lifetimeDays(),
                battery.fullCycles(),
                100 * battery.fade(),
                1000 * battery.curtailedMwh());
    }

    private static String state(Summary.Battery battery) {
        return battery.disqualified() ? "disqualified" : battery.retired() ? "retired" : "in service";
    }

    private static @Nullable Double percent(@Nullable Double share) {
        return share == null ? null : 100 * share;
    }

    private static List<@Nullable Object> row(@Nullable Object... cells) {
        List<@Nullable Object> row = new ArrayList<>();
        for (Object cell : cells) {
            row.add(cell instanceof Double number ? (Object) (Math.rint(number * 1e4) / 1e4) : cell);
        }
        return row;
    }
}
