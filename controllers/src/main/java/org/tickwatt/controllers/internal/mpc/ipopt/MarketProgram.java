package org.tickwatt.controllers.internal.mpc.ipopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.mpc.cell.Optimum;
import org.tickwatt.controllers.internal.mpc.cell.Task;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;

/**
 * The program of any market on the paper's cell, as one sparse system over every step of the signal, for a battery of 1 MWh.
 * It states the market's rules afresh, and shares with the built-in method only the task. Its constraints are all firm.
 */
final class MarketProgram implements Nlp {
    private static final int ROWS = CellSteps.ROWS + 5;
    /** A converter's loss has a kink at zero power, which is rounded within this many MW. */
    private static final double ROUNDED_MW = 0.003;

    /** A constraint that is linear, and at most its bound. */
    private record Row(double bound, List<Term> terms) {}

    private record Term(double factor, int variable) {}

    private final Task task;
    private final CellSteps cell;
    private final double size;
    private final int perSlot;
    private final int steps;
    private final List<Row> linear = new ArrayList<>();

    MarketProgram(Task task) {
        this.task = task;
        size = task.battery().ratings().energyMwh();
        PaperModel paper = (PaperModel) task.battery().storage();
        SignalTrace signal = task.slot(0).signal();
        perSlot = signal.steps();
        steps = task.slots() * perSlot;
        cell = new CellSteps(
                new PaperModel(paper.tables(), 1, paper.voltageLimits()),
                task.outlook().state(),
                steps,
                signal.stepSeconds());
        for (int t = 0; t < task.slots(); t++) {
            addRatings(t);
            if (task.terms().holdHours() > 0) {
                addHold(t, t * perSlot - 1);
                addHold(t, (t + 1) * perSlot - 1);
            }
        }
        for (int period = 0; period < task.periods(); period++) {
            atMost(0, new Term(1, net(period)), new Term(-1, purchase(period)));
        }
        for (Allowance day : task.allowances()) {
            List<Term> charged = new ArrayList<>();
            for (int k = day.fromSlot() * perSlot; k < day.untilSlot() * perSlot; k++) {
                charged.add(new Term(task.efficiency() * stepHours() / 2, flow(k)));
                charged.add(new Term(task.efficiency() * stepHours() / 2, magnitude(k)));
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

    private int up(int block) {
        return net(task.periods()) + (task.terms().symmetric() ? block : 2 * block);
    }

    private int down(int block) {
        return up(block + 1) - 1;
    }

    private int blocks() {
        return task.slot(task.slots() - 1).block() + 1;
    }

    private double stepHours() {
        return task.hours() / perSlot;
    }

    private void atMost(double bound, Term... terms) {
        linear.add(new Row(bound, List.of(terms)));
    }

    private void addRatings(int t) {
        Outlook.Slot slot = task.slot(t);
        Ratings ratings = task.battery().ratings();
        boolean whole = task.terms().reservesPower();
        atMost(
                ratings.maxChargeMw() / size,
                new Term(1, net(slot.period())),
                new Term(whole ? 1 : slot.signal().max(), down(slot.block())),
                new Term(task.terms().keepFree(), up(slot.block())));
        atMost(
                ratings.maxDischargeMw() / size,
                new Term(-1, net(slot.period())),
                new Term(whole ? 1 : -slot.signal().min(), up(slot.block())),
                new Term(task.terms().keepFree(), down(slot.block())));
    }

    /** At the end of a step; before the first is the start. */
    private void addHold(int t, int step) {
        int block = task.slot(t).block();
        double socPerMw =
                task.terms().holdHours() * size / task.battery().storage().mwhPerSoc();
        Term given = new Term(socPerMw / task.efficiency(), up(block));
        Term taken = new Term(socPerMw * task.efficiency(), down(block));
        CellState start = task.outlook().state();
        Levels levels = step < 0 ? task.battery().levels() : task.levels();
        double lowest = levels.min() * (1 - start.fade());
        double highest = levels.max() * (1 - start.fade());
        if (step >= 0) {
            atMost(
                    -lowest,
                    given,
                    new Term(-1, cell.soc(step)),
                    new Term(-levels.min() * CellSteps.FADE_UNIT, cell.fadeGained(step)));
            atMost(
                    highest,
                    taken,
                    new Term(1, cell.soc(step)),
                    new Term(levels.max() * CellSteps.FADE_UNIT, cell.fadeGained(step)));
        } else if (task.outlook().blocks().get(block).standing() != Outlook.Standing.FIXED) {
            atMost(start.soc() - lowest, given);
            atMost(highest - start.soc(), taken);
        }
    }

    @Override
    public Bounds variableBounds() {
        double[] lower = new double[up(blocks())];
        double[] upper = new double[lower.length];
        Arrays.fill(lower, 0, net(0), -Bounds.NONE);
        Arrays.fill(upper, 0, net(0), Bounds.NONE);
        cell.bound(lower, upper);
        Ratings ratings = task.battery().ratings();
        for (int period = 0; period < task.periods(); period++) {
            lower[net(period)] = -task.battery()
                            .outflowMw(ratings.maxDischargeMw(), task.terms().sells())
                    / size;
            upper[net(period)] = ratings.maxChargeMw() / size;
            upper[purchase(period)] = 2 * upper[net(period)];
        }
        for (int index = 0; index < blocks(); index++) {
            Outlook.Block block = task.outlook().blocks().get(index);
            Reserve least = block.reserve(Reserve.NONE);
            Reserve most = block.reserve(Reserve.band(ratings.powerMw()));
            lower[up(index)] = least.upMw() / size;
            upper[up(index)] = most.upMw() / size;
            lower[down(index)] = least.downMw() / size;
            upper[down(index)] = most.downMw() / size;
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
        return task.levels()
                .nearest(
                        Math.max(task.aims().minTerminal(), Math.min(task.aims().maxTerminal(), level)));
    }

    @Override
    public double[] start() {
        double[] x = new double[up(blocks())];
        cell.start(x, terminal(task.outlook().state().level()));
        return x;
    }

    @Override
    public double[] costs() {
        double[] costs = new double[up(blocks())];
        costs[cell.fadeGained(steps - 1)] = 100 * task.aims().fadeUsdPerPercent() / size * CellSteps.FADE_UNIT;
        for (int k = 0; k < steps; k++) {
            Outlook.Slot slot = task.slot(k / perSlot);
            double energyUsd = stepHours() * task.energyUsdPerMwh(k / perSlot);
            double signal = slot.signal().get(k % perSlot);
            ReservePrices prices = task.outlook().blocks().get(slot.block()).prices();
            costs[task.terms().sells() ? net(slot.period()) : purchase(slot.period())] += energyUsd;
            costs[called(slot, signal)] += task.terms().pricesActivation() ? energyUsd * signal : 0;
            costs[up(slot.block())] -= stepHours() * prices.usdPerHour(new Reserve(1, 0));
            costs[down(slot.block())] -= stepHours() * prices.usdPerHour(new Reserve(0, 1));
            costs[magnitude(k)] = stepHours() * task.aims().throughputUsdPerMwh() / 2;
            costs[flow(k)] = -costs[magnitude(k)];
        }
        return costs;
    }

    private int called(Outlook.Slot slot, double signal) {
        return signal > 0 ? down(slot.block()) : up(slot.block());
    }

    @Override
    public void constraints(double[] x, double[] values, Entries jacobian) {
        Rows rows = new Rows(values, jacobian);
        double mean = (1 / task.efficiency() + task.efficiency()) / 2;
        double half = (1 / task.efficiency() - task.efficiency()) / 2;
        double auxiliaryMw = task.battery().converter().auxiliaryMw() / size;
        double start = task.outlook().state().level();
        Levels levels = task.levels();
        for (int k = 0; k < steps; k++) {
            cell.equations(x, k, rows);
            Outlook.Slot slot = task.slot(k / perSlot);
            double signal = slot.signal().get(k % perSlot);
            double flow = x[flow(k)];
            rows.next(flow - signal * x[called(slot, signal)] - x[net(slot.period())] + auxiliaryMw)
                    .by(flow(k), 1)
                    .by(called(slot, signal), -signal)
                    .by(net(slot.period()), -1);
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
        List<Reserve> reserves = IntStream.range(0, blocks())
                .mapToObj(block -> task.outlook()
                        .blocks()
                        .get(block)
                        .reserve(new Reserve(tidy(x[up(block)]), tidy(x[down(block)]))))
                .toList();
        List<Double> nets = new ArrayList<>();
        List<Optimum.Slot> slots = new ArrayList<>();
        for (int t = 0; t < task.slots(); t++) {
            int period = task.slot(t).period();
            if (period == nets.size()) {
                nets.add(size * x[net(period)]);
            }
            nets.set(
                    period,
                    task.fitted(t, nets.get(period), reserves.get(task.slot(t).block())));
            double chargeMw = IntStream.range(t * perSlot, (t + 1) * perSlot)
                    .mapToDouble(k -> Math.max(0, x[flow(k)]))
                    .sum();
            slots.add(new Optimum.Slot(
                    size * chargeMw * task.efficiency() * stepHours(),
                    x[cell.soc((t + 1) * perSlot - 1)]
                            * task.battery().storage().mwhPerSoc()));
        }
        double[] costs = costs();
        return new Optimum(
                reserves,
                nets,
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
