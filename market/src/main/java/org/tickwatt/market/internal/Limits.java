package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Position;

/** All that the rules ask of one slot, and what follows from it. */
public record Limits(List<LinearLimit> all) {
    public static Limits of(List<Rule> rules, Rule.SlotView slot) {
        List<LinearLimit> all = new ArrayList<>();
        rules.forEach(rule -> rule.limits(slot, all::add));
        return new Limits(all);
    }

    /** Without the battery's own, which its model enforces. */
    public Limits ofMarket() {
        List<LinearLimit> kept = new ArrayList<>(all);
        kept.removeIf(limit -> limit.rank() == LinearLimit.Rank.EQUIPMENT);
        return new Limits(kept);
    }

    /** The highest base point beside these awards, whatever the level. */
    public double maxNetMw(Position awards) {
        return farthestNetMw(1, awards);
    }

    public double minNetMw(Position awards) {
        return -farthestNetMw(-1, awards);
    }

    private double farthestNetMw(int sign, Position awards) {
        double mw = Double.POSITIVE_INFINITY;
        for (LinearLimit limit : all) {
            double factor = sign * limit.left().perNetMw();
            if (factor > 0 && !limit.countsEnergy()) {
                mw = Math.min(mw, (limit.most() - limit.takenBy(awards)) / factor);
            }
        }
        return mw;
    }

    /** As much of a base point as these awards leave room for. Standing still is always allowed. */
    public double nearestNetMw(double netMw, Position awards) {
        return Math.max(Math.min(0, minNetMw(awards)), Math.min(Math.max(0, maxNetMw(awards)), netMw));
    }

    /** As much of a change in the energy stored as takes no limit past its bound, or further past it. */
    public double nearestChargeMwh(double chargeMwh, Headroom room, double netMw, Position awards) {
        double share = 1;
        for (LinearLimit limit : all) {
            double rise = chargeMwh
                    * (limit.left().perDischargeableMwh() - limit.left().perChargeableMwh());
            if (rise > 0) {
                share = Math.min(share, Math.max(0, limit.available(room, netMw) - limit.takenBy(awards)) / rise);
            }
        }
        return share * chargeMwh;
    }

    /** The largest multiple of a position that this headroom backs, with no base point. */
    public double largestMultiple(Position unit, Headroom room) {
        double multiple = Double.POSITIVE_INFINITY;
        for (LinearLimit limit : all) {
            if (limit.takenBy(unit) > 0) {
                multiple = Math.min(multiple, Math.max(0, limit.available(room, 0)) / limit.takenBy(unit));
            }
        }
        return multiple;
    }
}
