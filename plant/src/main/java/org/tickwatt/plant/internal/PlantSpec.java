package org.tickwatt.plant.internal;

import java.time.Duration;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What a scenario says about one battery's plant.
 *
 * @param installedHours from the start of the run; until then it stays as it starts
 * @param signalTimeoutMicros how long it holds the last signal value
 * @param socNoise the standard deviation of the error in its telemetry
 */
public record PlantSpec(
        BatteryModel battery,
        CellState initial,
        int installedHours,
        long telemetryIntervalMicros,
        long signalTimeoutMicros,
        double socNoise,
        double fadeNoise) {

    public static final Duration USUAL_SIGNAL_TIMEOUT = Duration.ofMinutes(1);

    public static PlantSpec read(Settings settings, BatteryModel battery, Duration defaultTelemetryInterval) {
        Levels levels = battery.levels();
        CellState initial = new CellState(
                settings.number("soc", levels.home(), Range.FRACTION), settings.number("fade", 0, Range.FRACTION));
        if (battery.isSpent(initial)) {
            throw settings.error("fade", "must be below " + Places.number(battery.endOfLife()) + ", the end of life.");
        }
        if (initial.level() < levels.min() - 1e-12 || initial.level() > levels.max() + 1e-12) {
            throw settings.error(
                    "soc",
                    "is outside the plant's limits: soc / (1 - fade) must be from " + Places.number(levels.min())
                            + " to " + Places.number(levels.max()) + ".");
        }
        if (settings.has("energy-mwh") != settings.has("power-mw")) {
            Ratings size = battery.ratings();
            settings.warn("only "
                    + (settings.has("power-mw")
                            ? "power-mw is set, so energy-mwh keeps its default"
                            : "energy-mwh is set, so power-mw keeps its default")
                    + ": this battery has " + Places.number(size.powerMw()) + " MW and "
                    + Places.number(size.energyMwh()) + " MWh");
        }
        Settings noise = settings.section("telemetry-noise");
        return new PlantSpec(
                battery,
                initial,
                installedHours(settings),
                intervalMicros(settings, "telemetry-interval", defaultTelemetryInterval),
                Time.micros(settings.duration("signal-timeout", USUAL_SIGNAL_TIMEOUT)),
                noise.number("soc", 0, Range.between(0, 0.5)),
                noise.number("fade", 0, Range.between(0, 0.1)));
    }

    private static int installedHours(Settings settings) {
        if (!settings.has("installed") || ConfigSettings.isTaken(settings, "installed")) {
            return 0;
        }
        long micros = Time.micros(settings.duration("installed"));
        if (micros % Time.HOUR != 0) {
            throw settings.error("installed", "must be a whole number of hours after the start, such as 3650d.");
        }
        return (int) (micros / Time.HOUR);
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
