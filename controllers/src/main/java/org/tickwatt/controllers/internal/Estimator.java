package org.tickwatt.controllers.internal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.Bulletin;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;

/** What a controller believes about its battery: the newest telemetry, and what it has committed to since. */
final class Estimator {
    private static final long MEMORY_MICROS = 6 * TimeGrid.DAY;

    private final TimeGrid grid;
    private final boolean sells;
    private final Levels levels;
    private final NavigableMap<Integer, Reserve> reserves = new TreeMap<>();
    private final NavigableMap<Integer, Baseline> baselines = new TreeMap<>();
    private Condition measured;
    private long measuredMicros;

    /** The telemetry, carried through the signal already seen, so that a long silence is not replayed in every round. */
    private Condition carried;

    private long carriedMicros;

    Estimator(Iso iso, Levels levels, CellState initial) {
        grid = iso.grid();
        sells = iso.rules().energy().sells();
        this.levels = levels;
        measured = new Condition(initial.soc(), initial.fade());
        carried = measured;
    }

    void hear(Condition telemetry, long sentMicros) {
        if (sentMicros >= measuredMicros) {
            // Noise can report a state that no plant can be in.
            double fade = Math.max(0, Math.min(1.5 * CellState.END_OF_LIFE, telemetry.fade()));
            double soc = Math.max(levels.min() * (1 - fade), Math.min(levels.max() * (1 - fade), telemetry.soc()));
            measured = carried = new Condition(soc, fade, telemetry.celsius());
            measuredMicros = carriedMicros = sentMicros;
        }
    }

    void expect(int block, Reserve reserve) {
        reserves.put(block, reserve);
        reserves.headMap(grid.blocks().at(forgottenMicros(grid.blocks().startMicros(block))))
                .clear();
    }

    void expect(int period, Baseline baseline) {
        baselines.put(period, baseline);
        Integer needed = baselines.floorKey(grid.period(forgottenMicros(period * grid.periodMicros())));
        if (needed != null) {
            baselines.headMap(needed).clear();
        }
    }

    private long forgottenMicros(long latestMicros) {
        return Math.max(0, Math.max(latestMicros - MEMORY_MICROS, measuredMicros - 2 * Time.HOUR));
    }

    Condition measured() {
        return measured;
    }

    long measuredMicros() {
        return measuredMicros;
    }

    /** What a controller plans from: a prediction, or the bare telemetry if it makes none. */
    Condition estimate(ControllerSpec spec, Bulletin bulletin, long nowMicros, long untilMicros) {
        return spec.predictsState() ? predict(spec.brief().battery(), bulletin, nowMicros, untilMicros) : measured;
    }

    /** The state at a later time. Where the signal is not known, it is taken as zero. */
    private Condition predict(BatteryModel battery, Bulletin bulletin, long nowMicros, long untilMicros) {
        long seenMicros = Math.min(nowMicros, bulletin.knownSteps() * grid.stepMicros());
        if (seenMicros > carriedMicros) {
            carried = run(battery, bulletin::signalAt, seenMicros);
            carriedMicros = seenMicros;
        }
        return run(battery, bulletin::signalAt, untilMicros);
    }

    /** As {@link #predict}, for a round whose prices, and so the signal, have not come. */
    Condition predictWithoutSignal(BatteryModel battery, long untilMicros) {
        return run(battery, step -> 0, untilMicros);
    }

    /** In a block that it knows nothing of the plant does not regulate, and in such a period it holds its last baseline. */
    private Condition run(BatteryModel battery, LongToDoubleFunction signal, long untilMicros) {
        if (untilMicros <= carriedMicros) {
            return carried;
        }
        Pack pack = new Pack(battery, carried);
        int stepsPerPeriod = grid.steps(grid.periodMicros());
        for (long micros = carriedMicros; micros < untilMicros; ) {
            Reserve reserve = reserves.getOrDefault(grid.blocks().at(micros), Reserve.NONE);
            Map.Entry<Integer, Baseline> last = baselines.floorEntry(grid.period(micros));
            Baseline baseline = last == null ? Baseline.IDLE : last.getValue();
            for (long slotEnd = Math.min(untilMicros, (micros / grid.slotMicros() + 1) * grid.slotMicros());
                    micros < slotEnd; ) {
                long step = micros / grid.stepMicros();
                long next = Math.min(slotEnd, (step + 1) * grid.stepMicros());
                double mw = reserve.chargeMw(signal.applyAsDouble(step))
                        + baseline.purchaseMw()
                        - battery.outflowMw(baseline.outflowMw((int) (step % stepsPerPeriod)), sells);
                pack.step(mw, (double) (next - micros) / Time.SECOND);
                micros = next;
            }
        }
        return pack.condition();
    }
}
