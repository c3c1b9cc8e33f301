package org.tickwatt.cells.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the most of a power that breaks no limit, for a model whose steps are dear. Margins are about linear in the
 * power, so false position (the Anderson-Björck kind) takes a few trials where bisection takes 25.
 */
final class MarginSearch {
    private static final List<Bound> LIMITS =
            List.of(Bound.FULL, Bound.EMPTY, Bound.VOLTAGE, Bound.SURFACE, Bound.TEMPERATURE);
    private static final int MAX_TRIALS = 40;
    /** Of the power: how narrow a bracket ends the search where no margin does. */
    private static final double NARROW = 2e-4;

    private final Dynamics dynamics;
    private final Curtailing judge;
    /** At the greatest power known to be possible. */
    private final Map<Bound, Double> margins = new EnumMap<>(Bound.class);

    private Bound bound = Bound.PEAK_POWER;

    MarginSearch(Dynamics dynamics, Curtailing judge) {
        this.dynamics = dynamics;
        this.judge = judge;
    }

    /** The limit that ended the last search. */
    Bound bound() {
        return bound;
    }

    /** Whether a rest, which it attempts, leaves no room to a limit. Then one trial settles a step. */
    boolean sitsAt(Bound limit, double mw, double seconds) {
        return dynamics.attempt(0, seconds) && judge.margin(limit, mw) <= nearness(limit);
    }

    /**
     * The last attempt was at this power and broke this limit. Leaves the power that it returns as the last attempt.
     *
     * @param hint what the step before delivered at a limit, which is seldom far off; or 0
     */
    double search(double mw, double seconds, Bound first, double hint) {
        bound = first;
        double excess = excess(mw);
        double impossible = mw;
        double possible = 0;
        if (hint * mw > 0 && Math.abs(hint) < Math.abs(mw)) {
            Bound broken = judge.trial(hint, seconds);
            if (broken == null) {
                possible = hint;
            } else {
                impossible = hint;
                bound = broken;
                excess = excess(mw);
            }
        }
        if (possible == 0) {
            dynamics.attempt(0, seconds);
        }
        keepMargins(mw);
        double last = possible;
        double weight = 1;
        boolean wasPossible = false;
        for (int i = 0; i < MAX_TRIALS && Math.abs(impossible - possible) > NARROW * narrowOf(possible, mw); i++) {
            double aim = 0.5 * nearness(bound);
            double room = margins.getOrDefault(bound, Double.NaN) - aim;
            if (room <= aim) {
                break;
            }
            double share = weight * room / (weight * room + excess + aim);
            last = possible + (impossible - possible) * (share > 0 && share < 1 ? share : 0.5);
            Bound broken = judge.trial(last, seconds);
            if (broken == null) {
                possible = last;
                keepMargins(mw);
                excess *= wasPossible ? damping(margins.getOrDefault(bound, Double.NaN) - aim, room) : 1;
                weight = 1;
            } else {
                boolean again = broken == bound && i > 0 && !wasPossible;
                double before = excess;
                impossible = last;
                bound = broken;
                excess = excess(mw);
                weight = again ? weight * damping(excess, before) : 1;
            }
            wasPossible = broken == null;
        }
        if (last != possible) {
            dynamics.attempt(possible, seconds);
        }
        // A charge has no peak. It has no solution only where surfaces are full.
        bound = bound == Bound.PEAK_POWER && mw > 0 ? Bound.SURFACE : bound;
        return possible;
    }

    private static double narrowOf(double possible, double mw) {
        return Math.abs(possible) + 1e-3 * Math.abs(mw);
    }

    private static double damping(double now, double before) {
        return now < before ? Math.max(0.1, 1 - now / before) : 0.5;
    }

    /** By how much the last attempt breaks the limit; NaN if it had no solution. */
    private double excess(double direction) {
        return bound == Bound.PEAK_POWER ? Double.NaN : -judge.margin(bound, direction);
    }

    private void keepMargins(double direction) {
        for (Bound limit : LIMITS) {
            margins.put(limit, judge.margin(limit, direction));
        }
    }

    /** How near to a limit counts as at it, in its margin's unit. */
    private static double nearness(Bound limit) {
        return switch (limit) {
            case FULL, EMPTY -> 1e-8;
            case VOLTAGE -> 1e-4;
            case SURFACE -> 1e-5;
            case TEMPERATURE -> 1e-4;
            case POWER, PEAK_POWER -> Double.NEGATIVE_INFINITY;
        };
    }
}
