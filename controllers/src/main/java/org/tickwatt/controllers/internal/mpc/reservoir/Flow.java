package org.tickwatt.controllers.internal.mpc.reservoir;

import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.internal.Converter;

/** The energies that a setting moves as it follows a signal step by step, each with its tangent. */
final class Flow {
    private static final double DIFFERENCE = 1e-7;

    final Setting setting;
    /** Into the cells. */
    final Tangent charged = new Tangent();
    /** Out of the cells. */
    final Tangent drawn = new Tangent();
    /** Out of the converter. */
    final Tangent discharged = new Tangent();

    // Of the change of the stored energy, after any number of steps but the last.
    double highest = Double.NEGATIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    int stepsToHighest;
    int stepsToLowest;

    private final Converter converter;
    /** NaN for a curve. */
    private final double flatEfficiency;

    /** Over the signal's first steps. */
    Flow(SignalTrace signal, int steps, Converter converter, Setting setting) {
        this.setting = setting;
        this.converter = converter;
        flatEfficiency = isFlat(converter) ? converter.efficiency(0) : Double.NaN;
        int stride = signal.min() == signal.max() ? steps : 1;
        double hours = stride * signal.stepSeconds() / 3600;
        double in = 0;
        double out = 0;
        for (int done = stride; done <= steps; done += stride) {
            double value = signal.get(done - 1);
            double power = setting.power(value);
            addSlopes(value, power, hours);
            in += power > 0 ? hours * power * efficiency(power) : 0;
            out -= power < 0 ? hours * power / efficiency(-power) : 0;
            if (done < steps && in - out > highest) {
                highest = in - out;
                stepsToHighest = done;
            }
            if (done < steps && in - out < lowest) {
                lowest = in - out;
                stepsToLowest = done;
            }
        }
        // With one efficiency, each energy is proportional to the setting.
        if (Double.isNaN(flatEfficiency)) {
            charged.constant = in - charged.at(setting);
            drawn.constant = out - drawn.at(setting);
        }
    }

    static boolean isFlat(Converter converter) {
        return converter.efficiencies().size() == 1
                || converter.efficiencies().stream().distinct().count() == 1;
    }

    /** The change of the stored energy at a setting near this one. */
    double stored(Setting near) {
        return charged.at(near) - drawn.at(near);
    }

    /**
     * At zero power a reserve takes the side of the base point, or else its own. Of charge and discharge, the one that is not in use
     * has the slope that it would start with.
     */
    private void addSlopes(double signal, double power, double hours) {
        double charging = setting.net() >= 0 ? power : power - setting.net();
        if (charging >= 0) {
            charged.byCharge += hours * chargeSlope(charging);
        } else {
            drawn.byCharge -= hours * drawSlope(-charging);
            discharged.byCharge -= hours;
        }
        double discharging = setting.net() <= 0 ? power : power - setting.net();
        if (discharging > 0) {
            charged.byDischarge -= hours * chargeSlope(discharging);
        } else {
            drawn.byDischarge += hours * drawSlope(-discharging);
            discharged.byDischarge += hours;
        }
        double up = signal < 0 ? hours * signal : 0;
        double down = signal > 0 ? hours * signal : 0;
        if (power > 0 || (power == 0 && (setting.net() == 0 ? signal : setting.net()) > 0)) {
            double slope = chargeSlope(power);
            charged.byUp += up * slope;
            charged.byDown += down * slope;
        } else {
            double slope = drawSlope(-power);
            drawn.byUp -= up * slope;
            drawn.byDown -= down * slope;
            discharged.byUp -= up;
            discharged.byDown -= down;
        }
    }

    private double efficiency(double size) {
        return Double.isNaN(flatEfficiency) ? converter.efficiency(size) : flatEfficiency;
    }

    private double rise(double size) {
        return Double.isNaN(flatEfficiency) ? (efficiency(size + DIFFERENCE) - efficiency(size)) / DIFFERENCE : 0;
    }

    private double chargeSlope(double size) {
        return efficiency(size) + size * rise(size);
    }

    private double drawSlope(double size) {
        double efficiency = efficiency(size);
        return (efficiency - size * rise(size)) / (efficiency * efficiency);
    }
}
