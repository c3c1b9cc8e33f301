package org.tickwatt.controllers.internal.mpc.paper;

/** A quantity of one hour and its derivatives by that hour's four inputs. */
record Affine(double value, double byLevel, double byBand, double byNet, double byFade) {
    /** @param from the point at which this was taken */
    double at(HourPlan point, HourPlan from) {
        return value
                + byLevel * (point.level() - from.level())
                + byBand * (point.bandMw() - from.bandMw())
                + byNet * (point.netMw() - from.netMw())
                + byFade * (point.fade() - from.fade());
    }
}
