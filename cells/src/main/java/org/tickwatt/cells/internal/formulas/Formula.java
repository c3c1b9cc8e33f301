package org.tickwatt.cells.internal.formulas;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Arithmetic on a few inputs, as a flat list of steps that each fill one register. It is immutable, so any number of
 * batteries can share it.
 */
public final class Formula {
    public enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER,
        CALL
    }

    /**
     * @param function applied to the left register by a CALL
     * @param inputs a bit for each input on which the result depends
     */
    record Step(Operator operator, int left, int right, DoubleUnaryOperator function, int result, int inputs) {
        double of(double a, double b) {
            // A switch would look the operator up in a table first, and this is the innermost loop.
            if (operator == Operator.MULTIPLY) {
                return a * b;
            }
            if (operator == Operator.ADD) {
                return a + b;
            }
            if (operator == Operator.SUBTRACT) {
                return a - b;
            }
            if (operator == Operator.CALL) {
                return function.applyAsDouble(a);
            }
            return operator == Operator.DIVIDE ? a / b : StrictMath.pow(a, b);
        }
    }

    private final double[] constants;
    private final int result;
    /** For each set of inputs, as bits, the steps that depend on any of them. */
    private final Step[][] stepsAfterChange;

    Formula(int inputs, double[] constants, List<Step> steps, int result) {
        this.constants = constants;
        this.result = result;
        stepsAfterChange = new Step[1 << inputs][];
        for (int bits = 0; bits < stepsAfterChange.length; bits++) {
            int changed = bits;
            stepsAfterChange[changed] = steps.stream()
                    .filter(step -> (step.inputs() & changed) != 0)
                    .toArray(Step[]::new);
        }
    }

    public Evaluator evaluator() {
        return new Evaluator();
    }

    /** For one thread. It keeps its registers, and repeats only the steps whose inputs have changed. */
    public final class Evaluator {
        private final double[] registers = constants.clone();
        private int changed = stepsAfterChange.length - 1;

        public void set(int input, double value) {
            if (registers[input] != value) {
                registers[input] = value;
                changed |= 1 << input;
            }
        }

        public double value() {
            double[] r = registers;
            for (Step step : stepsAfterChange[changed]) {
                r[step.result()] = step.of(r[step.left()], r[step.right()]);
            }
            changed = 0;
            return r[result];
        }
    }
}
