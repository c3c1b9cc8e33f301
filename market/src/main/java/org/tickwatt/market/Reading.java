package org.tickwatt.market;

/**
 * A meter's means over the step that ends when it is sent, which must be on the grid of {@code iso.step}. Positive draws from the grid.
 *
 * @param meteredMw the whole resource: a battery and its load
 * @param basePointMw what it is scheduled to buy, less what to sell; the rest of {@code meteredMw} is its regulation response
 */
public record Reading(double meteredMw, double basePointMw) {}
