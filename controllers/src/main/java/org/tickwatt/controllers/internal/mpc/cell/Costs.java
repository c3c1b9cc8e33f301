package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tickwatt.controllers.internal.math.qp.Program;
import org.tickwatt.controllers.internal.mpc.Offering;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** The objective: exactly for a plan, and as the quadratic program sees it near one. */
final class Costs {

    /** Of two equal plans, the one that buys and turns less wins. */
    private static final double TIE_BREAK = 1e-5;

    private static final double LEAST_DAMPING = 1e-5;

    /** The dollars for each MWh of a unit of soc that the program counts as one. */
    final double scale;

    private final Problem problem;
    private final Variables at;

    private final Point steps;

    Costs(Problem problem, Variables at, Point steps) {
        this.problem = problem;
        this.at = at;

        this.steps = steps;
        double usual = problem.priceScale() + 1e-3 * problem.goal().fadeUsdPerPercent() / problem.mwh();
        scale = problem.offering() instanceof Offering.Widest
                ? Math.max(Offering.Widest.CEILING_USD_PER_MW, 10 * usual)
                : usual;
    }

    private record Term(double usd, Expansion quantity) {}

    /** All but the base point, the reserves' full pay, and the turns. */
    private List<Term> terms(int t, SlotModel model) {
        double hours = problem.hours();
        double fadeUsd = 100 * problem.goal().fadeUsdPerPercent();
        List<Term> terms = new ArrayList<>(List.of(
                new Term(fadeUsd / problem.mwh(), model.pricedFade()),
                new Term(hours * problem.goal().throughputUsdPerMwh(), model.discharge()),
                new Term(hours * problem.energyUsdPerMwh(t), priced(model.called()))));
        for (int i = 0; i < model.unpaid().size(); i++) {
            terms.add(new Term(
                    hours * Math.max(0, payUsd(t, problem.reserves().get(i))),
                    model.unpaid().get(i)));
        }
        return terms;
    }

    /** Of the rate that the signals bring in, the part that is settled at the energy price. */
    private Expansion priced(Expansion called) {
        return Expansion.linear(
                0,
                Point.of(
                        problem,
                        0,
                        0,
                        i -> problem.reserves().get(i).pricesActivation() ? called.slopes[Point.RESERVES + i] : 0));
    }

    private double payUsd(int t, Product reserve) {
        return problem.lot(t, reserve).price().totalUsdPerMwh();
    }

    double usd(int t, SlotModel model, Point plan) {
        double bought = problem.market().sells() ? plan.net() : Math.max(0, plan.net());
        double usd = problem.hours()
                * (problem.energyUsdPerMwh(t) * bought
                        + problem.goal().throughputUsdPerMwh() * model.turned(plan)
                        - Position.of(problem.reserves(), product -> payUsd(t, product))
                                .dot(plan.reserves(problem.reserves())));
        for (Term term : terms(t, model)) {
            usd += term.usd() * term.quantity().at(plan);
        }
        return usd * problem.mwh();
    }

    void add(Program program, int t, SlotModel model, Iterate iterate) {
        int axes = steps.axes();
        double perHour = problem.hours() / scale;
        addEnergy(program, t, iterate.plan);
        addPay(program, t);
        program.addCost(at.turned[t], perHour * problem.goal().throughputUsdPerMwh() + TIE_BREAK * problem.hours());
        double[] hessian = new double[axes * axes];
        addTo(hessian, -iterate.levelUsd / scale, model.endLevel());
        for (Term term : terms(t, model)) {
            addTo(hessian, term.usd() / scale, term.quantity());
            for (int axis = 0; axis < axes; axis++) {
                program.addCost(at.place(t, axis), term.usd() / scale * term.quantity().slopes[axis]);
            }
        }
        int[] free = IntStream.range(t == 0 ? Point.NET : Point.LEVEL, axes)
                .filter(axis -> axis < Point.RESERVES
                        || problem.givenMw(problem.slot(t).lots().get(axis - Point.RESERVES))
                                .isEmpty())
                .toArray();
        model.shear().shear(hessian);
        makeConvex(hessian, free);
        model.shear().straighten(hessian);
        for (int i = 0; i < axes; i++) {
            for (int j = 0; j < axes; j++) {
                double value = hessian[i * axes + j];
                program.addCost(at.place(t, i), -value * model.origin().get(j));
                if (j <= i) {
                    program.addCurvature(at.place(t, i), at.place(t, j), value);
                }
            }
        }
        for (int axis : free) {
            double ratio = steps.level() / steps.get(axis);
            double damping = (LEAST_DAMPING + iterate.damping) * problem.hours() * (axis == Point.LEVEL ? 1 : ratio);
            program.addCurvature(at.place(t, axis), at.place(t, axis), damping);
            program.addCost(at.place(t, axis), -damping * iterate.plan.get(axis));
        }
    }

    private void addEnergy(Program program, int t, Point plan) {
        double price = problem.energyUsdPerMwh(t) * problem.hours() / scale;
        int net = at.place(t, Point.NET);
        if (problem.market().sells()) {
            program.addCost(net, price);
            return;
        }
        int purchase = at.purchase[problem.slot(t).period()];
        program.startAt(purchase, Math.max(0, plan.net()));
        program.atMost(0).plus(-1, purchase);
        program.atMost(0).plus(-1, purchase).plus(1, net);
        program.addCost(purchase, Math.max(price, TIE_BREAK * problem.hours()));
        // Pay for a purchase is not convex, so it counts only while the plan is not shedding.
        program.addCost(net, price < 0 && plan.net() > -steps.net() ? price : 0);
    }

    private void addPay(Program program, int t) {
        for (Product product : problem.reserves()) {
            int place = at.place(t, Point.RESERVES + product.index());
            if (problem.offering() instanceof Offering.Widest
                    && problem.lot(t, product).isOffered()) {
                program.addCost(place, -problem.hours());
                program.addCurvature(place, place, problem.hours() / (2 * problem.maxReserve()));
            } else {
                double usd = payUsd(t, product);
                program.addCost(place, problem.hours() * (usd == 0 ? TIE_BREAK : -usd / scale));
            }
        }
    }

    private static void addTo(double[] hessian, double factor, Expansion quantity) {
        for (int i = 0; i < hessian.length; i++) {
            hessian[i] += factor * quantity.curvature[i];
        }
    }

    /** Gill and Murray's modified Cholesky method: raises the diagonal of the axes that can move, and no more than it must. */
    private void makeConvex(double[] hessian, int[] free) {
        int axes = steps.axes();
        double[][] left = new double[free.length][free.length];
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                left[i][j] = hessian[free[i] * axes + free[j]] * steps.get(free[i]) * steps.get(free[j]);
                largest = Math.max(largest, Math.abs(left[i][j]));
            }
        }
        // The rates first, whose curvature is the surer.
        for (int j = free.length - 1; j >= 0; j--) {
            double pivot = Math.max(Math.abs(left[j][j]), 1e-9 * largest);
            for (int i = 0; i < j; i++) {
                pivot = Math.max(pivot, left[i][j] * (left[i][j] / largest));
            }
            double step = steps.get(free[j]);
            hessian[free[j] * axes + free[j]] += (pivot - left[j][j]) / (step * step);
            for (int i = 0; i < j; i++) {
                for (int k = 0; k < j; k++) {
                    left[i][k] -= left[i][j] * (left[k][j] / pivot);
                }
            }
        }
    }
}
