package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.internal.math.qp.Program;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.internal.LinearLimit.Rank;

/** The rows of the quadratic program. Where won awards or the terminal level ask for the impossible, their ranks say what gives way. */
final class Constraints {

    private final Problem problem;
    private final Variables at;
    private final Program program;
    private final Levels levels;

    Constraints(Problem problem, Variables at, Program program) {
        this.problem = problem;
        this.at = at;
        this.program = program;
        levels = problem.levels();
    }

    void add(List<Iterate> iterates, List<SlotModel> models) {
        for (int t = 0; t < problem.slots(); t++) {
            SlotModel model = models.get(t);
            balance(t, model, iterates.get(t).sealed);
            for (Expansion limit : model.limits()) {
                at.add(program.atMost(0, price(Rank.EQUIPMENT)), 1, t, limit);
            }
            for (LinearLimit limit : problem.limits(t).all()) {
                if (limit.countsEnergy() && problem.changesAt(t, limit)) {
                    limit(t, limit, at.level[t], t == 0 ? problem.battery().levels() : levels, model.fade());
                }
                limit(t, limit, at.level[t + 1], levels, model.fade());
            }
        }
        for (int period = 0; period < at.net.length; period++) {
            program.atMost(problem.maxCharge()).plus(1, at.net[period]);
            program.atMost(problem.maxOutflow()).plus(-1, at.net[period]);
        }
        int end = at.level[problem.slots()];
        program.atMost(levels.nearest(problem.goal().terminal().max()), price(Rank.TERMINAL_LEVEL))
                .plus(1, end);
        program.atMost(-levels.nearest(problem.goal().terminal().min()), price(Rank.TERMINAL_LEVEL))
                .plus(-1, end);
        for (int day = 0; day < at.charged.length; day++) {
            cycles(problem.allowances().get(day), at.charged[day], models);
        }
    }

    private void balance(int t, SlotModel model, boolean sealed) {
        double efficiency = problem.battery().converter().efficiency(0);
        // A step that turns to discharging costs the cells 1/η, where the model took η.
        double loss = sealed ? 0 : (1 / efficiency - efficiency) * problem.hours() / (1 - model.fade());
        at.add(program.equation(at.balance[t]), -1, t, model.endLevel())
                .plus(1, at.level[t + 1])
                .plus(loss, at.turned[t]);
        program.atMost(levels.max(), price(Rank.EQUIPMENT)).plus(1, at.level[t + 1]);
        program.atMost(-levels.min(), price(Rank.EQUIPMENT)).plus(-1, at.level[t + 1]);
        if (model.turns().isEmpty()) {
            program.pin(at.turned[t], 0);
            return;
        }
        program.atMost(0).plus(-1, at.turned[t]);
        for (Expansion turn : model.turns()) {
            at.add(program.atMost(0), 1, t, turn).plus(-1, at.turned[t]);
        }
    }

    private void limit(int t, LinearLimit limit, int level, Levels inside, double fade) {
        Problem.Inequality row = problem.inequality(limit, inside.min() * (1 - fade), inside.max() * (1 - fade));
        Expansion left = Expansion.linear(0, Point.of(problem, 0, row.perNet(), row.perReserve()::mw));
        at.add(program.atMost(row.most(), price(limit.rank())), 1, t, left).plus(row.perSoc() * (1 - fade), level);
    }

    /** In the order of the ranks' weights, but closer together, since an interior-point method loses digits over a wide range. */
    private static double price(Rank rank) {
        return 1e3 * Math.sqrt(rank.weight);
    }

    private void cycles(Allowance allowance, int charged, List<SlotModel> models) {
        double factor = problem.efficiency() * problem.hours();
        Program.Rows sum = program.equation(charged + 1).plus(-1, charged);
        for (int t = allowance.fromSlot(); t < allowance.untilSlot(); t++) {
            at.add(sum, factor, t, models.get(t).called());
            at.add(sum, factor, t, models.get(t).discharge());
            sum.plus(factor, at.turned[t]).plus(factor, at.place(t, Point.NET)).plus(-factor * problem.auxiliary());
        }
        program.atMost(allowance.mwh() / problem.mwh(), price(Rank.CYCLES)).plus(1, charged);
    }
}
