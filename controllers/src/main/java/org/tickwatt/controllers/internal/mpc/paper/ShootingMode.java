package org.tickwatt.controllers.internal.mpc.paper;

/** How an hour is shot, and how far its plan may then move before it is shot again. */
enum ShootingMode {
    ROUGH(0.04, 0.004),
    EXACT(5e-4, 2e-4),
    /** Exact too, but step by step and with the curvature of a sample of the steps. */
    PLAIN(5e-4, 2e-4);

    final double toleranceMw;
    final double levelTolerance;

    ShootingMode(double toleranceMw, double levelTolerance) {
        this.toleranceMw = toleranceMw;
        this.levelTolerance = levelTolerance;
    }
}
