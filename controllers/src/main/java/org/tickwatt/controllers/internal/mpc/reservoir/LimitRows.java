package org.tickwatt.controllers.internal.mpc.reservoir;

import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.math.milp.Program;
import org.tickwatt.controllers.internal.math.milp.Sum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** Writes the rules' limits into a program, in as few and as tight rows as it can, since that shortens the search. */
final class LimitRows {
    private final Store store;
    private final Problem problem;
    private final boolean soft;
    private final Program program;
    private final Slacks slacks;

    LimitRows(Store store, boolean soft, Program program, Slacks slacks) {
        this.store = store;
        problem = store.problem;
        this.soft = soft;
        this.program = program;
        this.slacks = slacks;
    }

    void add(int t, SlotVariables slot) {
        for (LinearLimit limit : store.room(t).limits()) {
            addLimit(t, slot, limit);
        }
        if (isOneSided(t, slot) && !(soft && store.room(t).bound())) {
            // The bounds of the next soc say as much, but these rows shorten the search.
            addAtFarthest(slot, new Problem.Inequality(1, 0, Position.NONE, ceiling(t)));
            addAtFarthest(slot, new Problem.Inequality(-1, 0, Position.NONE, -floor(t)));
        }
    }

    private void addLimit(int t, SlotVariables slot, LinearLimit limit) {
        if (!limit.countsEnergy()
                && limit.left().perNetMw() == 0
                && t > 0
                && !problem.changesAt(t, limit)
                && store.room(t - 1).limits().contains(limit)) {
            return; // The slot before has the same row.
        }
        Problem.Inequality atEnd = problem.inequality(limit, floor(t), ceiling(t));
        // Only what an award or the start has made impossible may be missed.
        boolean yields = soft && (store.room(t).bound() || !limit.countsAwards());
        double weight = yields ? limit.rank().weight * store.hours : 0;
        if (atEnd.perSoc() == 0) {
            addOnPower(t, slot, atEnd, weight);
        } else if (isOneSided(t, slot) && !yields && atEnd.perNet() == 0) {
            addAtFarthest(slot, atEnd);
        } else if (!followsFromLevels(t, atEnd)) {
            addOnEnergy(t, slot, slot.end(), atEnd, weight);
            if (t == 0) {
                addOnStart(slot, atStart(t, limit));
            } else if (problem.changesAt(t, limit)) {
                addOnEnergy(t, slot, slot.start(), atStart(t, limit), weight);
            }
        }
    }

    private Problem.Inequality atStart(int t, LinearLimit limit) {
        return problem.inequality(limit, floor(t - 1), ceiling(t - 1));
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
    private boolean isOneSided(int t, SlotVariables slot) {
        boolean sameLevels = floor(t - 1) == floor(t) && ceiling(t - 1) == ceiling(t);
        return t > 0 && slot.trade().charging().isPresent() && store.room(t).quiet() && sameLevels;
    }

    private void addOnPower(int t, SlotVariables slot, Problem.Inequality limit, double weight) {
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
        // Only one side of the trade is in use.
        // So the other relieves the limit only if the reserves alone could pass it.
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
        slacks.soften(
                power,
                -1,
                weight,
                excess + Math.abs(limit.perNet()) * store.room(t).netRange());
        program.atMost(power, most);
    }

    private void addOnEnergy(int t, SlotVariables slot, int soc, Problem.Inequality limit, double weight) {
        Sum sum = slot.plusNet(
                slot.plusReserves(new Sum().plus(limit.perSoc(), soc), limit.perReserve()::mw), limit.perNet());
        slacks.soften(
                sum,
                -1,
                weight,
                1
                        + mostTaken(t, limit)
                        + Math.abs(limit.perNet()) * store.room(t).netRange());
        program.atMost(sum, limit.most() - limit.perNet() * problem.auxiliary());
    }

    /** The first soc is given, so a limit on it binds only the reserves that are free, to whatever room there is. */
    private void addOnStart(SlotVariables slot, Problem.Inequality limit) {
        Sum free = new Sum();
        double room = limit.most() - limit.perSoc() * store.startSoc();
        for (Product product : problem.reserves()) {
            Horizon.Lot lot = problem.lot(0, product);
            room -= limit.perReserve().mw(product) * lot.fixedMw() / problem.mwh();
            free.plus(
                    lot.isFixed() ? 0 : limit.perReserve().mw(product),
                    slot.reserves().get(product.index()));
        }
        if (problem.reserves().stream()
                .anyMatch(product -> !problem.lot(0, product).isFixed())) {
            program.atMost(slot.plusNet(free, limit.perNet()), Math.max(0, room));
        }
    }

    /** The most that the reserves can add to a limit's left side. */
    private double mostTaken(int t, Problem.Inequality limit) {
        return Position.of(
                        problem.reserves(),
                        product -> Math.max(0, limit.perReserve().mw(product)))
                .dot(store.room(t).widest());
    }

    private double floor(int t) {
        return store.floor(t, soft);
    }

    private double ceiling(int t) {
        return store.ceiling(t, soft);
    }
}
