package org.tickwatt.cells.internal.ageing;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.formulas.Formula;
import org.tickwatt.settings.InputException;

/**
 * One part of a law. It keeps a sum, which grows by scale · k^(1/power) for each day or cycle, and its fade is that sum to
 * the power.
 *
 * @param place its file and its name there, for errors
 * @param range null if it names none
 * @param root gives k^(1/power)
 * @param raise raises to the power
 */
record LawState(
        String name,
        String place,
        Per per,
        double power,
        double scale,
        @Nullable FittedRange range,
        Formula root,
        DoubleUnaryOperator raise) {
    enum Per {
        DAY,
        CYCLE
    }

    double fade(double sum) {
        return sum > 0 ? raise.applyAsDouble(sum) : 0;
    }

    double sumAt(double fade) {
        return StrictMath.pow(fade, 1 / power);
    }

    /** With so many times the fade, after any history. */
    LawState times(double factor) {
        return new LawState(name, place, per, power, scale * sumAt(factor), range, root, raise);
    }

    /** What a day or a cycle adds to the sum. The evaluator is one of {@link #root}. */
    double growth(Formula.Evaluator evaluator, double kelvin, double level, double depth, double rate) {
        double growth = scale
                * (range == null
                        ? evaluator.at(kelvin, level, depth, rate)
                        : evaluator.at(
                                range.kelvin().hold(kelvin),
                                range.level().hold(level),
                                range.depth().hold(depth),
                                range.rate().hold(rate)));
        if (!(growth < Double.POSITIVE_INFINITY)) {
            throw notFinite(kelvin, level, depth, rate);
        }
        return growth;
    }

    /** By what is known of a half cycle while it grows. */
    boolean isFittedAt(double kelvin, double rate) {
        return range == null || (range.kelvin().covers(kelvin) && range.rate().covers(rate));
    }

    /** By what is known of a half cycle only when it has ended. */
    boolean isFittedFor(double level, double depth) {
        return range == null || (range.level().covers(level) && range.depth().covers(depth));
    }

    private InputException notFinite(double kelvin, double level, double depth, double rate) {
        return new InputException(String.format(
                Locale.ROOT,
                "%s has no finite value at kelvin = %.2f, level = %.3g, depth = %.3g and rate = %.3g; mend it, or give"
                        + " the state a range that keeps it from there.",
                place,
                kelvin,
                level,
                depth,
                rate));
    }
}
