package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.controllers.internal.math.milp.Program;
import org.tickwatt.controllers.internal.math.milp.Sum;
import org.tickwatt.controllers.internal.mpc.Problem;

/** The variables by which a soft program may miss its rows, each at a penalty. A firm program has none. */
final class Slacks {
    private final Program program;
    private final boolean soft;
    private final double priceScale;
    private final List<Integer> variables = new ArrayList<>();

    Slacks(Program program, boolean soft, Problem problem) {
        this.program = program;
        this.soft = soft;
        priceScale = soft ? problem.priceScale() : 0;
    }

    /** Lets a row be missed by up to {@code most}. A weight of zero keeps it firm. */
    void soften(Sum row, int sign, double weight, double most) {
        if (soft && weight > 0) {
            int slack = program.variable(0, most);
            variables.add(slack);
            program.charge(new Sum().plus(weight * priceScale, slack));
            row.plus(sign, slack);
        }
    }

    /** How much an answer gave up, of all kinds together. */
    double total(double[] values) {
        return variables.stream().mapToDouble(slack -> values[slack]).sum();
    }
}
