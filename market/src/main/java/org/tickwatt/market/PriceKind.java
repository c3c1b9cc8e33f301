package org.tickwatt.market;

/** The series that a price source can be asked for. */
public enum PriceKind {
    /** {@code iso.regulation-price}, {@code up-price} or {@code down-price}: the capability price, in $ per MW and hour. */
    REGULATION,
    /** {@code iso.performance-price}, in $ per MW and hour at a mileage ratio of one. */
    PERFORMANCE,
    /** {@code iso.mileage-ratio}: the fast signal's mileage over the slow one's. */
    MILEAGE_RATIO,
    /** {@code iso.energy-price}, in $ per MWh. */
    ENERGY
}
