package org.tickwatt.controllers.internal.mpc.paper;

/** A quantity of one hour and its derivatives by that hour's four inputs. */
record Linear(double value, double byLevel, double byBand, double byNet, double byFade) {
    /** The inputs of one hour: its starting level and fade, its band and its net purchase. */
    record Point(double level, double bandMw, double netMw, double fade) {
        /** The battery's power at a value of the signal. */
        double mw(double alpha) {
            return alpha * bandMw + netMw;
        }

        boolean isNear(Point other, double mw, double share) {
            return Math.abs(bandMw - other.bandMw) < mw
                    && Math.abs(netMw - other.netMw) < mw
                    && Math.abs(level - other.level) < share
                    && Math.abs(fade - other.fade) < share;
        }

        Point halfwayTo(Point other) {
            return new Point((level + other.level) / 2, (bandMw + other.bandMw) / 2, (netMw + other.netMw) / 2, fade);
        }
    }

    /** @param from the point at which this was taken */
    double at(Point point, Point from) {
        return value
                + byLevel * (point.level - from.level)
                + byBand * (point.bandMw - from.bandMw)
                + byNet * (point.netMw - from.netMw)
                + byFade * (point.fade - from.fade);
    }
}
