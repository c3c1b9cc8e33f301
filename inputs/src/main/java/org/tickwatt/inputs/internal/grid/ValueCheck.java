package org.tickwatt.inputs.internal.grid;

import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.settings.InputException;

/** Scales each value, and refuses one that is plainly in another unit. */
final class ValueCheck {
    private static final double MAX_SIGNAL = 1.25;
    private static final double MAX_PRICE = 1e7;

    private final SeriesOptions options;
    private final Quantity quantity;
    private final double scale;
    private @Nullable Hertz hertz;
    private long clipped;
    private double largest;
    private String largestPlace = "";

    ValueCheck(SeriesOptions options) {
        this.options = options;
        quantity = options.quantity();
        scale = options.scale();
    }

    void begin(Heading header, double[] firstValues) {
        hertz = quantity == Quantity.FREQUENCY ? Hertz.of(header, firstValues, options) : null;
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
        if (hertz != null) {
            return hertz.convert(written, table, line);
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
