package org.tickwatt.market.internal.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.Span;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * Automatic generation control in a closed loop. A PI controller on the area control error gives the regulation needed.
 * Conventional units follow its slow part, the fleet is sent the rest, and the slow units also take back the energy
 * that the fast signal has asked for.
 */
public final class Agc implements SteppedSignal {
    private record Trip(Span span, double mw) {}

    private record Control(
            double gain,
            double integralSeconds,
            double fastMw,
            double slowMw,
            double slowSeconds,
            double neutralSeconds) {}

    private record Source(
            Grid.Parameters grid,
            Control control,
            double noiseMw,
            double noiseSeconds,
            List<Trip> trips,
            Duration heldFor)
            implements SignalSource {
        @Override
        public SignalGenerator open(Instant start, RandomGenerator random) {
            return new Loop(this, random);
        }

        @Override
        public boolean closedLoop() {
            return true;
        }
    }

    @Override
    public String type() {
        return "agc";
    }

    @Override
    public SignalSource configureFor(Settings settings, Duration step) {
        Control control = new Control(
                settings.number("gain", 0.2, Range.between(0, 100)),
                seconds(settings, "integral-time", 120),
                settings.number("fast-mw", 5, Range.POSITIVE),
                settings.number("slow-mw", 50, Range.NOT_NEGATIVE),
                seconds(settings, "slow-time", 60),
                seconds(settings, "neutral-time", 1800));
        return new Source(
                Grid.Parameters.read(settings),
                control,
                settings.number("load-noise-mw", 4, Range.between(0, 1e7)),
                seconds(settings, "load-noise-time", 120),
                settings.sections("trips").stream().map(Agc::trip).toList(),
                step);
    }

    private static Trip trip(Settings trip) {
        return new Trip(Span.read(trip), trip.number("mw", Range.between(-1e7, 1e7)));
    }

    static double seconds(Settings settings, String key, int fallback) {
        double seconds =
                (double) settings.duration(key, Duration.ofSeconds(fallback)).toMillis() / 1000;
        if (seconds < 0.1) {
            throw settings.error(key, "must be at least 100ms.");
        }
        return seconds;
    }

    private static final class Loop implements SignalGenerator {
        private final Source source;
        private final long stepMicros;
        private final double stepSeconds;
        private final Grid grid;
        private final Noise load;
        private final Lag slowUnits;

        private long nowMicros;
        private double fleetMw;
        private double integralMw;
        private double slowMw;
        private double fastEnergyMwSeconds;

        Loop(Source source, RandomGenerator random) {
            this.source = source;
            stepMicros = Time.micros(source.heldFor());
            stepSeconds = (double) stepMicros / Time.SECOND;
            grid = new Grid(source.grid(), stepSeconds);
            load = new Noise(random, source.noiseSeconds() / stepSeconds);
            slowUnits = new Lag(source.control().slowSeconds(), stepSeconds);
        }

        @Override
        public void observe(double fleetDischargeMw) {
            fleetMw = fleetDischargeMw;
        }

        @Override
        public double next() {
            if (nowMicros > 0) {
                grid.step(slowMw + fleetMw - source.noiseMw() * load.next() - trippedMwInLastStep());
            }
            nowMicros += stepMicros;
            Control control = source.control();
            double shortfallMw = -source.grid().biasMwPerHz() * grid.errorHz();
            integralMw = Lag.clip(
                    integralMw + shortfallMw * stepSeconds / control.integralSeconds(),
                    control.slowMw() + control.fastMw());
            double neededMw = control.gain() * shortfallMw + integralMw;
            slowMw = slowUnits.next(
                    Lag.clip(neededMw + fastEnergyMwSeconds / control.neutralSeconds(), control.slowMw()));
            double fastMw = Lag.clip(neededMw - slowMw, control.fastMw());
            fastEnergyMwSeconds =
                    Lag.clip(fastEnergyMwSeconds + fastMw * stepSeconds, control.fastMw() * control.neutralSeconds());
            return fastMw / control.fastMw();
        }

        private double trippedMwInLastStep() {
            double mw = 0;
            for (Trip trip : source.trips()) {
                long overlap = Math.min(nowMicros, trip.span().untilMicros())
                        - Math.max(nowMicros - stepMicros, trip.span().fromMicros());
                mw += trip.mw() * (double) Math.max(0, overlap) / (double) stepMicros;
            }
            return mw;
        }

        @Override
        public OptionalDouble frequencyErrorHz() {
            return OptionalDouble.of(grid.errorHz());
        }
    }
}
