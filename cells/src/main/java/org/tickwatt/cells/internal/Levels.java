package org.tickwatt.cells.internal;

import java.util.List;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The range in which a battery is operated, in shares of the capacity that remains. */
public record Levels(double min, double max) {
    public static final Levels USUAL = new Levels(0.1, 0.9);

    private static final double NARROWEST = 0.05;

    public static Levels read(Settings battery) {
        if (!battery.has("levels")) {
            return USUAL;
        }
        List<Double> ends = battery.numbers("levels", Range.FRACTION);
        if (ends.size() != 2 || ends.get(1) - ends.get(0) < NARROWEST - 1e-12) {
            throw battery.error(
                    "levels",
                    "must be two levels from low to high and at least " + NARROWEST + " apart, such as [0.1, 0.9].");
        }
        return new Levels(ends.get(0), ends.get(1));
    }

    /** Where a battery is brought back to: half, or the middle of a range that does not reach well past half. */
    public double home() {
        return min <= 0.4 && max >= 0.6 ? 0.5 : (min + max) / 2;
    }

    public boolean isPoint() {
        return min == max;
    }

    public double nearest(double level) {
        return Math.max(min, Math.min(max, level));
    }

    public Levels narrowedBy(double margin) {
        return new Levels(min + margin, max - margin);
    }
}
