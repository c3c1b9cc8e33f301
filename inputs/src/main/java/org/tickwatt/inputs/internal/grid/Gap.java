package org.tickwatt.inputs.internal.grid;

/**
 * Values of a series that the files do not give, and that the user has not asked to fill.
 *
 * @param from the index of the first
 * @param until the index after the last
 * @param complaint with its place and its cure, and no full stop
 */
public record Gap(long from, long until, String complaint) {}
