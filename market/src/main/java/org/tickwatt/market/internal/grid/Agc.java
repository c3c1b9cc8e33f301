package org.tickwatt.market.internal.grid;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.sources.SteppedSignal;
import org.tickwatt.settings.Settings;

/** The signal of automatic generation control. In a run, the dispatcher's {@link AreaControl} makes it from the grid's state. */
public final class Agc implements SteppedSignal {
    /** On the run's grid. */
    public record OnGrid(AreaControl.Tuning tuning, Duration heldFor) implements SignalSource {
        public static OnGrid read(Settings settings, Duration step) {
            return new OnGrid(AreaControl.Tuning.read(settings), step);
        }

        @Override
        public SignalGenerator open(Instant start, RandomGenerator random) {
            throw new IllegalStateException("this signal needs the grid of its run");
        }

        @Override
        public boolean closedLoop() {
            return true;
        }
    }

    /** The one area that the signal's own keys describe. */
    public record OwnArea(Machines machines, Disturbance disturbance) {
        public static OwnArea read(Settings settings, double nominalHz) {
            return new OwnArea(
                    Machines.read(settings, nominalHz), Disturbance.read(settings, Disturbance.USUAL_NOISE_MW));
        }
    }

    @Override
    public String type() {
        return "agc";
    }

    /** For a program that calls it as it would a plug-in. With no run around it, its area feels what it observes. */
    @Override
    public SignalSource configureFor(Settings settings, Duration step) {
        return new Alone(AreaControl.Tuning.read(settings), OwnArea.read(settings, Machines.nominalHz(settings)), step);
    }

    private record Alone(AreaControl.Tuning tuning, OwnArea area, Duration heldFor) implements SignalSource {
        @Override
        public boolean closedLoop() {
            return true;
        }

        @Override
        public SignalGenerator open(Instant start, RandomGenerator random) {
            double stepSeconds = (double) Time.micros(heldFor) / Time.SECOND;
            Swing swing = new Swing(List.of(area.machines()), List.of(), stepSeconds);
            DoubleUnaryOperator disturbed = area.disturbance().open(random, Time.micros(heldFor));
            AreaControl control = new AreaControl(tuning, area.machines().biasMwPerHz(), stepSeconds);
            List<FrequencyLog> unread = List.of(new FrequencyLog("", 1));
            return new SignalGenerator() {
                private AreaState state = AreaState.BALANCED;
                private double fleetMw;
                private boolean begun;

                @Override
                public void observe(double fleetDischargeMw) {
                    fleetMw = fleetDischargeMw;
                }

                @Override
                public double next() {
                    if (begun) {
                        double[] loadMw = {disturbed.applyAsDouble(-fleetMw - control.slowMw())};
                        state = swing.step(loadMw, unread).get(0);
                    }
                    begun = true;
                    control.step(state);
                    return control.signal();
                }

                @Override
                public OptionalDouble frequencyErrorHz() {
                    return OptionalDouble.of(state.errorHz());
                }
            };
        }
    }
}
