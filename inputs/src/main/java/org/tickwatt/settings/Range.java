package org.tickwatt.settings;

import java.math.BigDecimal;

/** The finite numbers that a setting accepts. */
public final class Range {
    /** Every finite number. */
    public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY);
    /** Zero and above. */
    public static final Range NOT_NEGATIVE = new Range(0, false, Double.POSITIVE_INFINITY);
    /** Above zero. */
    public static final Range POSITIVE = new Range(0, true, Double.POSITIVE_INFINITY);
    /** Zero to one. */
    public static final Range FRACTION = between(0, 1);

    private final double min;
    private final boolean minExcluded;
    private final double max;

    private Range(double min, boolean minExcluded, double max) {
        this.min = min;
        this.minExcluded = minExcluded;
        this.max = max;
    }

    /** Both ends are included. */
    public static Range between(double min, double max) {
        return new Range(min, false, max);
    }

    /** False for NaN and the infinities. */
    public boolean contains(double value) {
        return Double.isFinite(value) && (minExcluded ? value > min : value >= min) && value <= max;
    }

    /** Completes the sentence "It must be …". */
    @Override
    public String toString() {
        if (Double.isFinite(min) && Double.isFinite(max)) {
            return "from " + plain(min) + " to " + plain(max);
        }
        if (Double.isFinite(min)) {
            return (minExcluded ? "above " : "at least ") + plain(min);
        }
        return Double.isFinite(max) ? "at most " + plain(max) : "a finite number";
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
