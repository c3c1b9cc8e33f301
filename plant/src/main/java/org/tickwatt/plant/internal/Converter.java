package org.tickwatt.plant.internal;

import java.util.List;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.plant.Ratings;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What lies between the meter and the cells: an auxiliary load on the meter's side, and a one-way efficiency. The meter
 * follows the request, so the cells feed that load for as long as they can.
 *
 * @param loadsMw the powers at which the efficiency is given; it is linear between them, and constant beyond
 */
public record Converter(List<Double> loadsMw, List<Double> efficiencies, double auxiliaryMw) {
    public static final Converter IDEAL = of(1);

    private static final Range EFFICIENCY = Range.between(0.01, 1);

    public static Converter of(double efficiency) {
        return new Converter(List.of(0.0), List.of(efficiency), 0);
    }

    static Converter read(Settings battery, Ratings ratings) {
        double auxiliaryMw = battery.number("auxiliary-mw", 0, Range.NOT_NEGATIVE);
        if (auxiliaryMw >= ratings.maxChargeMw()) {
            throw battery.error("auxiliary-mw", "must be below max-charge-mw, or the battery could never charge.");
        }
        if (!battery.hasSection("efficiency")) {
            return new Converter(List.of(0.0), List.of(battery.number("efficiency", 1, EFFICIENCY)), auxiliaryMw);
        }
        Settings curve = battery.section("efficiency");
        List<Double> loads = curve.numbers("load", Range.between(0, 10));
        List<Double> values = curve.numbers("value", EFFICIENCY);
        if (loads.isEmpty() || values.size() != loads.size()) {
            throw curve.error("value", "must have one efficiency for each load, and at least one.");
        }
        for (int i = 1; i < loads.size(); i++) {
            if (loads.get(i) <= loads.get(i - 1)) {
                throw curve.error("load", "must rise; its numbers are shares of power-mw.");
            }
            double slope = (values.get(i) - values.get(i - 1)) / (loads.get(i) - loads.get(i - 1));
            if (Math.abs(slope) * loads.get(i) >= values.get(i)) {
                throw curve.error(
                        "value",
                        "changes so steeply before load " + Places.number(loads.get(i))
                                + " that more power at the meter would be less at the cells.");
            }
        }
        return new Converter(
                loads.stream().map(load -> load * ratings.powerMw()).toList(), values, auxiliaryMw);
    }

    public boolean isIdeal() {
        return auxiliaryMw == 0 && efficiencies.stream().allMatch(efficiency -> efficiency == 1);
    }

    public double toCellsMw(double meterMw) {
        double mw = meterMw - auxiliaryMw;
        return mw > 0 ? mw * efficiency(mw) : mw / efficiency(-mw);
    }

    public double toMeterMw(double cellsMw) {
        double size = Math.abs(cellsMw);
        int next = 0;
        while (next < loadsMw.size()
                && size
                        > (cellsMw > 0
                                ? loadsMw.get(next) * efficiencies.get(next)
                                : loadsMw.get(next) / efficiencies.get(next))) {
            next++;
        }
        // On that piece the efficiency is base + slope × power.
        int before = Math.max(0, next - 1);
        double slope = next == 0 || next == loadsMw.size() ? 0 : slope(next);
        double base = efficiencies.get(before) - slope * loadsMw.get(before);
        double mw = cellsMw > 0
                ? 2 * size / (base + Math.sqrt(base * base + 4 * slope * size))
                : -size * base / (1 - slope * size);
        return mw + auxiliaryMw;
    }

    /** One way, at a power of this size through the converter. */
    public double efficiency(double mw) {
        int next = 0;
        while (next < loadsMw.size() && mw > loadsMw.get(next)) {
            next++;
        }
        if (next == 0 || next == loadsMw.size()) {
            return efficiencies.get(Math.max(0, next - 1));
        }
        return efficiencies.get(next - 1) + slope(next) * (mw - loadsMw.get(next - 1));
    }

    private double slope(int next) {
        return (efficiencies.get(next) - efficiencies.get(next - 1)) / (loadsMw.get(next) - loadsMw.get(next - 1));
    }
}
