package org.tickwatt.scenarios.results;

/**
 * The frequency of one of a grid's areas, over a run.
 *
 * @param rocofHzPerS the fastest change, up or down
 */
public record AreaFrequency(String area, FrequencyError error, double rocofHzPerS) {}
