package org.tickwatt.inputs.internal;

/** What a series measures, which sets its usual step and the columns by which known exports are recognised. */
public enum Quantity {
    SIGNAL,
    FREQUENCY,
    REGULATION_PRICE,
    PERFORMANCE_PRICE,
    MILEAGE_RATIO,
    ENERGY_PRICE;

    /** Whether a value belongs to an interval of the market, by default an hour, and is no sample of a signal. */
    public boolean hourly() {
        return this != SIGNAL && this != FREQUENCY;
    }
}
