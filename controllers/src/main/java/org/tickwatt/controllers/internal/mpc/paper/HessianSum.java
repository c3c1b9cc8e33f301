package org.tickwatt.controllers.internal.mpc.paper;

import org.tickwatt.cells.internal.BatchCurvature;
import org.tickwatt.cells.internal.CellBatch;
import org.tickwatt.cells.internal.CellPass;
import org.tickwatt.cells.internal.CellStep;

/** Sums the curvature of an hour's fade and final soc over its steps, by level (L), band (B) and net purchase (N). */
final class HessianSum {
    private final CellStep step;
    private final Sum ofQ = new Sum();
    private final Sum ofSide = new Sum();

    // The step being added: its signal, and its soc's derivatives.
    private double alpha;
    private double socL;
    private double socB;
    private double socN;

    HessianSum(CellStep step, double startSocPerLevel) {
        this.step = step;
        socL = startSocPerLevel;
    }

    Hessian ofFade() {
        return ofSide.times(step.fadePerSide);
    }

    Hessian ofSoc() {
        return ofQ.times(step.socPerQ);
    }

    /** The step just solved, so many times. */
    void addStep(int times, double signal, double byLevel, double byBand, double byNet) {
        CellStep s = step;
        s.curvature();
        alpha = signal;
        socL = byLevel;
        socB = byBand;
        socN = byNet;
        add(
                times,
                s.qPerMw(),
                s.powerX,
                s.sideQ,
                new Second(s.powerQq, s.powerQx, s.powerXx),
                new Second(s.sideQq, s.sideQx, s.sideXx));
    }

    /** The fade's small effect on the soc is left out. */
    void addPass(CellPass pass, double[] alphas, int count) {
        CellBatch b = pass.batch;
        BatchCurvature c = pass.curvature;
        c.evaluate(count);
        for (int k = 0; k < count; k++) {
            alpha = alphas[k];
            add(
                    1,
                    pass.qPerMw[k],
                    b.powerX[k],
                    b.sideQ[k],
                    new Second(c.powerQq[k], c.powerQx[k], c.powerXx[k]),
                    new Second(c.sideQq[k], c.sideQx[k], c.sideXx[k]));
            double perMw = step.socPerQ * pass.qPerMw[k];
            double kept = 1 - perMw * b.powerX[k];
            socL = kept * socL;
            socB = kept * socB + perMw * alpha;
            socN = kept * socN + perMw;
        }
    }

    /** Second derivatives by q and the soc. */
    private record Second(double qq, double qx, double xx) {}

    /** The implicit function theorem, twice, gives the second derivatives by power (p) and state of charge (x). */
    private void add(int times, double qP, double powerX, double sideQ, Second power, Second side) {
        double qX = -powerX * qP;
        double qPp = -power.qq * qP * qP * qP;
        double qPx = -(power.qq * qX + power.qx) * qP * qP;
        double qXx = -(power.qq * qX * qX + 2 * power.qx * qX + power.xx) * qP;
        double sidePp = side.qq * qP * qP + sideQ * qPp;
        double sidePx = (side.qq * qX + side.qx) * qP + sideQ * qPx;
        double sideXx = side.qq * qX * qX + 2 * side.qx * qX + side.xx + sideQ * qXx;
        ofQ.add(times * qPp, times * qPx, times * qXx);
        ofSide.add(times * sidePp, times * sidePx, times * sideXx);
    }

    private final class Sum {
        private double ll;
        private double lb;
        private double ln;
        private double bb;
        private double bn;
        private double nn;

        void add(double pp, double px, double xx) {
            double byBand = px * alpha + xx * socB;
            double byNet = px + xx * socN;
            ll += xx * socL * socL;
            lb += byBand * socL;
            ln += byNet * socL;
            bb += (pp * alpha + px * socB) * alpha + byBand * socB;
            bn += pp * alpha + px * socB + byBand * socN;
            nn += pp + (px + byNet) * socN;
        }

        Hessian times(double factor) {
            return Hessian.ZERO.plus(factor, new Hessian(ll, lb, ln, bb, bn, nn));
        }
    }
}
