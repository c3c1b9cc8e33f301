package org.tickwatt.cells.internal;

import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The fade at which a battery retires. */
public final class EndOfLife {
    public static final String KEY = "end-of-life";
    public static final double USUAL = 0.2;

    private static final double LATEST = 0.6;

    private EndOfLife() {}

    public static double read(Settings battery) {
        if (!battery.has(KEY)) {
            return USUAL;
        }
        double fade = battery.number(KEY, Range.between(1e-6, 0.95));
        if (fade > LATEST) {
            battery.warn("end-of-life is the fade at which it retires, not the capacity left; to retire at "
                    + Math.round(100 * fade) + "% of the capacity, write " + Math.round(100 * (1 - fade)) / 100.0);
        }
        return fade;
    }
}
