package org.tickwatt.plant.internal;

import org.tickwatt.cells.internal.Condition;
import org.tickwatt.market.Reading;

/**
 * A member's step, as physics carries it to its aggregator's connection.
 *
 * @param acceptedMw what it set out to deliver: its command, less what its limits cut
 * @param standbyMw what its auxiliary load drew from the grid, because its cells were empty
 * @param state at the step's end, for the results alone
 */
public record Contribution(Reading reading, double acceptedMw, double standbyMw, Condition state) {}
