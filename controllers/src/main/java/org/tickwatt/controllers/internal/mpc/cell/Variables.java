package org.tickwatt.controllers.internal.mpc.cell;

import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.math.qp.Program;
import org.tickwatt.controllers.internal.mpc.Problem;

/** The places of a problem's variables and equations, in the order of time. What spans several slots follows them all. */
final class Variables {
    // By slot; the last level is the horizon's end.
    final int[] level;
    /** What steps that change their direction add to the discharge. */
    final int[] turned;
    /** The equation of the level at the slot's end. */
    final int[] balance;
    // By period.
    final int[] net;
    /** Only where nothing is sold. */
    final int[] purchase;
    /** By lot. */
    final int[] reserve;
    /** By allowance: what is charged, and after it the equation for that. */
    final int[] charged;

    final int size;

    private final Problem problem;

    Variables(Problem problem) {
        this.problem = problem;
        int slots = problem.slots();
        level = new int[slots + 1];
        turned = new int[slots];
        balance = new int[slots];
        net = new int[problem.periods()];
        purchase = new int[net.length];
        reserve = new int[problem.horizon().lots().size()];
        charged = new int[problem.allowances().size()];
        int next = 1;
        for (int t = 0, day = 0; t < slots; t++) {
            Horizon.Slot slot = problem.slot(t);
            if (problem.beginsPeriod(t)) {
                purchase[slot.period()] = problem.market().sells() ? -1 : next++;
                net[slot.period()] = next++;
            }
            turned[t] = next++;
            level[t + 1] = next++;
            balance[t] = next++;
            for (int lot : slot.lots()) {
                if (problem.horizon().lots().get(lot).untilSlot() == t + 1) {
                    reserve[lot] = next++;
                }
            }
            if (day < charged.length && problem.allowances().get(day).untilSlot() == t + 1) {
                charged[day++] = next;
                next += 2;
            }
        }
        size = next;
    }

    int place(int slot, int axis) {
        return switch (axis) {
            case Point.LEVEL -> level[slot];
            case Point.NET -> net[problem.slot(slot).period()];
            default -> reserve[problem.slot(slot).lots().get(axis - Point.RESERVES)];
        };
    }

    Point point(int slot, Program.Answer answer) {
        return Point.of(
                problem,
                answer.value(level[slot]),
                answer.value(place(slot, Point.NET)),
                i -> Math.max(0, answer.value(place(slot, Point.RESERVES + i))));
    }

    /** Adds a multiple of a slot's quantity, to the first order, to a row. */
    Program.Rows add(Program.Rows row, double factor, int slot, Expansion quantity) {
        row.plus(factor * quantity.at(quantity.origin.times(0)));
        for (int axis = 0; axis < quantity.slopes.length; axis++) {
            row.plus(factor * quantity.slopes[axis], place(slot, axis));
        }
        return row;
    }
}
