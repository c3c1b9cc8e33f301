package org.tickwatt.plant.internal;

import java.time.Duration;
import org.tickwatt.actors.Time;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What a scenario says about one battery's plant.
 *
 * @param signalTimeoutMicros how long it holds the last signal value
 * @param socNoise the standard deviation of the error in its telemetry
 */
public record PlantSpec(
        BatteryModel battery,
        CellState initial,
        Integrator.Type integrator,
        long telemetryIntervalMicros,
        long signalTimeoutMicros,
        double socNoise,
        double fadeNoise) {

    public static PlantSpec read(Settings settings, Duration defaultTelemetryInterval) {
        Range size = Range.between(1e-6, 1e6);
        double powerMw = settings.number("power-mw", 10, size);
        Ratings ratings = new Ratings(
                settings.number("energy-mwh", 1, size),
                powerMw,
                settings.number("max-charge-mw", powerMw, size),
                settings.number("max-discharge-mw", powerMw, size));
        CellState initial =
                new CellState(settings.number("soc", 0.5, Range.FRACTION), settings.number("fade", 0, Range.FRACTION));
        if (initial.fade() >= CellState.END_OF_LIFE) {
            throw settings.error("fade", "must be below " + CellState.END_OF_LIFE + ", the end of life.");
        }
        if (initial.level() < CellState.MIN_LEVEL - 1e-12 || initial.level() > CellState.MAX_LEVEL + 1e-12) {
            throw settings.error("soc", "is outside the plant's limits: soc / (1 - fade) must be from 0.1 to 0.9.");
        }
        Settings noise = settings.section("telemetry-noise");
        return new PlantSpec(
                new BatteryModel(CellReader.read(settings, "cell"), ratings, settings.flag("voltage-limits", false)),
                initial,
                settings.choice("integrator", Integrator.Type.BUILTIN),
                intervalMicros(settings, "telemetry-interval", defaultTelemetryInterval),
                Time.micros(settings.duration("signal-timeout", Duration.ofMinutes(1))),
                noise.number("soc", 0, Range.between(0, 0.5)),
                noise.number("fade", 0, Range.between(0, 0.1)));
    }

    /** Reads an interval that divides the hour. */
    public static long intervalMicros(Settings settings, String key, Duration fallback) {
        long micros = Time.micros(settings.duration(key, fallback));
        if (micros < Time.SECOND || Time.HOUR % micros != 0) {
            throw settings.error(key, "must be at least 1s and divide an hour, as 2s, 30s, 5m and 1h do.");
        }
        return micros;
    }
}
