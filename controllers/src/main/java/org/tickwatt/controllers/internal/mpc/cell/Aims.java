package org.tickwatt.controllers.internal.mpc.cell;

/** What a plan weighs beside the market's prices, and the range in which its level must end. */
public record Aims(double fadeUsdPerPercent, double throughputUsdPerMwh, double minTerminal, double maxTerminal) {}
