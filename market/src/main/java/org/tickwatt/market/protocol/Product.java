package org.tickwatt.market.protocol;

/**
 * Something that a market trades, in blocks of time and at a price for each MW and hour.
 *
 * @param index its place in {@link MarketDesign#products}
 * @param holdHours for how long a resource must be able to deliver its whole award
 * @param keepFree the share of an award that must stay free in the opposite direction
 * @param pricesActivation whether the energy that its signal moves is settled at the energy price
 * @param maxMw the most that one resource is awarded; infinite if there is no such limit
 * @param minOfferUsdPerMw the least that an offer may ask
 */
public record Product(
        int index,
        String name,
        Direction direction,
        double holdHours,
        double keepFree,
        boolean pricesActivation,
        double maxMw,
        double minOfferUsdPerMw) {
    /** With unpaid activation, no limit on an award, and no offers below zero. */
    public Product(int index, String name, Direction direction, double holdHours, double keepFree) {
        this(index, name, direction, holdHours, keepFree, false, Double.POSITIVE_INFINITY, 0);
    }

    /** What an award obliges a resource to do. */
    public enum Direction {
        /** To discharge when the signal asks. */
        UP,
        /** To charge when the signal asks. */
        DOWN,
        /** To do either: a band. */
        BOTH,
        /** To follow no signal. Its blocks are the periods of an energy market. */
        ENERGY
    }

    /** Whether it can be called on this side, which is up or down. */
    public boolean serves(Direction side) {
        return direction == side || direction == Direction.BOTH;
    }

    /** The part of a signal value that it answers. */
    public double call(double signal) {
        return serves(signal > 0 ? Direction.DOWN : Direction.UP) ? signal : 0;
    }

    /** The band that one MW of it counts as: a half for each side that it serves. */
    public double bandShare() {
        return (serves(Direction.UP) ? 0.5 : 0) + (serves(Direction.DOWN) ? 0.5 : 0);
    }
}
