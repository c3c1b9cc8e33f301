package org.tickwatt.market.internal.sources;

import java.time.Duration;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** A response in proportion to a recorded or synthetic grid frequency. Low frequency discharges. */
public final class Droop implements SteppedSignal {
    // The synthetic frequency's standard deviations; together 21 mHz.
    private static final double SLOW_MHZ = 19;
    private static final double FAST_MHZ = 9;

    /** Zero inside the dead band, then straight lines to the knee and on to full output. */
    public record Curve(double deadBandMhz, double kneeMhz, double kneeShare, double fullMhz) {
        public static Curve read(Settings settings) {
            Service service = settings.choice("service", Service.FCR);
            Curve preset = service.curve();
            double deadBand = settings.number("dead-band-mhz", preset.deadBandMhz(), Range.NOT_NEGATIVE);
            double full = settings.number("full-mhz", preset.fullMhz(), Range.POSITIVE);
            boolean hasKnee = preset.kneeMhz() > preset.deadBandMhz();
            double knee = settings.number("knee-mhz", hasKnee ? preset.kneeMhz() : deadBand, Range.NOT_NEGATIVE);
            if (knee < deadBand || knee >= full) {
                throw settings.error("knee-mhz", "must be at least dead-band-mhz, and below full-mhz.");
            }
            double share = settings.number(
                    "knee-share", service == Service.FCR ? knee / full : preset.kneeShare(), Range.FRACTION);
            return new Curve(deadBand, knee, share, full);
        }

        public double discharge(double errorMhz) {
            // Files hold whole millihertz, which must fall inside a dead band that ends on one.
            double size = Math.rint(Math.abs(errorMhz) * 1e6) / 1e6;
            if (size <= deadBandMhz) {
                return 0;
            }
            double share = size < kneeMhz
                    ? kneeShare * (size - deadBandMhz) / (kneeMhz - deadBandMhz)
                    : kneeShare + (1 - kneeShare) * (size - kneeMhz) / (fullMhz - kneeMhz);
            return -Math.signum(errorMhz) * Math.min(1, share);
        }
    }

    enum Service {
        FCR,
        DYNAMIC_CONTAINMENT,
        DYNAMIC_MODERATION,
        DYNAMIC_REGULATION;

        Curve curve() {
            return switch (this) {
                case FCR -> new Curve(10, 10, 0.05, 200);
                case DYNAMIC_CONTAINMENT -> new Curve(15, 200, 0.05, 500);
                case DYNAMIC_MODERATION -> new Curve(15, 100, 0.05, 200);
                case DYNAMIC_REGULATION -> new Curve(15, 15, 0, 200);
            };
        }
    }

    @Override
    public String type() {
        return "droop";
    }

    @Override
    public SignalSource configureFor(Settings settings, Duration step) {
        Curve curve = Curve.read(settings);
        if (!settings.has("path")) {
            settings.warn("no path is given, so the response is to a synthetic frequency");
            return synthetic(curve, step);
        }
        Recorded recorded = Recorded.read(settings, Quantity.FREQUENCY, step);
        double nominalHz = settings.number("nominal-hz", recorded.series().max() < 55 ? 50 : 60, Range.between(40, 70));
        settings.note("sign: a frequency below " + nominalHz + " Hz discharges the battery");
        return recorded.asSignal(hertz -> curve.discharge(1000 * (hertz - nominalHz)));
    }

    /** Slow and fast noise about the nominal frequency. */
    private static SignalSource synthetic(Curve curve, Duration step) {
        double seconds = (double) step.toMillis() / 1000;
        return new Held(step, Coverage.ENDLESS, (start, random) -> {
            Noise slow = new Noise(random, 300 / seconds);
            Noise fast = new Noise(random, 20 / seconds);
            return () -> curve.discharge(SLOW_MHZ * slow.next() + FAST_MHZ * fast.next());
        });
    }
}
