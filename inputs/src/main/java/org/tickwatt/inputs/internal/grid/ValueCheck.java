package org.tickwatt.inputs.internal.grid;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.settings.InputException;

/** Converts and scales each value, and refuses one that is plainly in another unit. */
final class ValueCheck {
    private static final double MAX_SIGNAL = 1.25;
    private static final double MAX_PRICE = 1e7;

    private final SeriesOptions options;
    private final Quantity quantity;
    private final double scale;
    private final Consumer<String> warnings;
    private final List<PriceFactor> prices = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable Hertz hertz;
    private long clipped;
    private double largest;
    private String largestPlace = "";

    ValueCheck(SeriesOptions options, Consumer<String> warnings) {
        this.warnings = warnings;
        this.options = options;
        quantity = options.quantity();
        scale = options.scale();
    }

    void begin(ValueColumn column) {
        if (quantity == Quantity.FREQUENCY) {
            hertz = Hertz.of(column, options, warnings);
        } else if (isPrice()) {
            prices.add(new PriceFactor(column, options, notes::add, warnings));
        }
    }

    /** A price is converted only once its row's length is known; see {@link #price}. */
    boolean isPrice() {
        return quantity.hourly() && quantity != Quantity.MILEAGE_RATIO;
    }

    /** @param table counts the calls of {@link #begin} from 0 */
    double price(double written, int table, PriceFactor.RowSpan row, Supplier<String> place) {
        double value = written * prices.get(table).of(row);
        if (Math.abs(value) > MAX_PRICE) {
            throw implausible(place.get(), value, "price");
        }
        return value;
    }

    private static InputException implausible(String place, double value, String what) {
        return new InputException(place + ": " + Places.number(value) + " is not a plausible " + what
                + "; check column, decimal and scale.");
    }

    List<String> notes() {
        return List.copyOf(notes);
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
        if (isPrice()) {
            return written;
        }
        if (value > MAX_PRICE || value < 0) {
            throw implausible(table + ":" + line, value, "ratio");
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
