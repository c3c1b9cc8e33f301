package org.tickwatt.plant.internal;

import java.time.Duration;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * How fast a battery's power can change: it follows its request with a first-order lag, and never faster than its ramp.
 *
 * @param rampMwPerS infinite if there is no limit
 */
public record Inverter(double lagSeconds, double rampMwPerS) {
    public static final Inverter INSTANT = new Inverter(0, Double.POSITIVE_INFINITY);

    /** A gap below this is closed, so that it never decays into numbers that are slow to compute with. */
    private static final double NEGLIGIBLE_MW = 1e-15;

    /** Call it after a plug-in has read its keys: one that has its own {@code inverter} keeps it. */
    static Inverter read(Settings battery) {
        if (ConfigSettings.isTaken(battery, "inverter") || !battery.has("inverter")) {
            return INSTANT;
        }
        Settings inverter = battery.section("inverter");
        return new Inverter(
                (double) Time.micros(inverter.duration("lag", Duration.ZERO)) / Time.SECOND,
                inverter.has("ramp-mw-per-s")
                        ? inverter.number("ramp-mw-per-s", Range.POSITIVE)
                        : Double.POSITIVE_INFINITY);
    }

    /** The power that an inverter passes. */
    final class Output {
        double mw;

        // Most steps are as long as the one before.
        private double decaySeconds;
        private double closedShare;

        Output(double mw) {
            this.mw = mw;
        }

        /** Follows a constant request, exactly for a step of any length, and returns the mean. */
        double follow(double requestedMw, double seconds) {
            double gapMw = requestedMw - mw;
            double missedMwSeconds = 0;
            double leftSeconds = seconds;
            // Beyond this gap the lag alone would be faster than the ramp.
            double widestMw = lagSeconds == 0 ? 0 : rampMwPerS * lagSeconds;
            if (Math.abs(gapMw) > widestMw) {
                double rampSeconds = Math.min(seconds, (Math.abs(gapMw) - widestMw) / rampMwPerS);
                double afterMw = rampSeconds < seconds ? widestMw : Math.abs(gapMw) - rampMwPerS * seconds;
                missedMwSeconds = Math.copySign((Math.abs(gapMw) + afterMw) / 2 * rampSeconds, gapMw);
                gapMw = Math.copySign(afterMw, gapMw);
                leftSeconds -= rampSeconds;
            }
            if (lagSeconds > 0) {
                double closedMw = gapMw * closedShare(leftSeconds);
                missedMwSeconds += closedMw * lagSeconds;
                gapMw -= closedMw;
            }
            mw = Math.abs(gapMw) < NEGLIGIBLE_MW ? requestedMw : requestedMw - gapMw;
            return requestedMw - missedMwSeconds / seconds;
        }

        private double closedShare(double seconds) {
            if (seconds != decaySeconds) {
                decaySeconds = seconds;
                closedShare = -StrictMath.expm1(-seconds / lagSeconds);
            }
            return closedShare;
        }
    }
}
