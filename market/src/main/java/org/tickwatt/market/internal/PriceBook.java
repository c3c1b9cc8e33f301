package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The recorded prices of the hours near the present, drawn from their sources in order. */
final class PriceBook {
    record Hour(double regulationUsdPerMw, double performanceUsdPerMw, double mileageRatio, double energyUsdPerMwh) {}

    private final DoubleSupplier regulation;
    private final DoubleSupplier performance;
    private final DoubleSupplier ratio;
    private final DoubleSupplier energy;
    private final List<Hour> hours = new ArrayList<>();
    private int first;

    PriceBook(DoubleSupplier regulation, DoubleSupplier performance, DoubleSupplier ratio, DoubleSupplier energy) {
        this.regulation = regulation;
        this.performance = performance;
        this.ratio = ratio;
        this.energy = energy;
    }

    Hour get(int hour) {
        while (first + hours.size() <= hour) {
            hours.add(new Hour(
                    next(regulation, "regulation price"),
                    next(performance, "performance price"),
                    next(ratio, "mileage ratio"),
                    next(energy, "energy price")));
        }
        return hours.get(hour - first);
    }

    void forgetBefore(int hour) {
        for (; first < hour; first++) {
            hours.remove(0);
        }
    }

    private double next(DoubleSupplier source, String name) {
        double value = source.getAsDouble();
        if (!Double.isFinite(value)) {
            throw new IllegalStateException("the " + name + " of hour " + (first + hours.size()) + " is " + value);
        }
        return value;
    }
}
