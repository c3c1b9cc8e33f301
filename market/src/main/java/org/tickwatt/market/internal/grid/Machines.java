package org.tickwatt.market.internal.grid;

import java.time.Duration;
import java.util.List;
import org.tickwatt.actors.Time;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * An area's rotating mass, load damping, governors and turbines.
 *
 * @param dampingPerUnit the change of load, in per unit, for a change of frequency of one per unit
 * @param turbineSeconds zero if the steam follows the valve at once
 */
public record Machines(
        double systemMw,
        double nominalHz,
        double inertiaSeconds,
        double dampingPerUnit,
        double droop,
        double governorSeconds,
        double turbineSeconds) {
    public static final List<String> KEYS =
            List.of("system-mw", "inertia", "damping", "droop", "governor-time", "turbine-time");

    public static Machines read(Settings area, double nominalHz) {
        boolean hasTurbine = !area.duration("turbine-time", Duration.ZERO).isZero();
        return new Machines(
                area.number("system-mw", 1000, Range.between(1, 1e7)),
                nominalHz,
                seconds(area, "inertia", 5),
                area.number("damping", 1, Range.between(0, 10)),
                area.number("droop", 0.05, Range.between(0.005, 1000)),
                seconds(area, "governor-time", 8),
                hasTurbine ? seconds(area, "turbine-time", 0) : 0);
    }

    public static double nominalHz(Settings settings) {
        return settings.number("nominal-hz", 60, Range.between(40, 70));
    }

    /** A time constant, in whole milliseconds. */
    static double seconds(Settings settings, String key, int fallback) {
        long micros = Time.micros(settings.duration(key, Duration.ofSeconds(fallback)));
        if (micros < 10_000) {
            throw settings.error(key, "must be at least 10ms.");
        }
        return (double) Math.floorDiv(micros, 1000) / 1000;
    }

    /** The surplus that holds the frequency one hertz high in the steady state. */
    public double biasMwPerHz() {
        return (dampingPerUnit + 1 / droop) * systemMw / nominalHz;
    }
}
