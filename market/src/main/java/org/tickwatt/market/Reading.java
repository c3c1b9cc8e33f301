package org.tickwatt.market;

/**
 * A meter's means over the 2 s that end when it is sent, which must be on the 2 s grid. Positive draws from the grid.
 *
 * @param meteredMw the whole resource: a battery and its load
 * @param basePointMw what it buys; the rest of {@code meteredMw} is its regulation response
 */
public record Reading(double meteredMw, double basePointMw) {}
