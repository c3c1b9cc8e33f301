package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.internal.math.milp.Program;
import org.tickwatt.controllers.internal.math.milp.Sum;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.internal.LinearLimit.Rank;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** One program of a search: trades and reserves on a store whose energy follows the tangents that it is built around. */
final class Formulation {
    /** Settles ties in favour of less wear, smaller awards and acting early. */
    private static final double TIE_USD = 1e-5;

    final Program program = new Program();
    final Slacks slacks;
    private final Store store;
    private final Problem problem;
    private final Linearisation around;

    private final List<SlotVariables> slots = new ArrayList<>();

    Formulation(Store store, Linearisation around) {
        this.store = store;
        this.around = around;
        problem = store.problem;
        slacks = new Slacks(program, around.soft(), problem);
        LimitRows limits = new LimitRows(store, around.soft(), program, slacks);
        Trades trades = new Trades(store, around, program);
        for (int t = 0; t < store.slots; t++) {
            slots.add(variables(t, trades));
            addMoney(t);
            addBalance(t);
            limits.add(t, slots.get(t));
        }
        addTerminal();
        problem.allowances().forEach(this::addAllowance);
        // Last, so that a program with more of them can start where this one ends.
        for (Cut cut : around.cuts()) {
            if (cut instanceof Cut.Peak peak) {
                addPeak(peak);
            } else if (cut instanceof Cut.Throughput throughput) {
                addThroughput(throughput);
            }
        }
    }

    SlotPlan plan(int t, double[] values) {
        SlotVariables slot = slots.get(t);
        return new SlotPlan(
                values[slot.trade().charge()] - values[slot.trade().discharge()],
                Position.of(
                        problem.reserves(), product -> values[slot.reserves().get(product.index())]));
    }

    double startSoc(int t, double[] values) {
        return values[slots.get(t).start()];
    }

    double endSoc(int t, double[] values) {
        return values[slots.get(t).end()];
    }

    private double floor(int t) {
        return store.floor(t, around.soft());
    }

    private double ceiling(int t) {
        return store.ceiling(t, around.soft());
    }

    private SlotVariables variables(int t, Trades trades) {
        int start = t == 0
                ? program.variable(store.startSoc(), store.startSoc())
                : slots.get(t - 1).end();
        List<Integer> reserves = new ArrayList<>();
        for (Product product : problem.reserves()) {
            reserves.add(
                    problem.lot(t, product).fromSlot() == t
                            ? reserve(t, product)
                            : slots.get(t - 1).reserves().get(product.index()));
        }
        Trades.Trade trade =
                problem.beginsPeriod(t) ? trades.next(t) : slots.get(t - 1).trade();
        int end = program.variable(floor(t), ceiling(t));
        boolean hides = problem.goal().countsThroughput() && !store.room(t).quiet() && !around.isGlobal();
        double most = 2 * store.hours * (store.room(t).netRange() + problem.maxReserve());
        return new SlotVariables(
                trade, reserves, start, end, hides ? program.variable(-most, most) : program.variable(0, 0));
    }

    private int reserve(int t, Product product) {
        double widest = store.room(t).widest().mw(product);
        double now = around.energies().get(t).plan.reserves().mw(product);
        double reach = around.radius() * problem.maxReserve();
        return problem.lot(t, product).isFixed()
                ? program.variable(widest, widest)
                : program.variable(/* min= */ Math.max(0, now - reach), /* max= */ Math.min(widest, now + reach));
    }

    private void addMoney(int t) {
        SlotVariables slot = slots.get(t);
        double throughputUsd = problem.goal().throughputUsdPerMwh();
        double tie = TIE_USD * (1 + (double) t / store.slots);
        Sum cost = new Sum()
                .plus(store.hours * problem.energyUsdPerMwh(t), slot.trade().bought())
                .plus(tie + throughputUsd, slot.hidden())
                .plus(store.hours * tie, slot.trade().charge())
                .plus(store.hours * tie, slot.trade().discharge());
        slot.plusReserves(
                cost, i -> store.hours * usdPerHour(t, problem.reserves().get(i), tie));
        program.charge(slot.plus(cost, throughputUsd, around.energies().get(t).discharged));
    }

    /** What holding a MW of a reserve costs, less its pay. */
    private double usdPerHour(int t, Product product, double tieUsd) {
        double activation =
                product.pricesActivation() ? problem.slot(t).calls().of(product).mean() : 0;
        return (2 * tieUsd + problem.goal().bandUsdPerMw()) * product.bandShare()
                + problem.energyUsdPerMwh(t)
                        * (activation - store.room(t).steady().mw(product))
                - problem.lot(t, product).price().totalUsdPerMwh();
    }

    private void addBalance(int t) {
        Sum balance = slots.get(t)
                .after(around.energies().get(t))
                .plus(-1, slots.get(t).end());
        if (store.room(t).bound() && !store.room(t).quiet()) {
            slacks.soften(balance, -1, Rank.EQUIPMENT.weight, mostCalledEnergy(t));
            slacks.soften(balance, 1, Rank.EQUIPMENT.weight, mostCalledEnergy(t));
        }
        program.between(0, balance, 0);
    }

    private void addTerminal() {
        Sum end = new Sum().plus(1, slots.get(store.slots - 1).end());
        slacks.soften(end, -1, Rank.TERMINAL_LEVEL.weight, 1);
        slacks.soften(end, 1, Rank.TERMINAL_LEVEL.weight, 1);

        Levels terminal = problem.goal().terminal();
        program.between(
                store.usual.nearest(terminal.min() * store.capacity()),
                end,
                store.usual.nearest(terminal.max() * store.capacity()));
    }

    private void addAllowance(Allowance allowance) {
        Sum charged = new Sum();
        double most = 0;
        for (int t = allowance.fromSlot(); t < allowance.untilSlot(); t++) {
            slots.get(t)
                    .plus(charged, 1, around.energies().get(t).charged)
                    .plus(problem.efficiency(), slots.get(t).hidden());
            most += store.hours * store.room(t).mostCharge() + mostCalledEnergy(t);
        }
        slacks.soften(charged, -1, Rank.CYCLES.weight, most);
        program.atMost(charged, allowance.mwh() / problem.mwh());
    }

    private void addThroughput(Cut.Throughput cut) {
        SlotVariables slot = slots.get(cut.slot());
        Sum least = slot.plusReserves(slot.plusNet(new Sum(), cut.byNet()), cut.byReserve()::mw)
                .plus(-1, slot.hidden());
        program.atMost(slot.plus(least, -1, around.energies().get(cut.slot()).discharged), 0);
    }

    private void addPeak(Cut.Peak peak) {
        int t = peak.slot();
        SlotEnergy energy = new SlotEnergy(
                problem.slot(t).calls(),
                peak.steps(),
                around.converter(),
                around.energies().get(t).plan);
        Sum level = new Sum().plus(peak.high() ? 1 : -1, slots.get(t).after(energy));
        slacks.soften(level, -1, store.room(t).bound() ? Rank.EQUIPMENT.weight : 0, 2 * mostCalledEnergy(t));
        program.atMost(level, peak.high() ? ceiling(t - 1) : -floor(t - 1));
    }

    /** More than the signal can move into or out of the cells. */
    private double mostCalledEnergy(int t) {
        double rate =
                Position.of(problem.reserves(), product -> 1).dot(store.room(t).widest());
        return store.hours * rate / Collections.min(store.converter.efficiencies());
    }
}
