package org.tickwatt.controllers;

import org.tickwatt.market.protocol.Position;

/**
 * What a plan should keep spare in one slot, each way and beyond the market's rules, since the calls will not be as forecast.
 *
 * @param hours by reserve, the MWh for each MW of award
 * @param carriedMwh more energy, for the drift of larger awards in the slots before
 * @param powerShare by reserve, the MW for each MW that is yet to be won, with which later plans can trade a drift away
 */
public record Margin(Position hours, double carriedMwh, Position powerShare) {
    /** For every forecast but {@link SignalForecast#TYPICAL}. */
    public static final Margin NONE = new Margin(Position.NONE, 0, Position.NONE);
}
