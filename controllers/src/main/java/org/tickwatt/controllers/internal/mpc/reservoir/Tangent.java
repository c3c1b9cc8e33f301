package org.tickwatt.controllers.internal.mpc.reservoir;

/** An energy that is linear in a slot's charge, discharge and reserves, and exact at the plan where it was taken. */
final class Tangent {
    double constant;
    double byCharge;
    double byDischarge;
    final double[] byReserve;

    Tangent(int reserves) {
        byReserve = new double[reserves];
    }

    double at(SlotPlan plan) {
        double energy = constant + plan.net() * (plan.net() > 0 ? byCharge : -byDischarge);
        for (int i = 0; i < byReserve.length; i++) {
            energy += plan.reserves().mw(i) * byReserve[i];
        }
        return energy;
    }
}
