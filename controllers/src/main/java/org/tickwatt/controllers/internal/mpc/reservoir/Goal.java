package org.tickwatt.controllers.internal.mpc.reservoir;

/**
 * What a plan weighs beside the market's prices, and where it must end.
 *
 * @param levelMargin how far it stays inside the battery's levels
 */
public record Goal(
        double bandUsdPerMw,
        double throughputUsdPerMwh,
        double minTerminalLevel,
        double maxTerminalLevel,
        double levelMargin) {}
