package org.tickwatt.plant.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Bound;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.Verdict;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;

/** A battery in operation, seen from its meter. At a limit it delivers what it can, and counts the rest. */
public final class Pack implements AutoCloseable {
    /** A plan that lands on its rating must not be refused for its last bit. */
    private static final double RATING_SLACK = 1 + 1e-9;

    private final BatteryModel battery;
    private final Storage storage;
    /** Null if it follows at once. */
    private final Inverter.@Nullable Output inverter;

    private final boolean direct;
    private final double maxStepSeconds;
    private final double maxChargeMw;
    private final double maxDischargeMw;
    private final Map<Limit, Double> curtailedMwh = new EnumMap<>(Limit.class);

    /** Of the running call of {@link #step}. */
    private double cutMw;

    public Pack(BatteryModel battery, CellState state) {
        this(battery, new Condition(state.soc(), state.fade()));
    }

    public Pack(BatteryModel battery, Condition start) {
        this(battery, start, battery.storage().maxStepSeconds());
    }

    /** With steps as long as the caller can afford. */
    public Pack(BatteryModel battery, Condition start, double maxStepSeconds) {
        this(battery, battery.storage().open(start, battery.levels()), start.inverterMw(), maxStepSeconds);
    }

    /** For a plant in a closed loop. */
    static Pack forTicks(BatteryModel battery, CellState state) {
        Condition start = new Condition(state.soc(), state.fade());
        Storage storage = battery.storage().openForTicks(start, battery.levels());
        return new Pack(battery, storage, start.inverterMw(), battery.storage().maxStepSeconds());
    }

    private Pack(BatteryModel battery, Storage storage, double inverterMw, double maxStepSeconds) {
        this.battery = battery;
        this.storage = storage;
        this.maxStepSeconds = maxStepSeconds;
        inverter = battery.inverter().equals(Inverter.INSTANT) ? null : battery.inverter().new Output(inverterMw);
        direct = battery.converter().isIdeal();
        maxChargeMw = battery.ratings().maxChargeMw();
        maxDischargeMw = battery.ratings().maxDischargeMw();
    }

    /** In the same state, with nothing counted as curtailed. */
    public Pack copy() {
        return new Pack(battery, storage.copy(), inverter == null ? 0 : inverter.mw, maxStepSeconds);
    }

    /** Asks for a constant power, and returns the mean power delivered. */
    public double step(double requestedMw, double seconds) {
        cutMw = 0;
        if (seconds <= maxStepSeconds) {
            return seconds > 0 ? shortStep(requestedMw, seconds) : 0;
        }
        long parts = parts(seconds);
        double sum = 0;
        for (long i = 0; i < parts; i++) {
            sum += shortStep(requestedMw, seconds / (double) parts);
        }
        cutMw /= (double) parts;
        return sum / (double) parts;
    }

    /** The mean power that limits took off the last step's request. The rest of any difference is an error in following. */
    double cutMw() {
        return cutMw;
    }

    /** Steps for as long as that breaks no limit, and returns whether it never did. */
    public boolean tryStep(double mw, double seconds) {
        if (exceedsRating(mw)) {
            return false;
        }
        if (seconds <= maxStepSeconds) {
            return tryShortStep(mw, seconds);
        }
        long parts = parts(seconds);
        for (long i = 0; i < parts; i++) {
            if (!tryShortStep(mw, seconds / (double) parts)) {
                return false;
            }
        }
        return true;
    }

    private boolean tryShortStep(double mw, double seconds) {
        if (inverter == null) {
            return storage.tryStep(toCellsMw(mw), seconds);
        }
        double beforeMw = inverter.mw;
        boolean taken = storage.tryStep(toCellsMw(inverter.follow(mw, seconds)), seconds);
        inverter.mw = taken ? inverter.mw : beforeMw;
        return taken;
    }

    /** Whether {@link #tryStep} would take these steps in turn, if that can be told for far less than they cost. */
    public Verdict foresee(double[] mw, double seconds) {
        for (double each : mw) {
            if (exceedsRating(each)) {
                return Verdict.BREAKS;
            }
        }
        double[] passedMw = mw;
        if (inverter != null) {
            Inverter.Output trial = battery.inverter().new Output(inverter.mw);
            passedMw = new double[mw.length];
            Arrays.setAll(passedMw, step -> trial.follow(mw[step], seconds));
        }
        return storage.foresee(
                direct ? passedMw : Arrays.stream(passedMw).map(this::toCellsMw).toArray(), seconds);
    }

    /** Off line, with the auxiliary load off too. */
    void rest(double seconds) {
        if (inverter != null) {
            inverter.mw = 0;
        }
        long parts = parts(seconds);
        for (long i = 0; i < parts; i++) {
            storage.step(0, seconds / (double) parts);
        }
    }

    private long parts(double seconds) {
        return Math.max(1, (long) Math.ceil(seconds / maxStepSeconds));
    }

    private double shortStep(double requestedMw, double seconds) {
        double mw = requestedMw;
        if (exceedsRating(mw)) {
            mw = mw > 0 ? maxChargeMw : -maxDischargeMw;
            count(Limit.POWER, requestedMw - mw, seconds);
        }
        double passedMw = inverter == null ? mw : inverter.follow(mw, seconds);
        double askedMw = toCellsMw(passedMw);
        double cellsMw = storage.step(askedMw, seconds);
        if (cellsMw == askedMw) {
            return passedMw;
        }
        Bound bound = storage.bound();
        // A limit stops power. It neither adds to it nor turns it round.
        double possibleMw =
                askedMw > 0 ? Math.max(0, Math.min(askedMw, cellsMw)) : Math.min(0, Math.max(askedMw, cellsMw));
        if (bound != null && possibleMw != askedMw) {
            stopAt(toMeterMw(possibleMw), Limit.valueOf(bound.name()), mw, askedMw, seconds);
        }
        return toMeterMw(cellsMw);
    }

    /** A slow inverter goes on from where the limit held it. What the limit took off a request that is over was not asked for. */
    private void stopAt(double heldMw, Limit limit, double requestedMw, double direction, double seconds) {
        if (inverter != null) {
            inverter.mw = heldMw;
        }
        if (inverter == null || (requestedMw - heldMw) * direction > 0) {
            count(limit, requestedMw - heldMw, seconds);
        }
    }

    private double toMeterMw(double cellsMw) {
        return direct ? cellsMw : battery.converter().toMeterMw(cellsMw);
    }

    private double toCellsMw(double mw) {
        return direct ? mw : battery.converter().toCellsMw(mw);
    }

    private boolean exceedsRating(double mw) {
        return mw > maxChargeMw * RATING_SLACK || -mw > maxDischargeMw * RATING_SLACK;
    }

    private void count(Limit limit, double shortfallMw, double seconds) {
        cutMw += shortfallMw;
        curtailedMwh.merge(limit, Math.abs(shortfallMw) * seconds / 3600, Double::sum);
    }

    public CellState state() {
        Condition now = storage.condition();
        return new CellState(now.soc(), now.fade());
    }

    public Condition condition() {
        return inverter == null ? storage.condition() : storage.condition().withInverterAt(inverter.mw);
    }

    /** The fade by which a planner prices wear. */
    public double pricedFade() {
        return storage.pricedFade();
    }

    /** Of one cell at the end of the last step, or NaN if the model has none. */
    public double volts() {
        return storage.volts().orElse(Double.NaN);
    }

    /** NaN if the model has no film. */
    public double filmNm() {
        return storage.filmNm().orElse(Double.NaN);
    }

    /** What was curtailed since the last call, by limit. */
    public Map<Limit, Double> takeCurtailedMwh() {
        Map<Limit, Double> taken = Collections.unmodifiableMap(new EnumMap<>(curtailedMwh));
        curtailedMwh.clear();
        return taken;
    }

    @Override
    public void close() {
        storage.close();
    }
}
