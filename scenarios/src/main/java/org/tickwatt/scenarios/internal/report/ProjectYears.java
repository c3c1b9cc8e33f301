package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.model.Economics;

/** One battery's money by year of the run. Jackson reads it through its fields. */
final class ProjectYears {
    static final class Year {
        /** Those since the battery first came on line. */
        public int hours;
        /** By service; a market of one reserve has its parts in their place. */
        public final Map<String, Double> revenueUsd = new LinkedHashMap<>();
        /** Sold less bought. */
        public double energyUsd;

        // From years.csv, which results up to 1.1.0 lack.
        public @Nullable Double cashUsd;
        public @Nullable Double fullCycles;
        public @Nullable Double fade;
    }

    public final List<Year> years = new ArrayList<>();
    public final @Nullable Double powerMw;
    private final boolean oneReserve;
    private boolean installed;

    ProjectYears(@Nullable Double powerMw, boolean oneReserve) {
        this.powerMw = powerMw;
        this.oneReserve = oneReserve;
    }

    private Year year(int hour) {
        while (years.size() <= hour / Economics.HOURS_A_YEAR) {
            years.add(new Year());
        }
        return years.get(hour / Economics.HOURS_A_YEAR);
    }

    void addHour(ResultTable.Row row, int hour, HourMoney money) {
        Year year = year(hour);
        installed = installed || !row.text("status").equals("offline");
        year.hours += installed ? 1 : 0;
        year.energyUsd += money.energyUsd() - money.costUsd();
        if (oneReserve) {
            double upUsd = row.numberOrZero("up_revenue_usd");
            double downUsd = row.numberOrZero("down_revenue_usd");
            add(year, "up", upUsd);
            add(year, "down", downUsd);
            add(year, "regulation", upUsd == 0 && downUsd == 0 ? money.capabilityUsd() : 0);
            add(year, "performance", money.performanceUsd());
        }
    }

    /** A block counts in the year in which it begins. */
    void addBlock(int hour, String service, double usd) {
        add(year(hour), service, usd);
    }

    private static void add(Year year, String service, double usd) {
        if (usd != 0) {
            year.revenueUsd.merge(service, usd, Double::sum);
        }
    }

    /** Takes a row of {@code years.csv}, after the hours. */
    void addYear(ResultTable.Row row) {
        Year year = years.get(Math.max(0, row.index("year", years.isEmpty() ? 0 : years.size() + 1) - 1));
        year.cashUsd = row.number("cash_usd");
        year.fullCycles = row.number("full_cycles");
        year.fade = row.number("fade");
    }
}
