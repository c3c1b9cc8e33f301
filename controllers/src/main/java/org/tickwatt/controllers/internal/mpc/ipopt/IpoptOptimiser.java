package org.tickwatt.controllers.internal.mpc.ipopt;

import java.util.Optional;
import org.tickwatt.controllers.internal.mpc.cell.Optimiser;
import org.tickwatt.controllers.internal.mpc.cell.Optimum;
import org.tickwatt.controllers.internal.mpc.cell.Task;

/** Hands the whole program of any market to Ipopt, from a cold start. It needs the paper's cell and one efficiency. */
public final class IpoptOptimiser implements Optimiser {
    @Override
    public Optional<Optimum> solve(Task task) {
        MarketProgram program = new MarketProgram(task);
        for (boolean adaptiveBarrier : new boolean[] {true, false}) {
            double[] x = program.start();
            if (Ipopt.solve(program, x, adaptiveBarrier) == Ipopt.Status.SOLVED) {
                return Optional.of(program.optimum(x));
            }
        }
        return Optional.empty();
    }
}
