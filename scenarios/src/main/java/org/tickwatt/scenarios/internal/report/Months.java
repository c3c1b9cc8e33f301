package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One battery's money by calendar month, in the market's zone. Jackson reads it through its fields. */
final class Months {
    /** A row a month: its name, then reserve, performance and energy revenue, and cost. */
    public final List<Month> rows = new ArrayList<>();

    static final class Month {
        public final String name;
        public final long[] usd = new long[4];
        /** In the order of the page's services. */
        public double[] serviceUsd = new double[0];

        private final double[] exact = new double[4];

        Month(String name) {
            this.name = name;
        }
    }

    /** The hours come in their order. One that an earlier version stored has only its whole revenue. */
    void add(ResultTable.Row hour, String month) {
        if (rows.isEmpty() || !rows.get(rows.size() - 1).name.equals(month)) {
            rows.add(new Month(month));
        }
        Month open = rows.get(rows.size() - 1);
        double performance = orZero(hour.numberIfPresent("performance_revenue_usd"));
        double energy = orZero(hour.numberIfPresent("energy_revenue_usd"));
        double[] usd = {hour.number("revenue_usd") - performance - energy, performance, energy, hour.number("cost_usd")
        };
        for (int i = 0; i < usd.length; i++) {
            open.exact[i] += usd[i];
            open.usd[i] = Math.round(open.exact[i]);
        }
    }

    /** A block counts in the month in which it begins. Its hours have been added. */
    void addService(int service, int services, String month, double usd) {
        for (Month row : rows) {
            if (row.name.equals(month)) {
                row.serviceUsd = Arrays.copyOf(row.serviceUsd, services);
                row.serviceUsd[service] = Math.rint(1e4 * (row.serviceUsd[service] + usd)) / 1e4;
            }
        }
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
