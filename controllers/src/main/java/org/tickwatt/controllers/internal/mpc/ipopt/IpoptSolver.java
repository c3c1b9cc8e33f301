package org.tickwatt.controllers.internal.mpc.ipopt;

import java.util.stream.IntStream;
import org.tickwatt.controllers.internal.math.Progress;
import org.tickwatt.controllers.internal.mpc.paper.HourlyProblem;
import org.tickwatt.controllers.internal.mpc.paper.Solution;
import org.tickwatt.controllers.internal.mpc.paper.Solver;

/** The paper's method: the whole sparse program, handed to Ipopt from a cold start. */
public record IpoptSolver(boolean flexible) implements Solver {
    @Override
    public Solution solve(HourlyProblem problem, Progress<Solution.Solved> progress) {
        FullProgram program = new FullProgram(problem, flexible);
        double[] x = program.start();
        // The adaptive barrier is a third faster with an hourly load, and can diverge with a flexible one.
        Ipopt.Status status =
                Ipopt.solve(program, x, !flexible, progress.from(point -> solved(problem, program, point)));
        if (status != Ipopt.Status.SOLVED) {
            return status == Ipopt.Status.INFEASIBLE ? Solution.Failed.INFEASIBLE : Solution.Failed.OUT_OF_ITERATIONS;
        }
        return solved(problem, program, x);
    }

    private Solution.Solved solved(HourlyProblem problem, FullProgram program, double[] x) {
        double[] costs = program.costs();
        double objectiveUsd =
                -IntStream.range(0, x.length).mapToDouble(i -> costs[i] * x[i]).sum();
        double bandMw = x[program.band(0)];
        double purchaseMw = x[program.purchase(0)];
        if (!flexible) {
            return problem.solved(bandMw, purchaseMw - x[program.load(0)], objectiveUsd);
        }
        double[] powersMw = IntStream.range(0, problem.steps())
                .mapToDouble(k -> problem.signal(0).get(k) * bandMw + purchaseMw - x[program.load(k)])
                .toArray();
        return problem.solvedFlexibly(bandMw, powersMw, objectiveUsd);
    }
}
