package org.tickwatt.controllers.internal.mpc.paper;

import java.util.List;

/**
 * What one pass through an hour's steps tells about the plans near it.
 *
 * @param limits each at most zero where it is kept
 * @param fadeCurvature the second derivatives of the fade gained by level, band and net purchase
 * @param socCurvature the same of the final state of charge
 */
record Shot(
        Linear.Point point,
        Linear endLevel,
        Linear fadeGained,
        List<Limit> limits,
        Curvature fadeCurvature,
        Curvature socCurvature) {

    enum Kind {
        FULL,
        EMPTY,
        NEGATIVE_LOW,
        NEGATIVE_HIGH,
        POSITIVE_LOW,
        POSITIVE_HIGH,
        PEAK_POWER,
        VOLTS_LOW,
        VOLTS_HIGH
    }

    /** One limit at one step. */
    record Limit(Kind kind, int step, Linear excess) {}

    /** A symmetric 3 by 3 matrix over level (l), band (b) and net purchase (n). */
    record Curvature(double ll, double lb, double ln, double bb, double bn, double nn) {
        static final Curvature ZERO = new Curvature(0, 0, 0, 0, 0, 0);

        Curvature plus(double factor, Curvature other) {
            return new Curvature(
                    ll + factor * other.ll,
                    lb + factor * other.lb,
                    ln + factor * other.ln,
                    bb + factor * other.bb,
                    bn + factor * other.bn,
                    nn + factor * other.nn);
        }

        double between(Linear one, Linear other) {
            return one.byLevel() * (ll * other.byLevel() + lb * other.byBand() + ln * other.byNet())
                    + one.byBand() * (lb * other.byLevel() + bb * other.byBand() + bn * other.byNet())
                    + one.byNet() * (ln * other.byLevel() + bn * other.byBand() + nn * other.byNet());
        }
    }
}
