package org.tickwatt.controllers.internal;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Prices;
import org.tickwatt.market.SignalHour;
import org.tickwatt.plant.BasePoint;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;

/** What a controller believes about its battery: the newest telemetry, and what it has committed to since. */
final class Estimator {
    private record Commitment(double bandMw, BasePoint basePoint) {}

    private final NavigableMap<Integer, Commitment> commitments = new TreeMap<>();
    private CellState measured;
    private long measuredMicros;
    /** The telemetry, carried through the signal already seen, so that a long silence is not replayed every hour. */
    private CellState carried;

    private long carriedMicros;

    Estimator(CellState initial) {
        measured = initial;
        carried = initial;
    }

    void hear(CellState telemetry, long sentMicros) {
        if (sentMicros >= measuredMicros) {
            // Noise can report a state that no plant can be in.
            double fade = Math.max(0, Math.min(1.5 * CellState.END_OF_LIFE, telemetry.fade()));
            double soc = Math.max(
                    CellState.MIN_LEVEL * (1 - fade), Math.min(CellState.MAX_LEVEL * (1 - fade), telemetry.soc()));
            measured = carried = new CellState(soc, fade);
            measuredMicros = carriedMicros = sentMicros;
        }
    }

    void expect(int hour, double bandMw, BasePoint basePoint) {
        commitments.put(hour, new Commitment(bandMw, basePoint));
        Integer needed = commitments.floorKey(Math.max(hour - 48, (int) (measuredMicros / Time.HOUR) - 1));
        if (needed != null) {
            commitments.headMap(needed).clear();
        }
    }

    CellState measured() {
        return measured;
    }

    long measuredMicros() {
        return measuredMicros;
    }

    /** The state at the start of the message's hour. Where the signal is not known, it is taken as zero. */
    CellState predict(BatteryModel battery, Prices prices, long nowMicros) {
        long seenMicros = Math.min(nowMicros, prices.knownSteps() * SignalHour.STEP_MICROS);
        if (seenMicros > carriedMicros) {
            carried = run(battery, prices::signalAt, seenMicros);
            carriedMicros = seenMicros;
        }
        return run(battery, prices::signalAt, prices.hour() * Time.HOUR);
    }

    /** As {@link #predict}, for an hour whose prices, and so the signal, have not come. */
    CellState predictWithoutSignal(BatteryModel battery, int hour) {
        return run(battery, step -> 0, hour * Time.HOUR);
    }

    private CellState run(BatteryModel battery, LongToDoubleFunction signal, long untilMicros) {
        if (untilMicros <= carriedMicros) {
            return carried;
        }
        Pack pack = new Pack(battery, carried);
        for (long micros = carriedMicros; micros < untilMicros; ) {
            int hour = (int) (micros / Time.HOUR);
            Commitment commitment = commitment(hour);
            for (long hourEnd = Math.min(untilMicros, (hour + 1) * Time.HOUR); micros < hourEnd; ) {
                long step = micros / SignalHour.STEP_MICROS;
                long next = Math.min(hourEnd, (step + 1) * SignalHour.STEP_MICROS);
                double mw = signal.applyAsDouble(step) * commitment.bandMw()
                        + commitment.basePoint().purchaseMw()
                        - commitment.basePoint().loadMw((int) (step % SignalHour.STEPS));
                pack.step(mw, (double) (next - micros) / Time.SECOND);
                micros = next;
            }
        }
        return pack.state();
    }

    /** In an hour that it knows nothing of, the plant holds its last base point. */
    private Commitment commitment(int hour) {
        Map.Entry<Integer, Commitment> last = commitments.floorEntry(hour);
        if (last == null) {
            return new Commitment(0, BasePoint.IDLE);
        }
        return last.getKey() == hour
                ? last.getValue()
                : new Commitment(0, last.getValue().basePoint());
    }
}
