package org.tickwatt.controllers.internal.mpc.cell;

/** What decides a slot: its starting level, and the rates of its base point and its reserve. Its axes count from 0. */
record Point(double level, double net, double up, double down) {
    static final int LEVEL = 0;
    static final int NET = 1;
    static final int UP = 2;
    static final int DOWN = 3;
    static final int AXES = 4;

    double get(int axis) {
        return axis == LEVEL ? level : axis == NET ? net : axis == UP ? up : down;
    }

    /** Where the reserve is one band, the axis UP moves both directions. */
    Point plus(int axis, double step, boolean symmetric) {
        return new Point(
                axis == LEVEL ? level + step : level,
                axis == NET ? net + step : net,
                axis == UP ? up + step : up,
                axis == (symmetric ? UP : DOWN) ? down + step : down);
    }

    Point times(double factor) {
        return new Point(factor * level, factor * net, factor * up, factor * down);
    }

    /** Of steps: whether these move on every axis that the others do. */
    boolean movesAllOf(Point steps) {
        return (level > 0 || steps.level == 0) && (up > 0 || steps.up == 0);
    }

    Point from(double otherLevel) {
        return new Point(otherLevel, net, up, down);
    }

    /** What a signal value asks of the battery. */
    double rate(double signal) {
        return net + signal * (signal > 0 ? down : up);
    }
}
