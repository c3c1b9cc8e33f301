package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.math.milp.Program;
import org.tickwatt.controllers.internal.math.milp.Sum;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.internal.LinearLimit.Rank;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** One program of a search: trades and reserves on a store whose energy follows the tangents that it is built around. */
final class Formulation {
    /** Settles ties in favour of less wear, smaller awards and acting early. */
    private static final double TIE_USD = 1e-5;

    /**
     * A slot's variables; {@code start} and {@code end} are its stored energy, and {@code hidden} is what it discharges beyond its
     * tangent, or short of it.
     */
    private record SlotVariables(Trades.Trade trade, List<Integer> reserves, int start, int end, int hidden) {
        Sum plus(Sum sum, double factor, Tangent tangent) {
            sum.plus(factor * tangent.constant)
                    .plus(factor * tangent.byCharge, trade.charge())
                    .plus(factor * tangent.byDischarge, trade.discharge());
            return plusReserves(sum, i -> factor * tangent.byReserve[i]);
        }

        Sum plusReserves(Sum sum, IntToDoubleFunction factor) {
            for (int i = 0; i < reserves.size(); i++) {
                sum.plus(factor.applyAsDouble(i), reserves.get(i));
            }
            return sum;
        }

        Sum plusNet(Sum sum, double factor) {
            return sum.plus(factor, trade.charge()).plus(-factor, trade.discharge());
        }

        /** The stored energy after the slot, or after its first steps. */
        Sum after(SlotEnergy energy) {
            return plus(plus(new Sum().plus(1, start), 1, energy.charged), -1, energy.drawn);
        }
    }

    final Program program = new Program();
    private final Store store;
    private final Problem problem;
    private final Linearisation around;
    private final double priceScale;
    private final List<SlotVariables> slots = new ArrayList<>();
    private final List<Integer> slacks = new ArrayList<>();

    Formulation(Store store, Linearisation around) {
        this.store = store;
        this.around = around;
        problem = store.problem;
        priceScale = around.soft() ? problem.priceScale() : 0;
        Trades trades = new Trades(store, around, program);
        for (int t = 0; t < store.slots; t++) {
            slots.add(variables(t, trades));
            addMoney(t);
            addBalance(t);
            for (LinearLimit limit : store.room(t).limits()) {
                addLimit(t, limit);
            }
            if (isOneSided(t) && !(around.soft() && store.room(t).bound())) {
                // The bounds of the next soc say as much, but these rows shorten the search.
                addAtFarthest(slots.get(t), new Problem.Inequality(1, 0, Position.NONE, ceiling(t)));
                addAtFarthest(slots.get(t), new Problem.Inequality(-1, 0, Position.NONE, -floor(t)));
            }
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

    /** How much was given up, of all kinds together. */
    double slack(double[] values) {
        return slacks.stream().mapToDouble(slack -> values[slack]).sum();
    }

    /** At a slot's end, as is {@link #ceiling}. */
    double floor(int t) {
        return store.floor(t + 1 < store.graceSlots(around.soft()));
    }

    double ceiling(int t) {
        return store.ceiling(t + 1 < store.graceSlots(around.soft()));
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
        double most = 2 * store.hours * (netRange(t) + problem.maxReserve());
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
            soften(balance, -1, Rank.EQUIPMENT.weight, mostCalledEnergy(t));
            soften(balance, 1, Rank.EQUIPMENT.weight, mostCalledEnergy(t));
        }
        program.between(0, balance, 0);
    }

    private void addLimit(int t, LinearLimit limit) {
        if (!limit.countsEnergy()
                && limit.left().perNetMw() == 0
                && t > 0
                && !problem.changesAt(t, limit)
                && store.room(t - 1).limits().contains(limit)) {
            return; // The slot before has the same row.
        }
        Problem.Inequality atEnd = problem.inequality(limit, floor(t), ceiling(t));
        // Only what an award or the start has made impossible may be missed.
        boolean yields = around.soft() && (store.room(t).bound() || !limit.countsAwards());
        double weight = yields ? limit.rank().weight * store.hours : 0;
        SlotVariables slot = slots.get(t);
        if (atEnd.perSoc() == 0) {
            addOnPower(t, atEnd, weight);
        } else if (isOneSided(t) && !yields && atEnd.perNet() == 0) {
            addAtFarthest(slot, atEnd);
        } else if (!followsFromLevels(t, atEnd)) {
            addOnEnergy(t, slot.end(), atEnd, weight);
            Problem.Inequality atStart = problem.inequality(limit, floor(t - 1), ceiling(t - 1));
            if (t == 0) {
                addOnStart(atStart);
            } else if (problem.changesAt(t, limit)) {
                addOnEnergy(t, slot.start(), atStart, weight);
            }
        }
    }

    private boolean followsFromLevels(int t, Problem.Inequality limit) {
        double highest = Math.max(limit.perSoc() * floor(t), limit.perSoc() * ceiling(t));
        return limit.perNet() == 0 && highest + mostTaken(t, limit) <= limit.most();
    }

    /** One row covers both ends of a one-sided slot: its start, moved as far as the side in use takes it towards the limit. */
    private void addAtFarthest(SlotVariables slot, Problem.Inequality limit) {
        Sum farthest = slot.plusReserves(new Sum().plus(limit.perSoc(), slot.start()), limit.perReserve()::mw);
        program.atMost(
                limit.perSoc() > 0
                        ? farthest.plus(
                                store.hours * problem.efficiency(), slot.trade().charge())
                        : farthest.plus(
                                store.hours / problem.efficiency(), slot.trade().discharge()),
                limit.most());
    }

    /** Whether a slot's trade is all that moves its level, and the search must choose between its charge and its discharge. */
    private boolean isOneSided(int t) {
        boolean sameLevels = floor(t - 1) == floor(t) && ceiling(t - 1) == ceiling(t);
        return t > 0
                && slots.get(t).trade().charging().isPresent()
                && store.room(t).quiet()
                && sameLevels;
    }

    private void addOnPower(int t, Problem.Inequality limit, double weight) {
        SlotVariables slot = slots.get(t);
        double most = limit.most() - limit.perNet() * problem.auxiliary();
        if (store.room(t).widest().isNone() && problem.beginsPeriod(t) && most >= 0) {
            return; // The bounds of the trade hold it.
        }
        boolean onCharge = limit.perNet() > 0;
        double excess = Math.max(0, mostTaken(t, limit) - most);
        Sum power = slot.plusReserves(new Sum(), limit.perReserve()::mw)
                .plus(
                        Math.abs(limit.perNet()),
                        onCharge ? slot.trade().charge() : slot.trade().discharge());
        // Only one side of the trade is in use, so the other relieves the limit only if the reserves alone could pass
        // it.
        if (excess > 0) {
            if (slot.trade().charging().isPresent() && weight == 0 && limit.perNet() != 0) {
                Sum side = new Sum()
                        .plus(1, power)
                        .plus(
                                onCharge ? excess : -excess,
                                slot.trade().charging().get());
                program.atMost(side, most + (onCharge ? excess : 0));
            }
            power.plus(
                    -Math.abs(limit.perNet()),
                    onCharge ? slot.trade().discharge() : slot.trade().charge());
        }
        soften(power, -1, weight, excess + Math.abs(limit.perNet()) * netRange(t));
        program.atMost(power, most);
    }

    private void addOnEnergy(int t, int soc, Problem.Inequality limit, double weight) {
        SlotVariables slot = slots.get(t);
        Sum sum = slot.plusNet(
                slot.plusReserves(new Sum().plus(limit.perSoc(), soc), limit.perReserve()::mw), limit.perNet());
        soften(sum, -1, weight, 1 + mostTaken(t, limit) + Math.abs(limit.perNet()) * netRange(t));
        program.atMost(sum, limit.most() - limit.perNet() * problem.auxiliary());
    }

    /** The first soc is given, so a limit on it binds only the reserves that are free, to whatever room there is. */
    private void addOnStart(Problem.Inequality limit) {
        Sum free = new Sum();
        double room = limit.most() - limit.perSoc() * store.startSoc();
        for (Product product : problem.reserves()) {
            Horizon.Lot lot = problem.lot(0, product);
            room -= limit.perReserve().mw(product) * lot.fixedMw() / problem.mwh();
            free.plus(
                    lot.isFixed() ? 0 : limit.perReserve().mw(product),
                    slots.get(0).reserves().get(product.index()));
        }
        if (problem.reserves().stream()
                .anyMatch(product -> !problem.lot(0, product).isFixed())) {
            program.atMost(slots.get(0).plusNet(free, limit.perNet()), Math.max(0, room));
        }
    }

    private void addTerminal() {
        Sum end = new Sum().plus(1, slots.get(store.slots - 1).end());
        soften(end, -1, Rank.TERMINAL_LEVEL.weight, 1);
        soften(end, 1, Rank.TERMINAL_LEVEL.weight, 1);
        Levels reachable = new Levels(store.floor(false), store.ceiling(false));
        Levels terminal = problem.goal().terminal();
        program.between(
                reachable.nearest(terminal.min() * store.capacity()),
                end,
                reachable.nearest(terminal.max() * store.capacity()));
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
        soften(charged, -1, Rank.CYCLES.weight, most);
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
        soften(level, -1, store.room(t).bound() ? Rank.EQUIPMENT.weight : 0, 2 * mostCalledEnergy(t));
        program.atMost(level, peak.high() ? ceiling(t - 1) : -floor(t - 1));
    }

    private double netRange(int t) {
        return store.room(t).mostCharge() + store.room(t).mostDischarge();
    }

    /** The most that the reserves can add to a limit's left side. */
    private double mostTaken(int t, Problem.Inequality limit) {
        return Position.of(
                        problem.reserves(),
                        product -> Math.max(0, limit.perReserve().mw(product)))
                .dot(store.room(t).widest());
    }

    /** More than the signal can move into or out of the cells. */
    private double mostCalledEnergy(int t) {
        double rate =
                Position.of(problem.reserves(), product -> 1).dot(store.room(t).widest());
        return store.hours * rate / Collections.min(store.converter.efficiencies());
    }

    /** Lets a row be missed by up to so much, at a penalty. A weight of zero keeps it firm. */
    private void soften(Sum sum, int sign, double weight, double most) {
        if (around.soft() && weight > 0) {
            int slack = program.variable(0, most);
            slacks.add(slack);
            program.charge(new Sum().plus(weight * priceScale, slack));
            sum.plus(sign, slack);
        }
    }
}
