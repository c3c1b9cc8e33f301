package org.tickwatt.inputs.internal.grid;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Unit;
import org.tickwatt.inputs.internal.UnitWords;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.settings.InputException;

/**
 * Turns a frequency as one table writes it into Hz. It may be in another unit, and may be the deviation from the nominal.
 *
 * @param complaint what to say of a value that no grid has, with the cure
 */
record Hertz(double offsetHz, double factor, String complaint) {
    private static final double MAX_DEVIATION_HZ = 5;
    private static final String DROPOUT = "if this is a dropout, blank it";
    private static final String NO_FREQUENCY = " is not a grid frequency in Hz";

    /** Small values are a deviation only if their unit is known, since a dropout is small too. */
    static Hertz of(ValueColumn column, SeriesOptions options, Consumer<String> warnings) {
        double[] sizes =
                column.firstValues().stream().mapToDouble(Math::abs).sorted().toArray();
        double usual = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
        double scale = options.scale();
        Optional<Unit> stated = options.unit().flatMap(Hertz::unit).or(() -> stated(column));
        if (isGrid(usual / 1000) && !stated.equals(Optional.of(Unit.MICROHERTZ))) {
            return new Hertz(0, scale == 1 ? 0.001 : scale, NO_FREQUENCY + "; " + DROPOUT);
        }
        if (isGrid(usual * scale)) {
            stated = stated.filter(unit -> unit.dimension() != Unit.Dimension.SHARE);
        }
        boolean level = isLevel(column.firstValues(), usual);
        if (stated.isEmpty() && level && scale == 1 && Math.abs(usual - 1) < 0.02) {
            warnings.accept(column.table() + ": values near 1 are taken as per unit; set unit = pu to confirm it");
            stated = Optional.of(Unit.PER_UNIT);
        }
        if (stated.isEmpty()) {
            return new Hertz(0, scale, NO_FREQUENCY + cure(usual, level, scale) + "; " + DROPOUT);
        }
        if (stated.get().dimension() == Unit.Dimension.SHARE
                && options.nominalHz().isEmpty()
                && scale == 1) {
            warnings.accept(column.table() + " gives shares of the nominal frequency, which is taken as 50 Hz;"
                    + " set nominal-hz");
        }
        return inUnit(stated.get(), column, usual, level, options);
    }

    private static Hertz inUnit(Unit unit, ValueColumn column, double usual, boolean level, SeriesOptions options) {
        double nominalHz = options.nominalHz().orElse(50.0);
        double scale = options.scale();
        boolean share = unit.dimension() == Unit.Dimension.SHARE;
        double size = share ? nominalHz * (column.inPercent() ? 1 : unit.size()) : unit.size();
        double ratio = Math.abs(scale) / size;
        // A scale of about the unit's size was given for that unit.
        boolean converts = Math.abs(scale) != 1 && ratio > 0.4 && ratio < 2.5;
        double factor = converts ? scale : unit == Unit.MILLIHERTZ ? scale / 1000 : scale * size;
        Heading header = column.header();
        boolean saysDeviation = options.unit().isPresent() || header.says(Term.DEVIATION) || header.has("df", "δf");
        if (unit == Unit.MILLIHERTZ
                || (usual * Math.abs(factor) < MAX_DEVIATION_HZ && (unit != Unit.HERTZ || saysDeviation))) {
            return new Hertz(
                    nominalHz,
                    factor,
                    " is too far from nominal-hz for a grid"
                            + (unit == Unit.HERTZ ? ". If the column is in mHz, set unit = mhz; " : "; ") + DROPOUT);
        }
        return new Hertz(0, factor, NO_FREQUENCY + cure(usual, level, factor) + "; " + DROPOUT);
    }

    /** Of the header; else of a column of units; else of a title, in which Hz is more often the nominal's. */
    private static Optional<Unit> stated(ValueColumn column) {
        return Stream.concat(Stream.of(column.header().text()), column.unitCells().stream())
                .flatMap(text -> unit(text).stream())
                .findFirst()
                .or(() -> column.inPercent() ? Optional.of(Unit.PERCENT) : Optional.empty())
                .or(() -> column.titles().stream()
                        .flatMap(text -> unit(text).stream())
                        .filter(unit -> unit == Unit.MILLIHERTZ || unit == Unit.PER_UNIT)
                        .filter(unit -> column.firstValues().stream().anyMatch(value -> !isGrid(value)))
                        .findFirst());
    }

    /** Hz comes last, as in "deviation from 50 Hz (mHz)". A figure before another unit is a limit or a resolution. */
    private static Optional<Unit> unit(String text) {
        UnitWords words = UnitWords.of(text);
        return words.indices()
                .boxed()
                .flatMap(i -> words.unit(i, Unit.Dimension.FREQUENCY, Unit.Dimension.SHARE).stream()
                        .filter(unit -> unit == Unit.HERTZ || !words.isNumber(i - 1) || isNominal(words.word(i - 1))))
                .min(Comparator.comparing(unit -> unit == Unit.HERTZ));
    }

    private static boolean isNominal(String number) {
        return number.equals("50") || number.equals("60");
    }

    /** Whether most values keep close to one that is not zero, as a frequency does and a deviation does not. */
    private static boolean isLevel(List<Double> values, double usual) {
        long close = values.stream()
                .filter(value -> Math.abs(value - usual) < 0.03 * usual)
                .count();
        return 10 * close > 8L * values.size();
    }

    /** Setting a unit would make a level into a steady deviation, so a level is offered its scale instead. */
    private static String cure(double usual, boolean level, double factor) {
        if (level && isGrid(usual * factor)) {
            return "";
        }
        if (!level || usual < 0.9) {
            return ". If the column is the deviation from nominal-hz, set unit = mhz, unit = hz or unit = pu";
        }
        if (Math.abs(usual - 1) < 0.03 || Math.abs(usual - 100) < 3) {
            return ". If the column is a share of nominal-hz, set unit = " + (usual < 2 ? "pu" : "percent")
                    + " and no scale";
        }
        return DoubleStream.of(0.1, 0.01, 1e-4, 1e-6, 1 / (2 * Math.PI))
                .filter(scale -> Math.abs(usual * scale - 50) < 0.5 || Math.abs(usual * scale - 60) < 0.5)
                .mapToObj(
                        scale -> ". If the column is the frequency in another unit, set unit = hz and scale = " + scale)
                .findFirst()
                .orElse(". If the column is a deviation in mHz, set unit = mhz");
    }

    private static boolean isGrid(double hertz) {
        return hertz > 40 && hertz < 70;
    }

    double convert(double written, String table, long line) {
        double hertz = offsetHz + written * factor;
        if (!isGrid(hertz) || (offsetHz != 0 && Math.abs(hertz - offsetHz) > MAX_DEVIATION_HZ)) {
            throw new InputException(table + ":" + line + ": " + Places.number(written) + complaint + ".");
        }
        return hertz;
    }
}
