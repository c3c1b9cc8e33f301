package org.tickwatt.controllers.internal.mpc.ipopt;

import java.util.Arrays;
import org.tickwatt.controllers.internal.mpc.paper.HourlyProblem;

/** The paper's program as one sparse system: nine variables and eleven constraints at every step. */
final class FullProgram implements Nlp {
    private static final int ROWS = CellSteps.ROWS + 3;
    private final HourlyProblem problem;
    private final boolean flexible;
    private final CellSteps cell;
    private final int steps;

    FullProgram(HourlyProblem problem, boolean flexible) {
        this.problem = problem;
        this.flexible = flexible;
        steps = problem.hours() * problem.steps();
        cell = new CellSteps(problem.paper(), problem.start(), steps, problem.stepSeconds());
    }

    int band(int hour) {
        return cell.size() + 2 * hour;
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
        cell.bound(lower, upper);
        for (int k = 0; k < steps; k++) {
            lower[cell.power(k)] = -problem.ratings().maxDischargeMw();
            upper[cell.power(k)] = problem.ratings().maxChargeMw();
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

    @Override
    public double[] start() {
        double[] x = new double[size()];
        cell.start(x, problem.terminal().nearest(problem.start().level()));
        return x;
    }

    @Override
    public double[] costs() {
        double[] costs = new double[size()];
        costs[cell.fadeGained(steps - 1)] = problem.fadeUsd() * CellSteps.FADE_UNIT;
        for (int hour = 0; hour < problem.hours(); hour++) {
            costs[band(hour)] = -problem.regulationUsd(hour);
            costs[purchase(hour)] = problem.energyUsd(hour);
        }
        return costs;
    }

    @Override
    public void constraints(double[] x, double[] values, Entries jacobian) {
        Rows rows = new Rows(values, jacobian);
        for (int k = 0; k < steps; k++) {
            cell.equations(x, k, rows);
            int hour = k / problem.steps();
            double alpha = problem.signal(hour).get(k % problem.steps());
            rows.next(x[cell.power(k)] - alpha * x[band(hour)] - x[purchase(hour)] + x[load(k)])
                    .by(cell.power(k), 1)
                    .by(band(hour), -alpha)
                    .by(purchase(hour), -1)
                    .by(load(k), 1);

            boolean last = k == steps - 1;
            double max = last ? problem.terminal().max() : problem.maxLevel(hour);
            double min = last ? problem.terminal().min() : problem.minLevel(hour);
            cell.level(x, k, max, rows);
            cell.level(x, k, min, rows);
        }
    }

    @Override
    public void hessian(double[] x, double[] y, Entries hessian) {
        for (int k = 0; k < steps; k++) {
            cell.hessian(x, k, y, ROWS * k, hessian);
        }
    }
}
