package org.tickwatt.controllers.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Telemetry;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;
import org.tickwatt.plant.internal.Request;

/** What a controller believes about its battery: the newest telemetry, and what it has committed to since. */
final class Estimator {
    private static final long MEMORY_MICROS = 6 * TimeGrid.DAY;

    private final Iso iso;
    private final TimeGrid grid;
    private final Levels levels;
    private final double maxFade;
    private final Forecaster forecaster;
    private final Map<Block, Double> expectedMw = new HashMap<>();
    private final NavigableMap<Integer, Baseline> baselines = new TreeMap<>();
    private Condition measured;
    private long measuredMicros;

    /** The telemetry, carried through the signal already seen, so that a long silence is not replayed in every round. */
    private Condition carried;

    private long carriedMicros;

    Estimator(Iso iso, BatteryModel plant, CellState initial, Forecaster forecaster) {
        this.forecaster = forecaster;
        grid = iso.grid();
        this.iso = iso;
        levels = plant.levels();
        maxFade = Math.min(0.99, 1.5 * plant.endOfLife());
        measured = new Condition(initial.soc(), initial.fade());
        carried = measured;
    }

    void hear(Telemetry telemetry, long sentMicros) {
        if (sentMicros >= measuredMicros) {
            // Noise can report a state that no plant can be in.
            double fade = Math.max(0, Math.min(maxFade, telemetry.state().fade()));
            double soc = Math.max(
                    levels.min() * (1 - fade),
                    Math.min(levels.max() * (1 - fade), telemetry.state().soc()));
            measured =
                    carried = new Condition(soc, fade, telemetry.celsius(), telemetry.wear(), telemetry.inverterMw());
            measuredMicros = carriedMicros = sentMicros;
        }
    }

    void expect(Block block, double mw) {
        expectedMw.put(block, mw);
        long forgottenMicros = forgottenMicros(block.startMicros());
        expectedMw.keySet().removeIf(old -> old.endMicros() <= forgottenMicros);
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
        return spec.predictsState() ? predict(spec, bulletin, nowMicros, untilMicros) : measured;
    }

    /** The state at a later time. Where the signal is not known, it is as the forecaster expects. */
    private Condition predict(ControllerSpec spec, Bulletin bulletin, long nowMicros, long untilMicros) {
        BatteryModel battery = spec.brief().battery();
        long seenMicros = Math.min(nowMicros, bulletin.knownSteps() * grid.stepMicros());
        if (seenMicros > carriedMicros) {
            carried = run(battery, bulletin::dispatchAt, seenMicros);
            carriedMicros = seenMicros;
        }
        return run(battery, forecaster.signal(spec, bulletin), untilMicros);
    }

    /** As {@link #predict}, for a round whose prices, and so the signal, have not come. */
    Condition predictWithoutSignal(BatteryModel battery, long untilMicros) {
        return run(battery, step -> Dispatch.NONE, untilMicros);
    }

    /** In a block that it knows nothing of the plant does not regulate, and in such a period it holds its last baseline. */
    private Condition run(BatteryModel battery, LongFunction<Dispatch> signal, long untilMicros) {
        if (untilMicros <= carriedMicros) {
            return carried;
        }
        Pack pack = new Pack(battery, carried);
        int stepsPerPeriod = grid.steps(grid.periodMicros());
        for (long micros = carriedMicros; micros < untilMicros; ) {
            Position awards = iso.position(micros, block -> expectedMw.getOrDefault(block, 0.0));
            Map.Entry<Integer, Baseline> last = baselines.floorEntry(grid.period(micros));
            Request request = new Request(
                    awards, last == null ? Baseline.IDLE : last.getValue(), battery.maxOutflowMw(iso.market()));
            for (long slotEnd = Math.min(untilMicros, (micros / grid.slotMicros() + 1) * grid.slotMicros());
                    micros < slotEnd; ) {
                long step = micros / grid.stepMicros();
                long next = Math.min(slotEnd, (step + 1) * grid.stepMicros());
                double mw = request.mw(signal.apply(step), (int) (step % stepsPerPeriod));
                pack.step(mw, (double) (next - micros) / Time.SECOND);
                micros = next;
            }
        }
        return pack.condition();
    }
}
