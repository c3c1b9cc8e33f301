package org.tickwatt.controllers.internal.solvers;

/** Solves one battery's problems, one after another. It may keep the last answer to start from. */
@FunctionalInterface
public interface Solver {
    Solution solve(Problem problem);
}
