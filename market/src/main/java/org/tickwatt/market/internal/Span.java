package org.tickwatt.market.internal;

import org.tickwatt.actors.Time;
import org.tickwatt.settings.Settings;

/** From one time until before another. */
public record Span(long fromMicros, long untilMicros) {
    /** Reads {@code at} and {@code until}; without the latter, it lasts for good. */
    public static Span read(Settings settings) {
        long from = Time.micros(settings.duration("at"));
        long until = settings.has("until") ? Time.micros(settings.duration("until")) : Long.MAX_VALUE;
        if (until <= from) {
            throw settings.error("until", "must be later than at.");
        }
        return new Span(from, until);
    }

    public boolean contains(long micros) {
        return micros >= fromMicros && micros < untilMicros;
    }

    /** A length of time in hours, rounded up. */
    public static int hoursBegun(long micros) {
        return (int) ((micros + Time.HOUR - 1) / Time.HOUR);
    }
}
