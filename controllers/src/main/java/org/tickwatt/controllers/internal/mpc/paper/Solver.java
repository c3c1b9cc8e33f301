package org.tickwatt.controllers.internal.mpc.paper;

import org.tickwatt.controllers.internal.math.Progress;

/** Solves one battery's problems, one after another. It may keep the last answer to start from. */
@FunctionalInterface
public interface Solver {
    Solution solve(HourlyProblem problem, Progress<Solution.Solved> progress);

    default Solution solve(HourlyProblem problem) {
        return solve(problem, Progress.none());
    }
}
