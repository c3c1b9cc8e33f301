package org.tickwatt.scenarios.internal.report;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One battery's money by calendar month, in the market's zone. Jackson reads it through its fields. */
final class Months {
    public final List<Month> rows = new ArrayList<>();

    static final class Month {
        public final String name;
        /** Capability, performance and energy revenue, and cost. */
        public final double[] usd = new double[4];
        /** In the order of the page's services. */
        public double[] serviceUsd = new double[0];

        private final YearMonth month;

        Month(YearMonth month) {
            this.month = month;
            name = month.toString();
        }
    }

    /** The hours come in their order. */
    void add(HourMoney hour, LocalDate date) {
        YearMonth month = YearMonth.from(date);
        if (rows.isEmpty() || !rows.get(rows.size() - 1).month.equals(month)) {
            rows.add(new Month(month));
        }
        double[] usd = rows.get(rows.size() - 1).usd;
        usd[0] += hour.capabilityUsd();
        usd[1] += hour.performanceUsd();
        usd[2] += hour.energyUsd();
        usd[3] += hour.costUsd();
    }

    /** A block counts in the month in which it begins. Its hours have been added. */
    void addService(int service, int services, LocalDate date, double usd) {
        long index = rows.isEmpty() ? -1 : rows.get(0).month.until(YearMonth.from(date), ChronoUnit.MONTHS);
        if (index >= 0 && index < rows.size()) {
            Month row = rows.get((int) index);
            if (row.serviceUsd.length < services) {
                row.serviceUsd = Arrays.copyOf(row.serviceUsd, services);
            }
            row.serviceUsd[service] += usd;
        }
    }
}
