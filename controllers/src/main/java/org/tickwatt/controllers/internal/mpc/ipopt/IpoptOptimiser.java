package org.tickwatt.controllers.internal.mpc.ipopt;

import java.util.Optional;
import org.tickwatt.controllers.internal.mpc.Optimiser;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;

/** Hands the whole program of any market to Ipopt, from a cold start. It needs the paper's cell and one efficiency. */
public final class IpoptOptimiser implements Optimiser {
    @Override
    public Optional<Optimum> solve(Problem problem) {
        MarketProgram program = new MarketProgram(problem);
        for (boolean adaptiveBarrier : new boolean[] {true, false}) {
            double[] x = program.start();
            if (Ipopt.solve(program, x, adaptiveBarrier, problem.progress().from(program::optimum))
                    == Ipopt.Status.SOLVED) {
                return Optional.of(program.optimum(x));
            }
        }
        return Optional.empty();
    }
}
