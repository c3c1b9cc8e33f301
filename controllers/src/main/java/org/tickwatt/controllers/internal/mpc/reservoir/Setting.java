package org.tickwatt.controllers.internal.mpc.reservoir;

/** What a plan does in one slot. The {@code net} is the base point less the auxiliary load, charge positive. */
record Setting(double net, double up, double down) {
    static final Setting IDLE = new Setting(0, 0, 0);

    /** The power through the converter. */
    double power(double signal) {
        return net + signal * (signal > 0 ? down : up);
    }

    double distance(Setting other) {
        return Math.max(Math.abs(net - other.net), Math.max(Math.abs(up - other.up), Math.abs(down - other.down)));
    }
}
