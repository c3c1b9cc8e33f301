package org.tickwatt.inputs.internal;

import org.tickwatt.settings.InputException;

/** Scales each value, and refuses one that is plainly in another unit. */
final class ValueCheck {
    private static final double MAX_SIGNAL = 1.25;
    private static final double MAX_PRICE = 1e7;

    private final Quantity quantity;
    private final double scale;
    private long clipped;
    private double largest;
    private String largestPlace = "";

    ValueCheck(Quantity quantity, double scale) {
        this.quantity = quantity;
        this.scale = scale;
    }

    double accept(double written, String table, long line) {
        double value = written * scale;
        if (quantity == Quantity.SIGNAL) {
            if (Math.abs(value) <= 1) {
                return value;
            }
            clipped++;
            if (Math.abs(written) > largest) {
                largest = Math.abs(written);
                largestPlace = table + ":" + line;
            }
            return Math.signum(value);
        }
        if (quantity == Quantity.FREQUENCY && !(value > 40 && value < 70)) {
            throw new InputException(table + ":" + line + ": " + Places.number(value)
                    + " is not a grid frequency in Hz; set column or scale, or blank it if it is a dropout.");
        }
        if (Math.abs(value) > MAX_PRICE || (quantity == Quantity.MILEAGE_RATIO && value < 0)) {
            throw new InputException(table + ":" + line + ": " + Places.number(value) + " is not a plausible "
                    + (quantity == Quantity.MILEAGE_RATIO ? "ratio" : "price") + "; check column, decimal and scale.");
        }
        return value;
    }

    /** Call after the last value, so that the advice fits the largest. Returns how many were clipped. */
    long finish() {
        if (largest * Math.abs(scale) > MAX_SIGNAL) {
            throw new InputException(largestPlace + ": the signal reaches " + Places.number(largest)
                    + ", but must lie from -1 to 1. If it is in percent, set scale = 0.01; if in MW, set scale to one"
                    + " over the full signal, such as scale = " + Places.number(1 / largest) + ".");
        }
        return clipped;
    }
}
