package org.tickwatt.cells.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Keeps a model within the levels and its own limits. Of a power that would break one, it delivers what it can. */
public final class Curtailing implements Storage {
    private static final int BISECTIONS = 24;

    private final Dynamics dynamics;
    private final Levels levels;
    private final double socSlack;
    private @Nullable Bound bound;

    public Curtailing(Dynamics dynamics, Levels levels) {
        this.dynamics = dynamics;
        this.levels = levels;
        socSlack = dynamics.socSlack();
    }

    @Override
    public double step(double chargeMw, double seconds) {
        Bound broken = trial(chargeMw, seconds);
        bound = broken;
        double mw = broken == null ? chargeMw : curtail(chargeMw, seconds, broken);
        dynamics.commit();
        return mw;
    }

    @Override
    public boolean tryStep(double chargeMw, double seconds) {
        if (trial(chargeMw, seconds) != null) {
            return false;
        }
        dynamics.commit();
        return true;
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
        double possible = bisect(mw, seconds);
        // At a cell's very peak, a power that was found from one start may be missed from another.
        for (double cut = 1e-7; !dynamics.attempt(possible, seconds); cut *= 4) {
            if (possible == 0) {
                Condition now = dynamics.condition();
                throw new IllegalStateException(
                        "the cell model has no solution at soc " + now.soc() + " and fade " + now.fade());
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
    private @Nullable Bound trial(double mw, double seconds) {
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
        return new Curtailing(dynamics.copy(), levels);
    }
}
