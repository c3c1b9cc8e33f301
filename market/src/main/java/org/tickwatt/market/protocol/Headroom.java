package org.tickwatt.market.protocol;

/**
 * What a resource could deliver at its meter, with which it must back its awards.
 *
 * @param dischargeableMwh the energy that it could still give, and {@code chargeableMwh} take; infinite if it stores none
 * @param maxDischargeMw its rating, as is {@code maxChargeMw}
 */
public record Headroom(double dischargeableMwh, double chargeableMwh, double maxDischargeMw, double maxChargeMw) {
    /** Of a resource that stores nothing, and whose ratings are not checked. */
    public static final Headroom UNLIMITED = new Headroom(
            Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Refuses what is not a number. */
    public Headroom {
        if (Double.isNaN(Math.abs(dischargeableMwh)
                + Math.abs(chargeableMwh)
                + Math.abs(maxDischargeMw)
                + Math.abs(maxChargeMw))) {
            throw new IllegalArgumentException("a headroom cannot be NaN");
        }
    }
}
