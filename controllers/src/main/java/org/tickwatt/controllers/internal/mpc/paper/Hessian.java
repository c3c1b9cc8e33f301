package org.tickwatt.controllers.internal.mpc.paper;

/** Second derivatives by level (l), band (b) and net purchase (n). */
record Hessian(double ll, double lb, double ln, double bb, double bn, double nn) {
    static final Hessian ZERO = new Hessian(0, 0, 0, 0, 0, 0);

    Hessian plus(double factor, Hessian other) {
        return new Hessian(
                ll + factor * other.ll,
                lb + factor * other.lb,
                ln + factor * other.ln,
                bb + factor * other.bb,
                bn + factor * other.bn,
                nn + factor * other.nn);
    }

    double between(Affine one, Affine other) {
        return one.byLevel() * (ll * other.byLevel() + lb * other.byBand() + ln * other.byNet())
                + one.byBand() * (lb * other.byLevel() + bb * other.byBand() + bn * other.byNet())
                + one.byNet() * (ln * other.byLevel() + bn * other.byBand() + nn * other.byNet());
    }
}
