package org.tickwatt.market.protocol;

/**
 * What a resource could deliver at its meter, with which it must back its awards.
 *
 * @param dischargeableMwh the energy that it could still give, and {@code chargeableMwh} take; infinite if it stores none
 * @param maxDischargeMw its rating, as is {@code maxChargeMw}
 */
public record Headroom(double dischargeableMwh, double chargeableMwh, double maxDischargeMw, double maxChargeMw) {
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
