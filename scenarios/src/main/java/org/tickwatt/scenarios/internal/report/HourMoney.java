package org.tickwatt.scenarios.internal.report;

/** The money of one row of {@code hours.csv}. The first release stored only the whole revenue, which was all capability. */
record HourMoney(double capabilityUsd, double performanceUsd, double energyUsd, double costUsd) {
    static HourMoney of(ResultTable.Row hour) {
        double performance = hour.numberOrZero("performance_revenue_usd");
        double energy = hour.numberOrZero("energy_revenue_usd");
        return new HourMoney(
                hour.number("revenue_usd") - performance - energy, performance, energy, hour.number("cost_usd"));
    }

    double profitUsd() {
        return capabilityUsd + performanceUsd + energyUsd - costUsd;
    }
}
