package org.tickwatt.controllers.internal.ipopt;

import java.util.Arrays;
import org.tickwatt.cells.internal.Cell;
import org.tickwatt.cells.internal.CellModel;
import org.tickwatt.controllers.internal.solvers.Problem;

/**
 * The paper's program as one sparse system: nine variables and eleven constraints at every step, by backward
 * Euler. It states the cell's equations afresh, so that it checks the built-in solvers' algebra as well as their search.
 */
final class FullProgram implements Nlp {
    // A step's variables.
    private static final int SOC = 0;
    private static final int FADE_GAINED = 1;
    private static final int DENSITY = 2;
    private static final int AMPS = 3;
    private static final int NEGATIVE = 4;
    private static final int POSITIVE = 5;
    private static final int NEGATIVE_VOLTS = 6;
    private static final int VOLTS = 7;
    private static final int POWER = 8;
    private static final int VARIABLES = 9;
    private static final int ROWS = 11;
    /** The unit of the fade variable, which brings it near one. */
    private static final double FADE_UNIT = 1e-4;

    private final Problem problem;
    private final boolean flexible;
    private final CellModel model;
    private final Cell cell;
    private final int steps;
    private final double startFade;
    private final double ohmsPerFade;

    FullProgram(Problem problem, boolean flexible) {
        this.problem = problem;
        this.flexible = flexible;
        model = problem.paper().tables();
        cell = model.cell;
        steps = problem.hours() * problem.steps();
        startFade = problem.start().fade();
        ohmsPerFade = cell.filmOhms(cell.filmM(FADE_UNIT)) - cell.filmOhms(cell.filmM(0));
    }

    int band(int hour) {
        return VARIABLES * steps + 2 * hour;
    }

    int purchase(int hour) {
        return band(hour) + 1;
    }

    int load(int step) {
        return band(problem.hours()) + (flexible ? step : step / problem.steps());
    }

    private int size() {
        return load(steps - 1) + 1;
    }

    @Override
    public Bounds variableBounds() {
        double[] lower = new double[size()];
        double[] upper = new double[size()];
        Arrays.fill(lower, 0, band(0), -Bounds.NONE);
        Arrays.fill(upper, 0, band(0), Bounds.NONE);
        // With free energy, nothing else would stop purchase and load from growing together.
        Arrays.fill(
                upper,
                band(0),
                size(),
                4 * (problem.ratings().powerMw() + problem.ratings().maxDischargeMw()));
        Arrays.fill(
                upper,
                load(0),
                size(),
                Math.min(upper[load(0)], problem.battery().maxLoadMw()));
        for (int at = 0; at < band(0); at += VARIABLES) {
            lower[at + NEGATIVE] = lower[at + POSITIVE] = Problem.MIN_SURFACE;
            upper[at + NEGATIVE] = upper[at + POSITIVE] = Problem.MAX_SURFACE;
            lower[at + POWER] = -problem.ratings().maxDischargeMw();
            upper[at + POWER] = problem.ratings().maxChargeMw();
            if (problem.paper().voltageLimits()) {
                lower[at + VOLTS] = problem.minVolts();
                upper[at + VOLTS] = problem.maxVolts();
            }
        }
        for (int hour = 0; hour < problem.hours(); hour++) {
            upper[band(hour)] = problem.ratings().powerMw();
        }
        problem.fixedBandMw().ifPresent(mw -> lower[band(0)] = upper[band(0)] = mw);
        return new Bounds(lower, upper);
    }

    @Override
    public Bounds constraintBounds() {
        double[] lower = new double[ROWS * steps];
        double[] upper = new double[ROWS * steps];
        for (int row = ROWS - 2; row < lower.length; row += ROWS) {
            lower[row] = -Bounds.NONE;
            upper[row + 1] = Bounds.NONE;
        }
        if (problem.terminal().isPoint()) {
            lower[lower.length - 2] = 0;
            lower[lower.length - 1] = -1;
        }
        return new Bounds(lower, upper);
    }

    /** A battery at rest, on a straight line to the terminal level. */
    @Override
    public double[] start() {
        double[] x = new double[size()];
        double from = problem.start().soc();
        double to = problem.terminal().nearest(problem.start().level()) * (1 - startFade);
        for (int k = 0; k < steps; k++) {
            int at = VARIABLES * k;
            x[at + SOC] = x[at + NEGATIVE] = from + (to - from) * (k + 1) / steps;
            x[at + POSITIVE] = cell.positiveStoichiometry(x[at + SOC], startFade);
            x[at + NEGATIVE_VOLTS] = model.negativePotential(x[at + SOC]).volts();
            x[at + VOLTS] = model.positivePotential(x[at + POSITIVE]).volts() - x[at + NEGATIVE_VOLTS];
        }
        return x;
    }

    @Override
    public double[] costs() {
        double[] costs = new double[size()];
        costs[VARIABLES * (steps - 1) + FADE_GAINED] = problem.fadeUsd() * FADE_UNIT;
        for (int hour = 0; hour < problem.hours(); hour++) {
            costs[band(hour)] = -problem.regulationUsd(hour);
            costs[purchase(hour)] = problem.energyUsd(hour);
        }
        return costs;
    }

    @Override
    public void constraints(double[] x, double[] values, Entries jacobian) {
        Cell.Electrode n = cell.negative();
        Cell.Electrode p = cell.positive();
        double fill = problem.stepSeconds() * n.fillRate();
        double wear = problem.stepSeconds() * cell.fadeRate() / FADE_UNIT;
        Rows rows = new Rows(values, jacobian);
        for (int k = 0; k < steps; k++) {
            int at = VARIABLES * k;
            int hour = k / problem.steps();
            double soc = x[at + SOC];
            double fade = startFade + FADE_UNIT * x[at + FADE_GAINED];
            double density = x[at + DENSITY];
            double amps = x[at + AMPS];
            double side = side(x[at + NEGATIVE_VOLTS]);
            double sideSlope = -side / cell.thermalVolts();

            double socBefore = k == 0 ? problem.start().soc() : x[at - VARIABLES + SOC];
            rows.next((soc - socBefore) / fill - density).by(at + SOC, 1 / fill).by(at + DENSITY, -1);
            if (k > 0) {
                rows.by(at - VARIABLES + SOC, -1 / fill);
            }
            rows.next(x[at + FADE_GAINED] - (k == 0 ? 0 : x[at - VARIABLES + FADE_GAINED]) - wear * side)
                    .by(at + FADE_GAINED, 1)
                    .by(at + NEGATIVE_VOLTS, -wear * sideSlope);
            if (k > 0) {
                rows.by(at - VARIABLES + FADE_GAINED, -1);
            }
            rows.next(amps / n.surfaceM2() - density - side)
                    .by(at + AMPS, 1 / n.surfaceM2())
                    .by(at + DENSITY, -1)
                    .by(at + NEGATIVE_VOLTS, -sideSlope);
            rows.next(x[at + NEGATIVE] - soc - n.surfaceOffset() * density)
                    .by(at + NEGATIVE, 1)
                    .by(at + SOC, -1)
                    .by(at + DENSITY, -n.surfaceOffset());
            rows.next(x[at + POSITIVE]
                            - cell.positiveStoichiometry(soc, fade)
                            + p.surfaceOffset() * amps / p.surfaceM2())
                    .by(at + POSITIVE, 1)
                    .by(at + SOC, 1 - cell.positiveStoichiometry(1, 0))
                    .by(at + FADE_GAINED, FADE_UNIT * (1 - cell.positiveStoichiometry(0, 1)))
                    .by(at + AMPS, p.surfaceOffset() / p.surfaceM2());

            Potential negative = negative(x, at);
            rows.next(x[at + NEGATIVE_VOLTS] - negative.volts)
                    .by(at + NEGATIVE_VOLTS, 1)
                    .by(at + DENSITY, -negative.byJ)
                    .by(at + NEGATIVE, -negative.byX);
            Potential positive = positive(x, at);
            double ohms = cell.filmOhms(cell.filmM(fade));
            rows.next(x[at + VOLTS] - positive.volts + x[at + NEGATIVE_VOLTS] - ohms * amps)
                    .by(at + VOLTS, 1)
                    .by(at + NEGATIVE_VOLTS, 1)
                    .by(at + POSITIVE, -positive.byX)
                    .by(at + AMPS, -positive.byJ - ohms)
                    .by(at + FADE_GAINED, -ohmsPerFade * amps);
            double perWatt = 1 / problem.paper().wattsPerMw();
            rows.next(perWatt * amps * x[at + VOLTS] - x[at + POWER])
                    .by(at + AMPS, perWatt * x[at + VOLTS])
                    .by(at + VOLTS, perWatt * amps)
                    .by(at + POWER, -1);
            double alpha = problem.signal(hour).get(k % problem.steps());
            rows.next(x[at + POWER] - alpha * x[band(hour)] - x[purchase(hour)] + x[load(k)])
                    .by(at + POWER, 1)
                    .by(band(hour), -alpha)
                    .by(purchase(hour), -1)
                    .by(load(k), 1);

            boolean last = k == steps - 1;
            double max = last ? problem.terminal().max() : problem.maxLevel(hour);
            double min = last ? problem.terminal().min() : problem.minLevel(hour);
            rows.next(soc - max * (1 - fade)).by(at + SOC, 1).by(at + FADE_GAINED, max * FADE_UNIT);
            rows.next(soc - min * (1 - fade)).by(at + SOC, 1).by(at + FADE_GAINED, min * FADE_UNIT);
        }
    }

    @Override
    public void hessian(double[] x, double[] y, Entries hessian) {
        double wear = problem.stepSeconds() * cell.fadeRate() / FADE_UNIT;
        for (int k = 0; k < steps; k++) {
            int at = VARIABLES * k;
            int row = ROWS * k;
            double sideCurvature = side(x[at + NEGATIVE_VOLTS]) / (cell.thermalVolts() * cell.thermalVolts());
            hessian.add(at + NEGATIVE_VOLTS, at + NEGATIVE_VOLTS, -(wear * y[row + 1] + y[row + 2]) * sideCurvature);
            negative(x, at).addCurvature(hessian, at + DENSITY, at + NEGATIVE, -y[row + 5]);
            positive(x, at).addCurvature(hessian, at + AMPS, at + POSITIVE, -y[row + 6]);
            hessian.add(at + AMPS, at + FADE_GAINED, -ohmsPerFade * y[row + 6]);
            hessian.add(at + VOLTS, at + AMPS, y[row + 7] / problem.paper().wattsPerMw());
        }
    }

    private double side(double negativeVolts) {
        return cell.film().exchangeAmpsPerM2()
                * Math.exp((cell.film().referenceVolts() - negativeVolts) / cell.thermalVolts());
    }

    private Potential negative(double[] x, int at) {
        return potential(
                cell.negative(), model.negativePotential(x[at + NEGATIVE]), x[at + NEGATIVE], x[at + DENSITY], -1);
    }

    private Potential positive(double[] x, int at) {
        double perAmp = 1 / cell.positive().surfaceM2();
        return potential(
                cell.positive(), model.positivePotential(x[at + POSITIVE]), x[at + POSITIVE], x[at + AMPS], perAmp);
    }

    /** U(x) + (2RT/F)·asinh(z), where z = densityPerJ·j / 2i₀(x). */
    private Potential potential(
            Cell.Electrode electrode, CellModel.Potential open, double x, double j, double densityPerJ) {
        double zJ = densityPerJ / (2 * cell.exchangeAmpsPerM2(electrode, x));
        double z = zJ * j;
        double logSlope = 0.5 / (1 - x) - 0.5 / x;
        double logCurvature = 0.5 / (x * x) + 0.5 / ((1 - x) * (1 - x));
        double zX = z * logSlope;
        double first = 2 * cell.thermalVolts() / Math.sqrt(1 + z * z);
        double second = -first * z / (1 + z * z);
        return new Potential(
                open.volts() + 2 * cell.thermalVolts() * Math.copySign(Math.log(Math.abs(z) + Math.sqrt(1 + z * z)), z),
                first * zJ,
                open.slope() + first * zX,
                second * zJ * zJ,
                second * zJ * zX + first * zJ * logSlope,
                open.curvature() + second * zX * zX + first * z * (logSlope * logSlope + logCurvature));
    }

    private record Potential(double volts, double byJ, double byX, double byJj, double byJx, double byXx) {
        void addCurvature(Entries hessian, int j, int x, double weight) {
            hessian.add(j, j, weight * byJj);
            hessian.add(x, j, weight * byJx);
            hessian.add(x, x, weight * byXx);
        }
    }

    private static final class Rows {
        private final double[] values;
        private final Entries jacobian;
        private int row = -1;

        Rows(double[] values, Entries jacobian) {
            this.values = values;
            this.jacobian = jacobian;
        }

        Rows next(double value) {
            values[++row] = value;
            return this;
        }

        Rows by(int column, double slope) {
            jacobian.add(row, column, slope);
            return this;
        }
    }
}
