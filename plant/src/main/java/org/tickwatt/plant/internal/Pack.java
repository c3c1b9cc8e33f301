package org.tickwatt.plant.internal;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tickwatt.market.SignalHour;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;

/** A battery in operation. At a limit it delivers what it can, and counts the rest. */
public final class Pack {
    private static final int BISECTIONS = 24;
    /** A plan that lands on its rating must not be refused for its last bit. */
    private static final double RATING_SLACK = 1 + 1e-9;

    private final BatteryModel battery;
    private final Integrator integrator;
    private final double maxStepSeconds;
    private final double maxChargeMw;
    private final double maxDischargeMw;
    private final Map<Limit, Double> curtailedMwh = new EnumMap<>(Limit.class);
    private double soc;
    private double fade;
    private double lastMw;

    public Pack(BatteryModel battery, CellState state) {
        this(battery, state, Integrator.Type.BUILTIN, SignalHour.STEP_SECONDS);
    }

    public Pack(BatteryModel battery, CellState state, Integrator.Type integrator, double maxStepSeconds) {
        this.battery = battery;
        this.integrator = integrator.open(battery);
        this.maxStepSeconds = maxStepSeconds;
        maxChargeMw = battery.ratings().maxChargeMw();
        maxDischargeMw = battery.ratings().maxDischargeMw();
        soc = state.soc();
        fade = state.fade();
    }

    /** Asks for a constant power, and returns the mean power delivered. */
    public double step(double requestedMw, double seconds) {
        if (seconds <= maxStepSeconds) {
            return seconds > 0 ? shortStep(requestedMw, seconds) : 0;
        }
        long parts = (long) Math.ceil(seconds / maxStepSeconds);
        double sum = 0;
        for (long i = 0; i < parts; i++) {
            sum += shortStep(requestedMw, seconds / (double) parts);
        }
        return sum / (double) parts;
    }

    /** Takes one step if it breaks no limit. */
    public boolean tryStep(double mw, double seconds) {
        if (exceedsRating(mw) || trial(mw, seconds) != null) {
            return false;
        }
        commit(mw);
        return true;
    }

    private double shortStep(double requestedMw, double seconds) {
        double mw = requestedMw;
        if (exceedsRating(mw)) {
            mw = mw > 0 ? maxChargeMw : -maxDischargeMw;
            count(Limit.POWER, requestedMw - mw, seconds);
        }
        Limit limit = trial(mw, seconds);
        if (limit != null) {
            mw = curtail(mw, seconds, limit);
        }
        commit(mw);
        return mw;
    }

    private double curtail(double mw, double seconds, Limit firstLimit) {
        Limit limit = firstLimit;
        double possible = 0;
        double impossible = mw;
        // A battery that sits at a limit is the common case, and one small trial settles it.
        double next = mw * 1e-5;
        for (int i = 0; i <= BISECTIONS; i++) {
            Limit broken = trial(next, seconds);
            limit = broken == null ? limit : broken;
            possible = broken == null ? next : possible;
            impossible = broken == null ? impossible : next;
            if (possible == 0) {
                break;
            }
            next = 0.5 * (possible + impossible);
        }
        // At the cell's very peak, a power that was found from one start may be missed from another.
        for (double cut = 1e-7; !integrator.advance(soc, fade, possible, seconds); cut *= 4) {
            if (possible == 0) {
                throw new IllegalStateException("the cell model has no solution at soc " + soc + " and fade " + fade);
            }
            possible *= Math.max(0, 1 - cut);
        }
        count(limit, mw - possible, seconds);
        return possible;
    }

    /** A limit stops only the direction that would make it worse. */
    private @Nullable Limit trial(double mw, double seconds) {
        if (!integrator.advance(soc, fade, mw, seconds)) {
            return Limit.PEAK_POWER;
        }
        double capacity = 1 - integrator.fade();
        if (mw > 0
                ? integrator.soc() > CellState.MAX_LEVEL * capacity
                : integrator.soc() < CellState.MIN_LEVEL * capacity) {
            return mw > 0 ? Limit.FULL : mw < 0 ? Limit.EMPTY : null;
        }
        double emptying = mw > 0 ? integrator.positiveSurface() : integrator.negativeSurface();
        double filling = mw > 0 ? integrator.negativeSurface() : integrator.positiveSurface();
        if ((emptying < BatteryModel.MIN_SURFACE || filling > BatteryModel.MAX_SURFACE) && mw != 0) {
            return Limit.SURFACE;
        }
        if (battery.voltageLimits() && mw != 0) {
            double volts = integrator.volts(integrator.soc(), integrator.fade(), mw);
            if (!(mw > 0
                    ? volts <= battery.cell().maxVolts()
                    : volts >= battery.cell().minVolts())) {
                return Limit.VOLTAGE;
            }
        }
        return null;
    }

    private boolean exceedsRating(double mw) {
        return mw > maxChargeMw * RATING_SLACK || -mw > maxDischargeMw * RATING_SLACK;
    }

    private void commit(double mw) {
        soc = integrator.soc();
        fade = integrator.fade();
        lastMw = mw;
    }

    private void count(Limit limit, double shortfallMw, double seconds) {
        curtailedMwh.merge(limit, Math.abs(shortfallMw) * seconds / 3600, Double::sum);
    }

    public CellState state() {
        return new CellState(soc, fade);
    }

    /** At the end of the last step. At the cell's very peak there may be no voltage a moment later; then at less. */
    public double volts() {
        double volts = integrator.volts(soc, fade, lastMw);
        for (double share = 0.99; Double.isNaN(volts) && share > 0; share -= 0.01) {
            volts = integrator.volts(soc, fade, share * lastMw);
        }
        return volts;
    }

    /** What was curtailed since the last call, by limit. */
    public Map<Limit, Double> takeCurtailedMwh() {
        Map<Limit, Double> taken = Collections.unmodifiableMap(new EnumMap<>(curtailedMwh));
        curtailedMwh.clear();
        return taken;
    }
}
