package org.tickwatt.scenarios.results;

import org.tickwatt.actors.Statistics;

/**
 * What one of a battery's seven links carried: a row of {@code links.csv}.
 *
 * @param battery whose link it is
 */
public record LinkSummary(String battery, Statistics.Traffic traffic) {}
