package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;

/**
 * What a slot does with the plans near one.
 *
 * @param pricedFade the fade that it is charged for
 * @param called the mean rate that the signal brings in
 * @param discharge the mean rate out of the converter, as long as no step changes its direction
 * @param turns each is at most what such changes add to {@code discharge}
 * @param unpaid by reserve, the rate whose pay is lost to a poor score; empty if none is
 * @param limits each at most zero where it is kept
 * @param fade at the slot's end
 * @param shear the axes along which it was differenced
 */
record SlotModel(
        Expansion endLevel,
        Expansion pricedFade,
        Expansion called,
        Expansion discharge,
        List<Expansion> turns,
        List<Expansion> unpaid,
        List<Expansion> limits,
        double fade,
        Shear shear) {

    Point origin() {
        return endLevel.origin;
    }

    double turned(Point point) {
        double most = 0;
        for (Expansion turn : turns) {
            most = Math.max(most, turn.at(point));
        }
        return most;
    }

    /** Whether its rates are within these distances of a plan's. */
    boolean hasRatesNear(Point plan, Point reach) {
        return origin().isNear(plan, reach, Point.NET);
    }
}
