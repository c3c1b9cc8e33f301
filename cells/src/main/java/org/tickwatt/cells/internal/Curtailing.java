package org.tickwatt.cells.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Keeps a model within the levels and its own limits. Of a power that would break one, it delivers what it can. */
public final class Curtailing implements Storage {
    private static final int BISECTIONS = 24;
    private static final int PEAK_BISECTIONS = 16;

    private final Dynamics dynamics;
    private final Levels levels;
    private final double socSlack;
    private final @Nullable MarginSearch search;
    private @Nullable Bound bound;
    /** Which way the last step was asked to go, if nothing of it was delivered; otherwise 0. */
    private double refused;
    /** What the last step delivered at one of the model's own limits; otherwise 0. */
    private double curtailedTo;
    /** The share of the last step past the limits that was beyond the peak. */
    private double beyondPeak;

    public Curtailing(Dynamics dynamics, Levels levels) {
        this(dynamics, levels, false);
    }

    /** For a model that tells its margins, and whose attempts depend on no earlier one. It needs far fewer trials. */
    public static Curtailing byMargins(Dynamics dynamics, Levels levels) {
        return new Curtailing(dynamics, levels, true);
    }

    private Curtailing(Dynamics dynamics, Levels levels, boolean byMargins) {
        search = byMargins ? new MarginSearch(dynamics, this) : null;
        this.dynamics = dynamics;
        this.levels = levels;
        socSlack = dynamics.socSlack();
    }

    @Override
    public double step(double chargeMw, double seconds) {
        beyondPeak = 0;
        if (search != null) {
            return step(search, chargeMw, seconds);
        }
        Bound broken = trial(chargeMw, seconds);
        bound = broken;
        double mw = broken == null ? chargeMw : curtail(chargeMw, seconds, broken);
        dynamics.commit();
        return mw;
    }

    private double step(MarginSearch margins, double chargeMw, double seconds) {
        double mw = 0;
        if (!(bound != null && refused * chargeMw > 0 && margins.sitsAt(bound, chargeMw, seconds))) {
            Bound broken = trial(chargeMw, seconds);
            mw = broken == null ? chargeMw : margins.search(chargeMw, seconds, broken, curtailedTo);
            bound = broken == null ? null : margins.bound();
        }
        refused = mw == 0 ? chargeMw : 0;
        curtailedTo = bound == Bound.FULL || bound == Bound.EMPTY || bound == null ? 0 : mw;
        dynamics.commit();
        return mw;
    }

    @Override
    public boolean tryStep(double chargeMw, double seconds) {
        if (trial(chargeMw, seconds) != null) {
            return false;
        }
        beyondPeak = 0;
        refused = 0;
        dynamics.commit();
        return true;
    }

    @Override
    public Verdict foresee(double[] chargeMw, double seconds) {
        return dynamics.foresee(chargeMw, seconds, levels);
    }

    @Override
    public double stepPastLimits(double chargeMw, double seconds) {
        double mw = chargeMw;
        bound = null;
        beyondPeak = 0;
        refused = 0;
        if (!dynamics.attempt(mw, seconds)) {
            bound = dynamics.failure();
            mw = 0;
            double stride = chargeMw;
            for (int i = 0; i < PEAK_BISECTIONS; i++) {
                stride /= 2;
                mw += dynamics.attempt(mw + stride, seconds) ? stride : 0;
            }
            mw = solvable(mw, seconds);
            beyondPeak = 1 - mw / chargeMw;
        }
        dynamics.commit();
        return mw;
    }

    @Override
    public double margin(Bound limit) {
        return limit == Bound.PEAK_POWER && beyondPeak > 0 ? -beyondPeak : dynamics.margin(limit, 0);
    }

    /** Of the last attempt, to the levels too. */
    double margin(Bound limit, double direction) {
        if (limit != Bound.FULL && limit != Bound.EMPTY) {
            return dynamics.margin(limit, direction);
        }
        double capacity = 1 - dynamics.attemptedFade();
        return limit == Bound.FULL
                ? levels.max() * capacity - dynamics.attemptedSoc()
                : dynamics.attemptedSoc() - levels.min() * capacity;
    }

    /** Leaves the power that it returns as the last attempt. */
    private double curtail(double mw, double seconds, Bound first) {
        if (first == Bound.FULL || first == Bound.EMPTY) {
            double level = first == Bound.FULL ? levels.max() : levels.min();
            OptionalDouble exact = dynamics.powerTo(level * (1 - dynamics.attemptedFade()), seconds);
            double possible = exact.orElse(0) * mw > 0 ? exact.getAsDouble() : 0;
            if (exact.isPresent() && trial(possible, seconds) == null) {
                return possible;
            }
        }
        return solvable(bisect(mw, seconds), seconds);
    }

    /** At a cell's very peak, a power that was found from one start may be missed from another. */
    private double solvable(double mw, double seconds) {
        double possible = mw;
        for (double cut = 1e-7; !dynamics.attempt(possible, seconds); cut *= 4) {
            if (possible == 0) {
                throw new NoSolutionException(dynamics.condition());
            }
            possible *= Math.max(0, 1 - cut);
        }
        return possible;
    }

    private double bisect(double mw, double seconds) {
        double possible = 0;
        double impossible = mw;
        // A battery that sits at a limit is the common case, and one small trial settles it.
        double next = mw * 1e-5;
        for (int i = 0; i <= BISECTIONS; i++) {
            Bound broken = trial(next, seconds);
            if (broken == null) {
                possible = next;
            } else {
                impossible = next;
                bound = broken;
            }
            if (possible == 0) {
                break;
            }
            next = 0.5 * (possible + impossible);
        }
        return possible;
    }

    /** A level stops only the direction that would make it worse. */
    @Nullable
    Bound trial(double mw, double seconds) {
        if (!dynamics.attempt(mw, seconds)) {
            return dynamics.failure();
        }
        double capacity = 1 - dynamics.attemptedFade();
        if (mw > 0 && dynamics.attemptedSoc() > levels.max() * capacity + socSlack) {
            return Bound.FULL;
        }
        if (mw < 0 && dynamics.attemptedSoc() < levels.min() * capacity - socSlack) {
            return Bound.EMPTY;
        }
        return mw == 0 ? null : dynamics.breach(mw);
    }

    @Override
    public @Nullable Bound bound() {
        return bound;
    }

    @Override
    public Condition condition() {
        return dynamics.condition();
    }

    @Override
    public OptionalDouble volts() {
        return dynamics.volts();
    }

    @Override
    public OptionalDouble filmNm() {
        return dynamics.filmNm();
    }

    @Override
    public Storage copy() {
        Curtailing copy = new Curtailing(dynamics.copy(), levels, search != null);
        copy.bound = bound;
        copy.refused = refused;
        copy.curtailedTo = curtailedTo;
        return copy;
    }
}
