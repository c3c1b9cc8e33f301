package org.tickwatt.cells.internal;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.util.FastMath;

/**
 * The check on {@link CellStep}: the paper's equations as they are printed, with no tables and no shortcuts, under an
 * adaptive integrator. Its states are both electrodes' stoichiometries, the film in nm, and the fade.
 */
final class ReferenceIntegrator extends Integrator {
    private static final double TOLERANCE = 1e-10;
    private static final int SIDE_ITERATIONS = 4;

    private record Point(double amps, double sideAmpsPerM2, double negative, double positive, double volts) {}

    private final Cell cell;
    private final double wattsPerMw;
    private final DormandPrince54Integrator integrator = new DormandPrince54Integrator(1e-9, 2, TOLERANCE, TOLERANCE);
    private final BrentSolver solver = new BrentSolver(1e-13, 1e-12);

    ReferenceIntegrator(PaperModel battery) {
        cell = battery.cell();
        wattsPerMw = battery.wattsPerMw();
        integrator.setMaxEvaluations(10_000);
    }

    double[] states(double soc, double fade) {
        return new double[] {soc, cell.positiveStoichiometry(soc, fade), 1e9 * cell.filmM(fade), fade};
    }

    double[] integrate(double[] states, double mw, double seconds) {
        OrdinaryDifferentialEquation equations = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return states.length;
            }

            @Override
            public double[] computeDerivatives(double time, double[] y) {
                Point point = solve(y, mw);
                double side = point.sideAmpsPerM2();
                return new double[] {
                    cell.negative().fillRate() * (point.amps() / cell.negative().surfaceM2() - side),
                    -cell.positive().fillRate() * point.amps() / cell.positive().surfaceM2(),
                    1e9 * side * cell.film().kgPerMol() / (cell.film().kgPerM3() * Cell.FARADAY),
                    cell.fadeRate() * side
                };
            }
        };
        integrator.setInitialStepSize(seconds);
        return integrator.integrate(equations, new ODEState(0, states), seconds).getPrimaryState();
    }

    /** Walks out from zero current until the power is passed, so that it finds the stable one of two solutions. */
    private Point solve(double[] y, double mw) {
        double watts = mw * wattsPerMw;
        double near = 0;
        double nearWatts = 0;
        double stride = watts / point(y, 0).volts();
        for (int i = 0; i < 200 && watts != 0; i++) {
            double far = near + stride;
            double farWatts = far * point(y, far).volts();
            if (!(Math.abs(farWatts) > Math.abs(nearWatts) && farWatts * watts > 0)) {
                stride /= 2;
            } else if (Math.abs(farWatts) >= Math.abs(watts)) {
                double low = Math.min(near, far);
                double high = Math.max(near, far);
                return point(y, solver.solve(200, amps -> amps * point(y, amps).volts() - watts, low, high));
            } else {
                near = far;
                nearWatts = farWatts;
                stride = i == 0 ? stride / 8 : stride;
            }
        }
        if (watts != 0) {
            throw new ArithmeticException("no current gives " + mw + " MW");
        }
        return point(y, 0);
    }

    private Point point(double[] y, double amps) {
        Cell.Electrode n = cell.negative();
        Cell.Electrode p = cell.positive();
        double side = 0;
        double xn = 0;
        double negativeVolts = 0;
        for (int i = 0; i < SIDE_ITERATIONS; i++) {
            double density = side - amps / n.surfaceM2();
            xn = y[0] - n.surfaceOffset() * density;
            negativeVolts = potential(n, xn, density);
            side = cell.film().exchangeAmpsPerM2()
                    * Math.exp((cell.film().referenceVolts() - negativeVolts) / cell.thermalVolts());
        }
        double xp = y[1] - p.surfaceOffset() * amps / p.surfaceM2();
        double volts = potential(p, xp, amps / p.surfaceM2()) - negativeVolts + cell.filmOhms(1e-9 * y[2]) * amps;
        return new Point(amps, side, xn, xp, volts);
    }

    private double potential(Cell.Electrode electrode, double surface, double density) {
        if (!Curves.covers(surface)) {
            return Double.NaN;
        }
        return electrode.openCircuitVolts().applyAsDouble(surface)
                + 2 * cell.thermalVolts() * FastMath.asinh(density / (2 * cell.exchangeAmpsPerM2(electrode, surface)));
    }

    @Override
    boolean advance(double soc, double fade, double mw, double seconds) {
        try {
            double[] end = integrate(states(soc, fade), mw, seconds);
            Point point = solve(end, mw);
            endSoc = end[0];
            endFade = end[3];
            endNegative = point.negative();
            endPositive = point.positive();
            return true;
        } catch (ArithmeticException | MathRuntimeException e) {
            return false;
        }
    }

    @Override
    double volts(double soc, double fade, double mw) {
        try {
            return solve(states(soc, fade), mw).volts();
        } catch (ArithmeticException | MathRuntimeException e) {
            return Double.NaN;
        }
    }
}
