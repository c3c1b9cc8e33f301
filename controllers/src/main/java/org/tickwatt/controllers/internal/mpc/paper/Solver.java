package org.tickwatt.controllers.internal.mpc.paper;

/** Solves one battery's problems, one after another. It may keep the last answer to start from. */
@FunctionalInterface
public interface Solver {
    Solution solve(HourlyProblem problem);
}
