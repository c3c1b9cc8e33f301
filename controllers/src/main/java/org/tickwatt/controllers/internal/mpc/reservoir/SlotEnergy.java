package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.Arrays;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.plant.internal.Converter;

/** The energies that a plan moves as it follows a signal step by step, each with its tangent. */
final class SlotEnergy {
    private static final double DIFFERENCE = 1e-7;

    final SlotPlan plan;
    /** Into the cells. */
    final Tangent charged;
    /** Out of the cells. */
    final Tangent drawn;
    /** Out of the converter. */
    final Tangent discharged;

    // Of the change of the stored energy, after any number of steps but the last.
    double highest = Double.NEGATIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    int stepsToHighest;
    int stepsToLowest;

    private final SignalTrace[] traces;
    /** The indices of the reserves that are called at all. */
    private final int[] called;

    private final Converter converter;
    /** NaN for a curve. */
    private final double flatEfficiency;

    private final double flatDrawSlope;

    /** Over the signal's first steps. */
    SlotEnergy(Calls calls, int steps, Converter converter, SlotPlan plan) {
        this.plan = plan;
        this.converter = converter;
        traces = calls.traces().toArray(new SignalTrace[0]);
        called = called(traces);
        charged = new Tangent(traces.length);
        drawn = new Tangent(traces.length);
        discharged = new Tangent(traces.length);
        flatEfficiency = isFlat(converter) ? converter.efficiency(0) : Double.NaN;
        flatDrawSlope = flatEfficiency / (flatEfficiency * flatEfficiency);
        int stride = called.length == 0 || calls.isSteady() ? steps : 1;
        double hours = stride * calls.stepSeconds() / 3600;
        double in = 0;
        double out = 0;
        for (int done = stride; done <= steps; done += stride) {
            double power = plan.net();
            for (int i : called) {
                power += plan.reserves().mw(i) * traces[i].get(done - 1);
            }
            addTradeSlopes(power, hours);
            addReserveSlopes(done - 1, power, hours);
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
        // With one efficiency, each energy is proportional to the plan.
        if (Double.isNaN(flatEfficiency)) {
            charged.constant = in - charged.at(plan);
            drawn.constant = out - drawn.at(plan);
        }
    }

    private static int[] called(SignalTrace[] traces) {
        int[] indices = new int[traces.length];
        int count = 0;
        for (int i = 0; i < traces.length; i++) {
            if (traces[i].min() != 0 || traces[i].max() != 0) {
                indices[count++] = i;
            }
        }
        return Arrays.copyOf(indices, count);
    }

    static boolean isFlat(Converter converter) {
        return converter.efficiencies().size() == 1
                || converter.efficiencies().stream().distinct().count() == 1;
    }

    /** The change of the stored energy at a plan near this one. */
    double stored(SlotPlan near) {
        return charged.at(near) - drawn.at(near);
    }

    /** Of charge and discharge, the one that is not in use has the slope that it would start with. */
    private void addTradeSlopes(double power, double hours) {
        double charging = plan.net() >= 0 ? power : power - plan.net();
        if (charging >= 0) {
            charged.byCharge += hours * chargeSlope(charging);
        } else {
            drawn.byCharge -= hours * drawSlope(-charging);
            discharged.byCharge -= hours;
        }
        double discharging = plan.net() <= 0 ? power : power - plan.net();
        if (discharging > 0) {
            charged.byDischarge -= hours * chargeSlope(discharging);
        } else {
            drawn.byDischarge += hours * drawSlope(-discharging);
            discharged.byDischarge += hours;
        }
    }

    /** At zero power a reserve takes the side of the base point, or else its own. */
    private void addReserveSlopes(int step, double power, double hours) {
        for (int i : called) {
            double call = hours * traces[i].get(step);
            if (call == 0) {
                continue;
            }
            if (power > 0 || (power == 0 && (plan.net() == 0 ? call : plan.net()) > 0)) {
                charged.byReserve[i] += call * chargeSlope(power);
            } else {
                drawn.byReserve[i] -= call * drawSlope(-power);
                discharged.byReserve[i] -= call;
            }
        }
    }

    private double efficiency(double size) {
        return Double.isNaN(flatEfficiency) ? converter.efficiency(size) : flatEfficiency;
    }

    private double rise(double size) {
        return (efficiency(size + DIFFERENCE) - efficiency(size)) / DIFFERENCE;
    }

    private double chargeSlope(double size) {
        return Double.isNaN(flatEfficiency) ? efficiency(size) + size * rise(size) : flatEfficiency;
    }

    private double drawSlope(double size) {
        if (!Double.isNaN(flatEfficiency)) {
            return flatDrawSlope;
        }
        double efficiency = efficiency(size);
        return (efficiency - size * rise(size)) / (efficiency * efficiency);
    }
}
