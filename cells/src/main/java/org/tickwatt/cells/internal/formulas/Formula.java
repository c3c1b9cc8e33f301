package org.tickwatt.cells.internal.formulas;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Arithmetic on a few inputs, as a flat list of steps that each fill one register. Any number of threads can share it. */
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
        void run(double[] registers) {
            registers[result] = of(registers[left], registers[right]);
        }

        double of(double a, double b) {
            // Java's compiler cannot see through a switch on a constant operator, as it does through these.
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

    private static final MethodType ON_REGISTERS = MethodType.methodType(void.class, double[].class);

    private final double[] constants;
    private final List<Step> steps;
    private final int result;
    /** A bit for each input on which the result depends. */
    private final int used;
    /** For each set of inputs, as bits, the steps that depend on any of them. Made when first needed, by any thread. */
    private final @Nullable MethodHandle[] afterChange;

    Formula(int inputs, double[] constants, List<Step> steps, FormulaBuilder.Value result) {
        this.constants = constants;
        this.steps = steps;
        this.result = result.register();
        used = result.inputs();
        afterChange = new MethodHandle[1 << inputs];
    }

    /** For a few values. For many, an {@link #evaluator} is several times faster. */
    public double at(double... inputs) {
        double[] registers = constants.clone();
        System.arraycopy(inputs, 0, registers, 0, inputs.length);
        steps.forEach(step -> step.run(registers));
        return registers[result];
    }

    public Evaluator evaluator() {
        return new Evaluator();
    }

    private MethodHandle afterChange(int changed) {
        MethodHandle handle = afterChange[changed];
        if (handle == null) {
            handle = joined(steps.stream()
                    .filter(step -> (step.inputs() & changed) != 0)
                    .toList());
            afterChange[changed] = handle;
        }
        return handle;
    }

    /** Java compiles a handle that is called often, with its steps as constants, into plain arithmetic. */
    private static MethodHandle joined(List<Step> steps) {
        if (steps.isEmpty()) {
            return MethodHandles.empty(ON_REGISTERS);
        }
        if (steps.size() > 1) {
            int half = steps.size() / 2;
            return MethodHandles.foldArguments(
                    joined(steps.subList(half, steps.size())), joined(steps.subList(0, half)));
        }
        try {
            return MethodHandles.lookup().bind(steps.get(0), "run", ON_REGISTERS);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a step cannot be run", e);
        }
    }

    /** For one thread, and four inputs. It keeps its registers, and repeats only the steps whose inputs have changed. */
    public final class Evaluator {
        private final double[] registers = constants.clone();

        public double at(double first, double second, double third, double fourth) {
            int changed = set(0, first) | set(1, second) | set(2, third) | set(3, fourth);
            if (changed != 0) {
                try {
                    afterChange(changed).invokeExact(registers);
                } catch (RuntimeException | Error e) {
                    throw e;
                } catch (Throwable e) {
                    throw new IllegalStateException(e);
                }
            }
            return registers[result];
        }

        /** Returns the input's bit if that changes anything. A new evaluator's inputs are NaN, which equals nothing. */
        private int set(int input, double value) {
            if ((used & (1 << input)) == 0 || registers[input] == value) {
                return 0;
            }
            registers[input] = value;
            return 1 << input;
        }
    }
}
