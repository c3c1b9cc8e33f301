package org.tickwatt.market.internal;

import java.time.Duration;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.settings.Settings;

/**
 * A horizon, or the time between two plans.
 *
 * @param localDay whether it is a day of the local clock, of 23 to 25 hours
 */
public record Stretch(long micros, boolean localDay) {
    public static final Stretch HOUR = new Stretch(Time.HOUR, false);

    private static final long MAX_HOURS = 48;

    public static Stretch read(Settings settings, String key, TimeGrid grid) {
        if (settings.has(key)
                && !settings.hasSection(key)
                && !settings.hasList(key)
                && settings.text(key).equals("day")) {
            return new Stretch(TimeGrid.DAY, true);
        }
        long micros = Time.micros(settings.duration(key, Duration.ofHours(1)));
        if (micros == 0 || micros % grid.periodMicros() != 0 || micros > MAX_HOURS * Time.HOUR) {
            String period = Durations.format(Duration.ofNanos(1000 * grid.periodMicros()));
            throw settings.error(
                    key,
                    "must be a whole number of " + (grid.periodMicros() == Time.HOUR ? "hours" : "energy periods")
                            + ", from " + period + " to the limit of " + MAX_HOURS + "h, or day.");
        }
        return new Stretch(micros, false);
    }

    long endMicros(TimeGrid grid, long fromMicros) {
        return localDay ? grid.micros(grid.local(fromMicros).plusDays(1)) : fromMicros + micros;
    }
}
