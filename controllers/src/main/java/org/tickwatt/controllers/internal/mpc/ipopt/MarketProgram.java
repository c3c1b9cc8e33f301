package org.tickwatt.controllers.internal.mpc.ipopt;

import static org.tickwatt.market.protocol.Product.Direction.DOWN;
import static org.tickwatt.market.protocol.Product.Direction.UP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Margin;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;

/**
 * The program of any market on the paper's cell, as one sparse system over every step of the signal, for a battery of 1 MWh.
 * It states the market's rules afresh, and shares with the built-in method only the problem. Its constraints are all firm.
 */
final class MarketProgram implements Nlp {
    private static final int ROWS = CellSteps.ROWS + 5;
    /** A converter's loss has a kink at zero power, which is rounded within this many MW. */
    private static final double ROUNDED_MW = 0.003;

    /** A constraint that is linear, and at most its bound. */
    private record Row(double bound, List<Term> terms) {}

    private record Term(double factor, int variable) {}

    private final Problem problem;
    private final CellSteps cell;
    private final double size;
    private final int perSlot;
    private final int steps;
    private final List<Row> linear = new ArrayList<>();

    MarketProgram(Problem problem) {
        this.problem = problem;
        size = problem.battery().ratings().energyMwh();
        PaperModel paper = (PaperModel) problem.battery().storage();
        Calls signal = problem.slot(0).calls();
        perSlot = signal.steps();
        steps = problem.slots() * perSlot;
        cell = new CellSteps(
                new PaperModel(paper.tables(), 1, paper.voltageLimits()),
                problem.horizon().state(),
                steps,
                signal.stepSeconds());
        for (int t = 0; t < problem.slots(); t++) {
            addRatings(t);
            if (problem.reserves().stream().anyMatch(product -> product.holdHours() > 0)
                    || !problem.margin(t).hours().isNone()) {
                addHold(t, t * perSlot - 1);
                addHold(t, (t + 1) * perSlot - 1);
            }
        }
        for (int period = 0; period < problem.periods(); period++) {
            atMost(0, new Term(1, net(period)), new Term(-1, purchase(period)));
        }
        for (Allowance day : problem.allowances()) {
            List<Term> charged = new ArrayList<>();
            for (int k = day.fromSlot() * perSlot; k < day.untilSlot() * perSlot; k++) {
                charged.add(new Term(problem.efficiency() * stepHours() / 2, flow(k)));
                charged.add(new Term(problem.efficiency() * stepHours() / 2, magnitude(k)));
            }
            linear.add(new Row(day.mwh() / size, charged));
        }
    }

    /** The power into the converter. */
    private int flow(int step) {
        return cell.size() + 2 * step;
    }

    private int magnitude(int step) {
        return flow(step) + 1;
    }

    private int net(int period) {
        return flow(steps) + 2 * period;
    }

    private int purchase(int period) {
        return net(period) + 1;
    }

    private int reserve(int lot) {
        return net(problem.periods()) + lot;
    }

    private int lots() {
        return problem.horizon().lots().size();
    }

    private double stepHours() {
        return problem.hours() / perSlot;
    }

    private void atMost(double bound, Term... terms) {
        linear.add(new Row(bound, List.of(terms)));
    }

    /** With a term for each of the slot's reserves. */
    private void atMost(double bound, int t, ToDoubleFunction<Product> factor, Term... others) {
        List<Term> terms = new ArrayList<>(List.of(others));
        problem.reserves()
                .forEach(product -> terms.add(new Term(
                        factor.applyAsDouble(product), reserve(problem.slot(t).lot(product)))));
        linear.add(new Row(bound, terms));
    }

    private static double side(Product product, Product.Direction side) {
        return product.serves(side) ? 1 : 0;
    }

    private void addRatings(int t) {
        Calls calls = problem.slot(t).calls();
        Position spare = problem.margin(t).powerShare();
        int net = net(problem.slot(t).period());
        Ratings ratings = problem.battery().ratings();
        boolean whole = OneReserve.terms(problem.market())
                .map(MarketTerms::reservesPower)
                .orElse(true);
        atMost(
                ratings.maxChargeMw() / size,
                t,
                p -> spare.mw(p)
                        + (whole
                                ? side(p, DOWN) + p.keepFree() * side(p, UP)
                                : calls.of(p).max()),
                new Term(1, net));
        atMost(
                ratings.maxDischargeMw() / size,
                t,
                p -> spare.mw(p)
                        + (whole
                                ? side(p, UP) + p.keepFree() * side(p, DOWN)
                                : -calls.of(p).min()),
                new Term(-1, net));
        for (Product.Direction direction : List.of(UP, DOWN)) {
            if (problem.reserves().stream().filter(p -> p.serves(direction)).count() > 1) {
                atMost(ratings.powerMw() / size, t, p -> side(p, direction));
            }
        }
    }

    /** At the end of a step; before the first is the start. */
    private void addHold(int t, int step) {
        double socPerMwh = size / problem.mwh();
        Margin margin = problem.margin(t);
        ToDoubleFunction<Product> given =
                p -> (side(p, UP) * p.holdHours() + margin.hours().mw(p)) * socPerMwh / problem.efficiency();
        ToDoubleFunction<Product> taken =
                p -> (side(p, DOWN) * p.holdHours() + margin.hours().mw(p)) * socPerMwh * problem.efficiency();
        CellState start = problem.horizon().state();
        Levels levels = step < 0 ? problem.battery().levels() : problem.levels();
        double carriedSoc = margin.carriedMwh() / problem.mwh();
        double lowest = levels.min() * (1 - start.fade()) + carriedSoc / problem.efficiency();
        double highest = levels.max() * (1 - start.fade()) - carriedSoc * problem.efficiency();
        if (step >= 0) {
            atMost(
                    -lowest,
                    t,
                    given,
                    new Term(-1, cell.soc(step)),
                    new Term(-levels.min() * CellSteps.FADE_UNIT, cell.fadeGained(step)));
            atMost(
                    highest,
                    t,
                    taken,
                    new Term(1, cell.soc(step)),
                    new Term(levels.max() * CellSteps.FADE_UNIT, cell.fadeGained(step)));
        } else if (problem.reserves().stream()
                .noneMatch(product -> problem.lot(t, product).isFixed())) {
            atMost(start.soc() - lowest, t, given);
            atMost(highest - start.soc(), t, taken);
        }
    }

    @Override
    public Bounds variableBounds() {
        double[] lower = new double[reserve(lots())];
        double[] upper = new double[lower.length];
        Arrays.fill(lower, 0, net(0), -Bounds.NONE);
        Arrays.fill(upper, 0, net(0), Bounds.NONE);
        cell.bound(lower, upper);
        Ratings ratings = problem.battery().ratings();
        for (int period = 0; period < problem.periods(); period++) {
            lower[net(period)] = -problem.maxOutflow() * problem.mwh() / size;
            upper[net(period)] = ratings.maxChargeMw() / size;
            upper[purchase(period)] = 2 * upper[net(period)];
        }
        for (int lot = 0; lot < lots(); lot++) {
            lower[reserve(lot)] = problem.horizon().lots().get(lot).heldMw(0) / size;
            upper[reserve(lot)] = problem.horizon()
                            .lots()
                            .get(lot)
                            .heldMw(Math.min(
                                    ratings.powerMw(),
                                    problem.horizon()
                                            .lots()
                                            .get(lot)
                                            .block()
                                            .product()
                                            .maxMw()))
                    / size;
        }
        return new Bounds(lower, upper);
    }

    @Override
    public Bounds constraintBounds() {
        double[] lower = new double[ROWS * steps + linear.size()];
        double[] upper = new double[lower.length];
        for (int row = ROWS - 2; row < ROWS * steps; row += ROWS) {
            lower[row] = -Bounds.NONE;
            upper[row + 1] = Bounds.NONE;
        }
        if (terminal(0) == terminal(1)) {
            lower[ROWS * steps - 2] = 0;
            lower[ROWS * steps - 1] = -1;
        }
        for (int i = 0; i < linear.size(); i++) {
            lower[ROWS * steps + i] = -Bounds.NONE;
            upper[ROWS * steps + i] = linear.get(i).bound();
        }
        return new Bounds(lower, upper);
    }

    /** The level in the terminal range that is nearest to this one. */
    private double terminal(double level) {
        return problem.levels().nearest(problem.goal().terminal().nearest(level));
    }

    @Override
    public double[] start() {
        double[] x = new double[reserve(lots())];
        cell.start(x, terminal(problem.horizon().state().level()));
        return x;
    }

    @Override
    public double[] costs() {
        double[] costs = new double[reserve(lots())];
        costs[cell.fadeGained(steps - 1)] = 100 * problem.goal().fadeUsdPerPercent() / size * CellSteps.FADE_UNIT;
        for (int k = 0; k < steps; k++) {
            Horizon.Slot slot = problem.slot(k / perSlot);
            double energyUsd = stepHours() * problem.energyUsdPerMwh(k / perSlot);

            costs[problem.market().sells() ? net(slot.period()) : purchase(slot.period())] += energyUsd;
            for (Product product : problem.reserves()) {
                double activation =
                        product.pricesActivation() ? slot.calls().of(product).get(k % perSlot) : 0;
                costs[reserve(slot.lot(product))] += energyUsd * activation
                        - stepHours()
                                * problem.lot(k / perSlot, product).price().totalUsdPerMwh();
            }
            costs[magnitude(k)] = stepHours() * problem.goal().throughputUsdPerMwh() / 2;
            costs[flow(k)] = -costs[magnitude(k)];
        }
        return costs;
    }

    @Override
    public void constraints(double[] x, double[] values, Entries jacobian) {
        Rows rows = new Rows(values, jacobian);
        double mean = (1 / problem.efficiency() + problem.efficiency()) / 2;
        double half = (1 / problem.efficiency() - problem.efficiency()) / 2;
        double auxiliaryMw = problem.battery().converter().auxiliaryMw() / size;
        double start = problem.horizon().state().level();
        Levels levels = problem.levels();
        for (int k = 0; k < steps; k++) {
            cell.equations(x, k, rows);
            Horizon.Slot slot = problem.slot(k / perSlot);
            Dispatch signal = slot.calls().at(k % perSlot);
            double flow = x[flow(k)];
            double called = signal.chargeMw(problem.horizon().position(k / perSlot, lot -> x[reserve(lot)]));
            rows.next(flow - called - x[net(slot.period())] + auxiliaryMw)
                    .by(flow(k), 1)
                    .by(net(slot.period()), -1);
            problem.reserves()
                    .forEach(product ->
                            rows.by(reserve(slot.lot(product)), -signal.perMw().mw(product)));
            double root = Math.hypot(flow, ROUNDED_MW);
            rows.next(x[magnitude(k)] - root + ROUNDED_MW).by(magnitude(k), 1).by(flow(k), -flow / root);
            rows.next(x[cell.power(k)] - mean * flow + half * x[magnitude(k)])
                    .by(cell.power(k), 1)
                    .by(flow(k), -mean)
                    .by(magnitude(k), half);
            boolean inside = k < perSlot - 1;
            boolean last = k == steps - 1;
            cell.level(x, k, last ? terminal(1) : inside ? Math.max(start, levels.max()) : levels.max(), rows);
            cell.level(x, k, last ? terminal(0) : inside ? Math.min(start, levels.min()) : levels.min(), rows);
        }
        for (Row row : linear) {
            rows.next(row.terms().stream()
                    .mapToDouble(term -> term.factor() * x[term.variable()])
                    .sum());
            row.terms().forEach(term -> rows.by(term.variable(), term.factor()));
        }
    }

    @Override
    public void hessian(double[] x, double[] y, Entries hessian) {
        for (int k = 0; k < steps; k++) {
            cell.hessian(x, k, y, ROWS * k, hessian);
            double root = Math.hypot(x[flow(k)], ROUNDED_MW);
            hessian.add(
                    flow(k),
                    flow(k),
                    -y[ROWS * k + CellSteps.ROWS + 1] * ROUNDED_MW * ROUNDED_MW / (root * root * root));
        }
    }

    Optimum optimum(double[] x) {
        List<Double> lotsMw = IntStream.range(0, lots())
                .mapToObj(lot -> problem.givenMw(lot).orElse(tidy(x[reserve(lot)])))
                .toList();
        List<Optimum.Charge> slots = new ArrayList<>();
        for (int t = 0; t < problem.slots(); t++) {
            double chargeMw = IntStream.range(t * perSlot, (t + 1) * perSlot)
                    .mapToDouble(k -> Math.max(0, x[flow(k)]))
                    .sum();
            slots.add(new Optimum.Charge(
                    size * chargeMw * problem.efficiency() * stepHours(),
                    x[cell.soc((t + 1) * perSlot - 1)]
                            * problem.battery().storage().mwhPerSoc()));
        }
        double[] costs = costs();
        return new Optimum(
                lotsMw,
                problem.fitted(t -> size * x[net(problem.slot(t).period())], lotsMw),
                slots,
                -size
                        * IntStream.range(0, x.length)
                                .mapToDouble(i -> costs[i] * x[i])
                                .sum(),
                true);
    }

    private double tidy(double unitMw) {
        return unitMw < 1e-4 ? 0 : size * unitMw;
    }
}
