package org.tickwatt.market;

/**
 * The regulation signal for the next step.
 *
 * @param value from −1 to 1: the share of its award that a resource should charge with
 */
public record Signal(double value) {}
