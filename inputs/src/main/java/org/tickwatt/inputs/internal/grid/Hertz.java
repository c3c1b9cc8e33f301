package org.tickwatt.inputs.internal.grid;

import java.util.Arrays;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.settings.InputException;

/** Turns a frequency as one table writes it into Hz. It may be in mHz, and may be the deviation from the nominal. */
record Hertz(double offsetHz, double factor) {
    private static final double MAX_DEVIATION_HZ = 5;

    /** Small values are a deviation only if their unit is known, since a dropout is small too. */
    static Hertz of(Heading header, double[] firstValues, SeriesOptions options) {
        double[] sizes = Arrays.stream(firstValues)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
        double usual = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
        double scale = options.scale();
        String key = Heading.key(header.text());
        boolean found = options.unit() == SeriesOptions.Unit.AUTO;
        if (isGrid(usual / 1000)) {
            return new Hertz(0, scale == 1 ? 0.001 : scale);
        }
        if (found ? key.contains("mhz") || key.contains("millihertz") : options.unit() == SeriesOptions.Unit.MHZ) {
            // A scale of a thousandth says the same as the header.
            return new Hertz(options.nominalHz(), Math.abs(scale) == 0.001 ? scale : scale / 1000);
        }
        boolean deviation = !found || (key.contains("hz") && (header.says(Term.DEVIATION) || header.has("df", "δf")));
        return new Hertz(deviation && usual * Math.abs(scale) < MAX_DEVIATION_HZ ? options.nominalHz() : 0, scale);
    }

    private static boolean isGrid(double hertz) {
        return hertz > 40 && hertz < 70;
    }

    double convert(double written, String table, long line) {
        double hertz = offsetHz + written * factor;
        if (!isGrid(hertz) || (offsetHz != 0 && Math.abs(hertz - offsetHz) > MAX_DEVIATION_HZ)) {
            throw new InputException(table + ":" + line + ": " + Places.number(written)
                    + (offsetHz == 0
                            ? " is not a grid frequency in Hz. If the column is the deviation from nominal-hz, set"
                                    + " unit = mhz or unit = hz; if this is a dropout, blank it."
                            : " is too far from nominal-hz for a grid. If the column is in mHz, set unit = mhz; if"
                                    + " this is a dropout, blank it."));
        }
        return hertz;
    }
}
