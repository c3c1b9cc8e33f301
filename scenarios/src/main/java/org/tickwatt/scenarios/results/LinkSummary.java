package org.tickwatt.scenarios.results;

import org.tickwatt.actors.Statistics;

/**
 * What one of a member's links carried: a row of {@code links.csv}.
 *
 * @param battery whose link it is
 */
public record LinkSummary(String battery, Statistics.Traffic traffic) {}
