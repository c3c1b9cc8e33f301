package org.tickwatt.controllers.internal.mpc.cell;

/** What the iteration knows of one slot. */
final class Iterate {
    Point plan;
    double endLevel;
    /** What a unit of level is worth at its end, for each MWh of that unit. */
    double levelUsd;
    /** Grows when the plan swings to and fro, and holds it nearer to where it is. */
    double damping;
    /** Set once the program has burnt energy here by charging and discharging at once, which no plant can. */
    boolean sealed;

    private Point lastMove;

    Iterate(Point plan, double endLevel, double levelUsd) {
        this.plan = plan;
        this.endLevel = endLevel;
        this.levelUsd = levelUsd;
        lastMove = plan.times(0);
    }

    /** The {@code steps} are the units in which moves are compared. */
    void moveTo(Point next, Point steps, double leastDamping) {
        Point move = new Point(next.axes(), axis -> (next.get(axis) - plan.get(axis)) / steps.get(axis));
        double along = 0;
        double before = 0;
        for (int axis = 0; axis < move.axes(); axis++) {
            along += move.get(axis) * lastMove.get(axis);
            before += lastMove.get(axis) * lastMove.get(axis);
        }
        damping = along < -0.5 * before && before > 1e-9 ? Math.max(0.02, 5 * damping) : damping;
        damping = Math.min(1e3, Math.max(damping, leastDamping));
        lastMove = move;
        plan = next;
    }
}
