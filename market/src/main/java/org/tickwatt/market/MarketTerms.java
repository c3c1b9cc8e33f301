package org.tickwatt.market;

/**
 * The rules that bind a plan.
 *
 * @param symmetric whether up and down must be equal
 * @param sells whether a base point below zero is a sale; if not, it is a load that earns nothing
 * @param pricesActivation whether the energy that the signal moves is settled at the energy price too
 * @param holdHours for how long the battery must be able to deliver its whole award, each way
 * @param keepFree the share of each award that must stay free in the opposite direction
 */
public record MarketTerms(
        boolean symmetric, boolean sells, boolean pricesActivation, double holdHours, double keepFree) {
    /** One band, and energy that is only bought. */
    public static final MarketTerms PAPER = new MarketTerms(true, false, false, 0, 0);

    /**
     * Whether the base point and the whole award must fit the ratings together. In the paper's market only what the signal
     * really asks for must.
     */
    public boolean reservesPower() {
        return sells || !symmetric || holdHours > 0 || keepFree > 0;
    }

    /** The discharge rating that a reserve takes up, beside the base point. */
    public double upwardMw(Reserve reserve) {
        return reserve.upMw() + keepFree * reserve.downMw();
    }

    /** The charge rating that a reserve takes up, beside the base point. */
    public double downwardMw(Reserve reserve) {
        return reserve.downMw() + keepFree * reserve.upMw();
    }

    /** An energy price as planners take it. Where energy can only be bought and shed, a negative one counts as zero. */
    public double plannedUsdPerMwh(double usdPerMwh) {
        return sells || pricesActivation ? usdPerMwh : Math.max(0, usdPerMwh);
    }
}
