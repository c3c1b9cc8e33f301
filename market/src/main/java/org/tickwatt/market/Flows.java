package org.tickwatt.market;

/**
 * The energy of some span of time.
 *
 * @param purchasedMwh what was billed, and {@code soldMwh} what was paid for
 * @param chargedMwh what the battery took through its meter, and {@code dischargedMwh} what it gave
 */
public record Flows(double purchasedMwh, double soldMwh, double chargedMwh, double dischargedMwh) {
    /** No energy. */
    public static final Flows ZERO = new Flows(0, 0, 0, 0);

    /** Of both spans. */
    public Flows plus(Flows other) {
        return new Flows(
                purchasedMwh + other.purchasedMwh,
                soldMwh + other.soldMwh,
                chargedMwh + other.chargedMwh,
                dischargedMwh + other.dischargedMwh);
    }
}
