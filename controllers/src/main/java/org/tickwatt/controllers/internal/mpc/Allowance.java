package org.tickwatt.controllers.internal.mpc;

/** The most that may go into the cells from one slot until before another. */
public record Allowance(int fromSlot, int untilSlot, double mwh) {}
