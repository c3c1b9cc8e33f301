package org.tickwatt.cells.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.interpolation.AkimaSplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.tickwatt.cells.internal.bpx.BpxFile;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.inputs.internal.Table;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Reads a {@code cell} setting: the built-in cell's name, a file of parameters, or the same parameters in place. */
final class CellReader {
    private static final String KEY = "cell";
    private static final String BUILT_IN = "a123-lfp";
    private static final int MIN_POINTS = 5;

    private CellReader() {}

    static CellModel read(Settings parent) {
        if (!parent.hasSection(KEY) && parent.text(KEY, BUILT_IN).equals(BUILT_IN)) {
            return CellModel.A123_LFP;
        }
        if (!parent.hasSection(KEY) && !Spelling.isPath(parent.text(KEY))) {
            throw parent.error(
                    KEY,
                    "must be " + BUILT_IN + ", " + BpxFile.BUILT_IN + ", or the path of a file of cell parameters.");
        }
        Cell cell = cell(parent.hasSection(KEY) ? parent.section(KEY) : parent.document(KEY));
        double driest = cell.positiveStoichiometry(Levels.USUAL.max(), 0);
        double driestAged = cell.positiveStoichiometry(Levels.USUAL.max() * (1 - EndOfLife.USUAL), EndOfLife.USUAL);
        double wettest = cell.positiveStoichiometry(Levels.USUAL.min(), 0);
        if (Math.min(driest, driestAged) < PaperModel.MIN_SURFACE || wettest > PaperModel.MAX_SURFACE) {
            throw parent.error(
                    KEY,
                    "has unbalanced electrodes: over the levels 0.1 to 0.9 and a life, the positive one's stoichiometry"
                            + " must stay within 0.05 to 0.99. Check their sizes and capacity-ah-m2.");
        }
        return new CellModel(cell);
    }

    /** With {@code base = a123-lfp} every parameter is optional; without it, none is. */
    private static Cell cell(Settings settings) {
        boolean based = isBased(settings);
        Cell base = Cell.A123_LFP;
        Source top = new Source(settings, based);
        Cell cell = new Cell(
                electrode(new Source(settings.section("negative"), based), base.negative()),
                electrode(new Source(settings.section("positive"), based), base.positive()),
                film(new Source(settings.section("sei"), based)),
                top.number("electrolyte-mol-m3", base.electrolyteMolPerM3(), 10, 1e5),
                top.number("temperature-k", base.kelvin(), 200, 400),
                top.number("capacity-ah-m2", base.capacityAh(), 0.01, 1e4),
                top.number("rated-v", base.ratedVolts(), 0.5, 6),
                top.number("min-v", base.minVolts(), 0, 6),
                top.number("max-v", base.maxVolts(), 0, 6));
        for (int percent = 10; percent <= 90; percent++) {
            double level = percent / 100.0;
            double positive = Math.max(Curves.MIN, Math.min(Curves.MAX, cell.positiveStoichiometry(level, 0)));
            if (!(cell.positive().openCircuitVolts().applyAsDouble(positive)
                    > cell.negative().openCircuitVolts().applyAsDouble(level) + 0.1)) {
                throw settings.error("positive", "must have a higher potential than negative; are the two swapped?");
            }
        }
        if (cell.minVolts() >= cell.maxVolts()) {
            throw settings.error("max-v", "must be above min-v.");
        }
        return cell;
    }

    private static boolean isBased(Settings settings) {
        if (settings.has("base") && !settings.text("base").equals(BUILT_IN)) {
            throw settings.error("base", "must be " + BUILT_IN + ", the only built-in cell of this kind.");
        }
        return settings.has("base");
    }

    /** The same keys as in a cell's {@code sei}, for a cell of another kind. */
    static Cell.Film film(Settings sei) {
        return film(new Source(sei, isBased(sei)));
    }

    private static Cell.Film film(Source film) {
        Cell.Film base = Cell.A123_LFP.film();
        return new Cell.Film(
                film.number("exchange-current-a-m2", base.exchangeAmpsPerM2(), 0, 1e-3),
                film.number("reference-v", base.referenceVolts(), -1, 2),
                film.number("resistance-ohm-m2", base.baseOhmM2(), 0, 10),
                film.number("conductivity-s-m", base.siemensPerM(), 1e-10, 100),
                film.number("molar-mass-kg-mol", base.kgPerMol(), 1e-3, 1),
                film.number("density-kg-m3", base.kgPerM3(), 100, 30_000),
                film.number("initial-thickness-m", base.initialM(), 0, 1e-5));
    }

    private static Cell.Electrode electrode(Source source, Cell.Electrode base) {
        boolean tabulated = !source.based() || source.settings().has("potential");
        return new Cell.Electrode(
                source.number("max-concentration-mol-m3", base.maxMolPerM3(), 100, 1e6),
                source.number("thickness-m", base.thicknessM(), 1e-7, 1e-2),
                source.number("particle-radius-m", base.radiusM(), 1e-9, 1e-3),
                source.number("active-fraction", base.activeFraction(), 0.01, 1),
                source.number("diffusivity-m2-s", base.diffusivityM2PerS(), 1e-20, 1e-8),
                source.number("rate-constant", base.rateConstant(), 1e-12, 1),
                tabulated ? potential(source.settings()) : base.openCircuitVolts());
    }

    private static DoubleUnaryOperator potential(Settings electrode) {
        Settings settings = electrode.section("potential");
        SortedMap<Double, Double> points = settings.has("path") ? fromFile(settings) : fromLists(settings);
        if (points.size() < MIN_POINTS || points.firstKey() > 0.05 || points.lastKey() < 0.95) {
            throw electrode.error(
                    "potential",
                    "needs at least " + MIN_POINTS + " points, from a stoichiometry of 0.05 to 0.95 or wider.");
        }
        PolynomialSplineFunction spline = new AkimaSplineInterpolator(true)
                .interpolate(
                        points.keySet().stream().mapToDouble(x -> x).toArray(),
                        points.values().stream().mapToDouble(v -> v).toArray());
        PolynomialSplineFunction slope = spline.polynomialSplineDerivative();
        double low = points.firstKey();
        double high = points.lastKey();
        return x -> {
            double inside = Math.max(low, Math.min(high, x));
            return spline.value(inside) + (x == inside ? 0 : slope.value(inside) * (x - inside));
        };
    }

    private static SortedMap<Double, Double> fromFile(Settings settings) {
        Table table = new Table(settings);
        List<Integer> columns = new ArrayList<>(table.numberColumns());
        if (settings.has("stoichiometry-column") || settings.has("volts-column") || columns.size() != 2) {
            columns = List.of(
                    table.column(settings.text("stoichiometry-column")), table.column(settings.text("volts-column")));
        }
        int xColumn = columns.get(0);
        int voltsColumn = columns.get(1);
        TreeMap<Double, Double> points = new TreeMap<>();
        table.forEach(row -> {
            double x = row.number(xColumn);
            double volts = row.number(voltsColumn);
            if (x < 0 || x > 1 || volts < -1 || volts > 6) {
                throw row.error("expected a stoichiometry from 0 to 1, and then a potential in volts.");
            }
            Double before = points.put(x, volts);
            if (before != null && before != volts) {
                throw row.error("the stoichiometry " + x + " has two potentials.");
            }
        });
        settings.note(table.describe(voltsColumn) + "; " + points.size() + " points");
        return points;
    }

    private static SortedMap<Double, Double> fromLists(Settings settings) {
        List<Double> xs = settings.numbers("stoichiometry", Range.FRACTION);
        List<Double> volts = settings.numbers("volts", Range.between(-1, 6));
        TreeMap<Double, Double> points = new TreeMap<>();
        for (int i = 0; i < Math.min(xs.size(), volts.size()); i++) {
            points.put(xs.get(i), volts.get(i));
        }
        if (points.size() != xs.size() || points.size() != volts.size()) {
            throw settings.error("volts", "must have one value for each stoichiometry, and those must all differ.");
        }
        return points;
    }

    private record Source(Settings settings, boolean based) {
        double number(String key, double base, double min, double max) {
            Range range = Range.between(min, max);
            return based ? settings.number(key, base, range) : settings.number(key, range);
        }
    }
}
