package org.tickwatt.scenarios.results;

/**
 * One battery in 8760 hours of a run, or in as many of them as it ran: a row of {@code years.csv}.
 *
 * @param year from 1
 * @param costUsd of energy
 * @param cashUsd the revenue, less the cost of energy, the yearly cost and any capital paid in this year; not discounted
 * @param fullCycles in this year; NaN for a participant of one's own
 * @param fade at the year's end
 */
public record YearResult(
        String battery, int year, double revenueUsd, double costUsd, double cashUsd, double fullCycles, double fade) {}
