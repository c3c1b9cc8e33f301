package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.internal.math.qp.Program;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.market.SignalTrace;

/**
 * The rows of the quadratic program. Where won awards or the terminal level ask for the impossible, their prices say what
 * gives way: first the terminal level, then the cycles and the backing of an award, and last the battery's limits.
 */
final class Constraints {
    private static final double TERMINAL_PRICE = 1e4;
    private static final double RULE_PRICE = 1e5;
    private static final double LIMIT_PRICE = 1e6;

    private final Task task;
    private final Layout at;
    private final Program program;
    private final Levels levels;

    Constraints(Task task, Layout at, Program program) {
        this.task = task;
        this.at = at;
        this.program = program;
        levels = task.levels();
    }

    void add(List<Stage> stages, List<Sketch> sketches) {
        for (int t = 0; t < task.slots(); t++) {
            Sketch sketch = sketches.get(t);
            balance(t, sketch, stages.get(t).sealed);
            for (Expansion limit : sketch.limits()) {
                at.add(program.atMost(0, LIMIT_PRICE), 1, t, limit);
            }
            ratings(t);
            if (task.terms().holdHours() > 0) {
                if (task.beginsBlock(t)) {
                    hold(t, at.level[t], t == 0 ? task.battery().levels() : levels, sketch.fade());
                }
                hold(t, at.level[t + 1], levels, sketch.fade());
            }
        }
        for (int period = 0; period < at.net.length; period++) {
            program.atMost(task.maxCharge()).plus(1, at.net[period]);
            program.atMost(task.maxOutflow()).plus(-1, at.net[period]);
        }
        int end = at.level[task.slots()];
        program.atMost(levels.nearest(task.aims().maxTerminal()), TERMINAL_PRICE)
                .plus(1, end);
        program.atMost(-levels.nearest(task.aims().minTerminal()), TERMINAL_PRICE)
                .plus(-1, end);
        for (int day = 0; day < at.charged.length; day++) {
            cycles(task.allowances().get(day), at.charged[day], sketches);
        }
    }

    private void balance(int t, Sketch sketch, boolean sealed) {
        double efficiency = task.battery().converter().efficiency(0);
        // A step that turns to discharging costs the cells 1/η, where the sketch took η.
        double loss = sealed ? 0 : (1 / efficiency - efficiency) * task.hours() / (1 - sketch.fade());
        at.add(program.equation(at.balance[t]), -1, t, sketch.endLevel())
                .plus(1, at.level[t + 1])
                .plus(loss, at.turned[t]);
        program.atMost(levels.max(), LIMIT_PRICE).plus(1, at.level[t + 1]);
        program.atMost(-levels.min(), LIMIT_PRICE).plus(-1, at.level[t + 1]);
        if (sketch.turns().isEmpty()) {
            program.pin(at.turned[t], 0);
            return;
        }
        program.atMost(0).plus(-1, at.turned[t]);
        for (Expansion turn : sketch.turns()) {
            at.add(program.atMost(0), 1, t, turn).plus(-1, at.turned[t]);
        }
    }

    private void ratings(int t) {
        int net = at.place(t, Point.NET);
        int up = at.place(t, Point.UP);
        int down = at.place(t, Point.DOWN);
        if (task.terms().reservesPower()) {
            double free = task.terms().keepFree();
            program.atMost(task.maxCharge(), RULE_PRICE)
                    .plus(1, net)
                    .plus(1, down)
                    .plus(free, up);
            program.atMost(task.maxDischarge(), RULE_PRICE)
                    .plus(-1, net)
                    .plus(1, up)
                    .plus(free, down);
        } else if (task.outlook().samples().isEmpty()) {
            SignalTrace signal = task.slot(t).signal();
            program.atMost(task.maxCharge(), LIMIT_PRICE).plus(1, net).plus(signal.max(), up);
            program.atMost(task.maxDischarge(), LIMIT_PRICE).plus(-1, net).plus(-signal.min(), up);
        }
    }

    private void hold(int t, int level, Levels within, double fade) {
        double hours = task.terms().holdHours() / (1 - fade);
        program.atMost(-within.min(), RULE_PRICE)
                .plus(hours / task.efficiency(), at.place(t, Point.UP))
                .plus(-1, level);
        program.atMost(within.max(), RULE_PRICE)
                .plus(hours * task.efficiency(), at.place(t, Point.DOWN))
                .plus(1, level);
    }

    private void cycles(Allowance allowance, int charged, List<Sketch> sketches) {
        double factor = task.efficiency() * task.hours();
        Program.Rows sum = program.equation(charged + 1).plus(-1, charged);
        for (int t = allowance.fromSlot(); t < allowance.untilSlot(); t++) {
            at.add(sum, factor, t, sketches.get(t).called());
            at.add(sum, factor, t, sketches.get(t).discharge());
            sum.plus(factor, at.turned[t]).plus(factor, at.place(t, Point.NET)).plus(-factor * task.auxiliary());
        }
        program.atMost(allowance.mwh() / task.mwh(), RULE_PRICE).plus(1, charged);
    }
}
