package org.tickwatt.controllers.internal.mpc.cell;

import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.math.qp.Program;

/** The places of a task's variables and equations, in the order of time. What spans several slots follows them all. */
final class Layout {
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
    // By block. They are the same for one band.
    final int[] up;
    final int[] down;
    /** By allowance: what is charged, and after it the equation for that. */
    final int[] charged;

    final int size;

    private final Task task;

    Layout(Task task) {
        this.task = task;
        int slots = task.slots();
        level = new int[slots + 1];
        turned = new int[slots];
        balance = new int[slots];
        net = new int[task.periods()];
        purchase = new int[net.length];
        up = new int[task.slot(slots - 1).block() + 1];
        down = new int[up.length];
        charged = new int[task.allowances().size()];
        int next = 1;
        for (int t = 0, day = 0; t < slots; t++) {
            Outlook.Slot slot = task.slot(t);
            if (task.beginsPeriod(t)) {
                purchase[slot.period()] = task.terms().sells() ? -1 : next++;
                net[slot.period()] = next++;
            }
            turned[t] = next++;
            level[t + 1] = next++;
            balance[t] = next++;
            if (t == slots - 1 || task.beginsBlock(t + 1)) {
                up[slot.block()] = next++;
                down[slot.block()] = task.terms().symmetric() ? next - 1 : next++;
            }
            if (day < charged.length && task.allowances().get(day).untilSlot() == t + 1) {
                charged[day++] = next;
                next += 2;
            }
        }
        size = next;
    }

    int place(int slot, int axis) {
        return switch (axis) {
            case Point.LEVEL -> level[slot];
            case Point.NET -> net[task.slot(slot).period()];
            case Point.UP -> up[task.slot(slot).block()];
            default -> down[task.slot(slot).block()];
        };
    }

    Point point(int slot, Program.Answer answer) {
        return new Point(
                answer.value(place(slot, Point.LEVEL)),
                answer.value(place(slot, Point.NET)),
                Math.max(0, answer.value(place(slot, Point.UP))),
                Math.max(0, answer.value(place(slot, Point.DOWN))));
    }

    /** Adds a multiple of a slot's quantity, to the first order, to a row. */
    Program.Rows add(Program.Rows row, double factor, int slot, Expansion quantity) {
        row.plus(factor * quantity.at(Expansion.ZERO.origin));
        for (int axis = 0; axis < Point.AXES; axis++) {
            row.plus(factor * quantity.slopes[axis], place(slot, axis));
        }
        return row;
    }
}
