package org.tickwatt.controllers.internal.mpc.paper;

/** The inputs of one hour: its starting level and fade, its band and its net purchase. */
record HourPlan(double level, double bandMw, double netMw, double fade) {
    /** The battery's power at a value of the signal. */
    double mw(double alpha) {
        return alpha * bandMw + netMw;
    }

    boolean isNear(HourPlan other, double mw, double share) {
        return Math.abs(bandMw - other.bandMw) < mw
                && Math.abs(netMw - other.netMw) < mw
                && Math.abs(level - other.level) < share
                && Math.abs(fade - other.fade) < share;
    }

    HourPlan halfwayTo(HourPlan other) {
        return new HourPlan((level + other.level) / 2, (bandMw + other.bandMw) / 2, (netMw + other.netMw) / 2, fade);
    }
}
