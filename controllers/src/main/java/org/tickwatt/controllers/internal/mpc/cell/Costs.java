package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.math.qp.Program;
import org.tickwatt.market.Reserve;

/** The objective: exactly for a plan, and as the quadratic program sees it near one. */
final class Costs {
    /** Far above any market's cap, so that only the battery's limits stop a reserve. */
    private static final double CEILING_USD_PER_MW = 10_000;
    /** Of two equal plans, the one that buys and turns less wins. */
    private static final double TIE_BREAK = 1e-5;

    private static final double LEAST_DAMPING = 1e-5;
    private static final Reserve UP = new Reserve(1, 0);
    private static final Reserve DOWN = new Reserve(0, 1);

    /** The dollars for each MWh of a unit of soc that the program counts as one. */
    final double scale;

    private final Task task;
    private final Layout at;
    private final Offering offering;
    private final Point steps;

    Costs(Task task, Layout at, Offering offering, Point steps) {
        this.task = task;
        this.at = at;
        this.offering = offering;
        this.steps = steps;
        scale = offering instanceof Offering.Widest
                ? Math.max(CEILING_USD_PER_MW, 10 * task.moneyScale())
                : task.moneyScale();
    }

    private record Term(double usd, Expansion quantity) {}

    /** All but the base point, the reserves' full pay, and the turns. */
    private List<Term> terms(int t, Sketch sketch) {
        double hours = task.hours();
        return List.of(
                new Term(task.lifeUsd() / task.mwh(), sketch.life()),
                new Term(hours * task.aims().throughputUsdPerMwh(), sketch.discharge()),
                new Term(task.terms().pricesActivation() ? hours * task.energyUsdPerMwh(t) : 0, sketch.called()),
                new Term(hours * Math.max(0, task.prices(t).usdPerHour(UP)), sketch.unpaidUp()),
                new Term(hours * Math.max(0, task.prices(t).usdPerHour(DOWN)), sketch.unpaidDown()));
    }

    double usd(int t, Sketch sketch, Point plan) {
        double bought = task.terms().sells() ? plan.net() : Math.max(0, plan.net());
        double usd = task.hours()
                * (task.energyUsdPerMwh(t) * bought
                        + task.aims().throughputUsdPerMwh() * sketch.turned(plan)
                        - task.prices(t).usdPerHour(new Reserve(plan.up(), plan.down())));
        for (Term term : terms(t, sketch)) {
            usd += term.usd() * term.quantity().at(plan);
        }
        return usd * task.mwh();
    }

    void add(Program program, int t, Sketch sketch, Stage stage, boolean reserveIsFree) {
        double perHour = task.hours() / scale;
        addEnergy(program, t, stage.plan);
        addPay(program, t);
        program.addCost(at.turned[t], perHour * task.aims().throughputUsdPerMwh() + TIE_BREAK * task.hours());
        double[] hessian = new double[Point.AXES * Point.AXES];
        addTo(hessian, -stage.levelUsd / scale, sketch.endLevel());
        for (Term term : terms(t, sketch)) {
            addTo(hessian, term.usd() / scale, term.quantity());
            for (int axis = 0; axis < Point.AXES; axis++) {
                program.addCost(at.place(t, axis), term.usd() / scale * term.quantity().slopes[axis]);
            }
        }
        int first = t == 0 ? Point.NET : Point.LEVEL;
        int end = !reserveIsFree ? Point.UP : task.terms().symmetric() ? Point.DOWN : Point.AXES;
        makeConvex(hessian, first, end);
        for (int i = 0; i < Point.AXES; i++) {
            for (int j = 0; j < Point.AXES; j++) {
                double value = hessian[i * Point.AXES + j];
                program.addCost(at.place(t, i), -value * sketch.origin().get(j));
                if (j <= i) {
                    program.addCurvature(at.place(t, i), at.place(t, j), value);
                }
            }
        }
        for (int axis = first; axis < end; axis++) {
            double ratio = steps.level() / steps.get(axis);
            double damping = (LEAST_DAMPING + stage.damping) * task.hours() * (axis == Point.LEVEL ? 1 : ratio);
            program.addCurvature(at.place(t, axis), at.place(t, axis), damping);
            program.addCost(at.place(t, axis), -damping * stage.plan.get(axis));
        }
    }

    private void addEnergy(Program program, int t, Point plan) {
        double price = task.energyUsdPerMwh(t) * task.hours() / scale;
        int net = at.place(t, Point.NET);
        if (task.terms().sells()) {
            program.addCost(net, price);
            return;
        }
        int purchase = at.purchase[task.slot(t).period()];
        program.startAt(purchase, Math.max(0, plan.net()));
        program.atMost(0).plus(-1, purchase);
        program.atMost(0).plus(-1, purchase).plus(1, net);
        program.addCost(purchase, Math.max(price, TIE_BREAK * task.hours()));
        // Pay for a purchase is not convex, so it counts only while the plan is not shedding.
        program.addCost(net, price < 0 && plan.net() > -steps.net() ? price : 0);
    }

    private void addPay(Program program, int t) {
        boolean widest = offering instanceof Offering.Widest
                && task.standing(task.slot(t).block()) == Outlook.Standing.OFFERED;
        for (int axis = Point.UP; axis < Point.AXES; axis++) {
            int place = at.place(t, axis);
            if (widest) {
                program.addCost(place, -task.hours());
                program.addCurvature(place, place, task.hours() / (2 * task.maxReserve()));
            } else {
                double usd = task.prices(t).usdPerHour(axis == Point.UP ? UP : DOWN);
                program.addCost(place, task.hours() * (usd == 0 ? TIE_BREAK : -usd / scale));
            }
        }
    }

    private static void addTo(double[] hessian, double factor, Expansion quantity) {
        for (int i = 0; i < hessian.length; i++) {
            hessian[i] += factor * quantity.curvature[i];
        }
    }

    /** Gill and Murray's modified Cholesky method: raises the diagonal of the axes that can move, and no more than it must. */
    private void makeConvex(double[] hessian, int first, int end) {
        double[][] left = new double[Point.AXES][Point.AXES];
        double largest = Double.MIN_NORMAL;
        for (int i = first; i < end; i++) {
            for (int j = first; j < end; j++) {
                left[i][j] = hessian[i * Point.AXES + j] * steps.get(i) * steps.get(j);
                largest = Math.max(largest, Math.abs(left[i][j]));
            }
        }
        // The rates first, whose curvature is the surer.
        for (int j = end - 1; j >= first; j--) {
            double pivot = Math.max(Math.abs(left[j][j]), 1e-9 * largest);
            for (int i = first; i < j; i++) {
                pivot = Math.max(pivot, left[i][j] * (left[i][j] / largest));
            }
            hessian[j * Point.AXES + j] += (pivot - left[j][j]) / (steps.get(j) * steps.get(j));
            for (int i = first; i < j; i++) {
                for (int k = first; k < j; k++) {
                    left[i][k] -= left[i][j] * (left[k][j] / pivot);
                }
            }
        }
    }
}
