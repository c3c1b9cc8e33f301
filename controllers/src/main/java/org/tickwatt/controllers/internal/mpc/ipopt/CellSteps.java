package org.tickwatt.controllers.internal.mpc.ipopt;

import org.tickwatt.cells.internal.Cell;
import org.tickwatt.cells.internal.CellModel;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.controllers.internal.mpc.paper.HourlyProblem;
import org.tickwatt.plant.CellState;

/**
 * The paper's cell over many steps, by backward Euler: a program's first variables, nine for each step. It states the
 * cell's equations afresh, so that it checks the built-in solvers' algebra as well as their search.
 */
final class CellSteps {
    /** The equations of a step. */
    static final int ROWS = 8;
    /** The unit of the fade variable, which brings it near one. */
    static final double FADE_UNIT = 1e-4;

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

    private final PaperModel paper;
    private final CellModel model;
    private final Cell cell;
    private final CellState start;
    private final int steps;
    private final double stepSeconds;
    private final double ohmsPerFade;
    private final double wear;

    CellSteps(PaperModel paper, CellState start, int steps, double stepSeconds) {
        this.paper = paper;
        this.start = start;
        this.steps = steps;
        this.stepSeconds = stepSeconds;
        model = paper.tables();
        cell = model.cell;
        ohmsPerFade = cell.filmOhms(cell.filmM(FADE_UNIT)) - cell.filmOhms(cell.filmM(0));
        wear = stepSeconds * cell.fadeRate() / FADE_UNIT;
    }

    int size() {
        return VARIABLES * steps;
    }

    int soc(int step) {
        return VARIABLES * step + SOC;
    }

    int fadeGained(int step) {
        return VARIABLES * step + FADE_GAINED;
    }

    int power(int step) {
        return VARIABLES * step + POWER;
    }

    /** Sets the cell's own limits. */
    void bound(double[] lower, double[] upper) {
        for (int at = 0; at < size(); at += VARIABLES) {
            lower[at + NEGATIVE] = lower[at + POSITIVE] = HourlyProblem.MIN_SURFACE;
            upper[at + NEGATIVE] = upper[at + POSITIVE] = HourlyProblem.MAX_SURFACE;
            if (paper.voltageLimits()) {
                lower[at + VOLTS] = cell.minVolts() + HourlyProblem.VOLTAGE_MARGIN;
                upper[at + VOLTS] = cell.maxVolts() - HourlyProblem.VOLTAGE_MARGIN;
            }
        }
    }

    /** At rest, on a straight line to a level. */
    void start(double[] x, double endLevel) {
        double from = start.soc();
        double to = endLevel * (1 - start.fade());
        for (int k = 0; k < steps; k++) {
            int at = VARIABLES * k;
            x[at + SOC] = x[at + NEGATIVE] = from + (to - from) * (k + 1) / steps;
            x[at + POSITIVE] = cell.positiveStoichiometry(x[at + SOC], start.fade());
            x[at + NEGATIVE_VOLTS] = model.negativePotential(x[at + SOC]).volts();
            x[at + VOLTS] = model.positivePotential(x[at + POSITIVE]).volts() - x[at + NEGATIVE_VOLTS];
        }
    }

    void equations(double[] x, int k, Rows rows) {
        Cell.Electrode n = cell.negative();
        Cell.Electrode p = cell.positive();
        double fill = stepSeconds * n.fillRate();
        int at = VARIABLES * k;
        double soc = x[at + SOC];
        double fade = start.fade() + FADE_UNIT * x[at + FADE_GAINED];
        double density = x[at + DENSITY];
        double amps = x[at + AMPS];
        double side = side(x[at + NEGATIVE_VOLTS]);
        double sideSlope = -side / cell.thermalVolts();

        double socBefore = k == 0 ? start.soc() : x[at - VARIABLES + SOC];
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
        rows.next(x[at + POSITIVE] - cell.positiveStoichiometry(soc, fade) + p.surfaceOffset() * amps / p.surfaceM2())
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
        double perWatt = 1 / paper.wattsPerMw();
        rows.next(perWatt * amps * x[at + VOLTS] - x[at + POWER])
                .by(at + AMPS, perWatt * x[at + VOLTS])
                .by(at + VOLTS, perWatt * amps)
                .by(at + POWER, -1);
    }

    /** A row that is zero where a step ends at this level. */
    void level(double[] x, int k, double level, Rows rows) {
        double fade = start.fade() + FADE_UNIT * x[fadeGained(k)];
        rows.next(x[soc(k)] - level * (1 - fade)).by(soc(k), 1).by(fadeGained(k), level * FADE_UNIT);
    }

    /** Of a step whose equations begin at this row. */
    void hessian(double[] x, int k, double[] y, int row, Nlp.Entries hessian) {
        int at = VARIABLES * k;
        double sideCurvature = side(x[at + NEGATIVE_VOLTS]) / (cell.thermalVolts() * cell.thermalVolts());
        hessian.add(at + NEGATIVE_VOLTS, at + NEGATIVE_VOLTS, -(wear * y[row + 1] + y[row + 2]) * sideCurvature);
        negative(x, at).addCurvature(hessian, at + DENSITY, at + NEGATIVE, -y[row + 5]);
        positive(x, at).addCurvature(hessian, at + AMPS, at + POSITIVE, -y[row + 6]);
        hessian.add(at + AMPS, at + FADE_GAINED, -ohmsPerFade * y[row + 6]);
        hessian.add(at + VOLTS, at + AMPS, y[row + 7] / paper.wattsPerMw());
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
        void addCurvature(Nlp.Entries hessian, int j, int x, double weight) {
            hessian.add(j, j, weight * byJj);
            hessian.add(x, j, weight * byJx);
            hessian.add(x, x, weight * byXx);
        }
    }
}
