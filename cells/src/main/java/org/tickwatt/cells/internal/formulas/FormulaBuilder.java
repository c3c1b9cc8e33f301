package org.tickwatt.cells.internal.formulas;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.tickwatt.cells.internal.formulas.Formula.Operator;
import org.tickwatt.cells.internal.formulas.Formula.Step;

/** The names that expressions may use, and the steps that they have come to so far. Constants are worked out at once. */
public final class FormulaBuilder {
    /** Where a result stands, with a bit for each input on which it depends. A constant has none. */
    public record Value(int register, int inputs) {}

    private final int inputs;
    private final DoubleFunction<DoubleUnaryOperator> powers;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<String, DoubleUnaryOperator> functions = new LinkedHashMap<>();
    private final List<Double> registers = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();

    /** With the inputs as its only names. The {@code powers} give the function that raises to a constant exponent. */
    public FormulaBuilder(List<String> inputNames, DoubleFunction<DoubleUnaryOperator> powers) {
        this.powers = powers;
        inputs = inputNames.size();
        for (String name : inputNames) {
            values.put(name, register(Double.NaN, 1 << registers.size()));
        }
    }

    public void define(String name, Value value) {
        values.put(name, value);
    }

    public void defineFunction(String name, DoubleUnaryOperator function) {
        functions.put(name, function);
    }

    public Optional<Value> value(String name) {
        return Optional.ofNullable(values.get(name));
    }

    public Optional<DoubleUnaryOperator> function(String name) {
        return Optional.ofNullable(functions.get(name));
    }

    public List<String> names() {
        return Stream.concat(values.keySet().stream(), functions.keySet().stream())
                .toList();
    }

    public Value constant(double number) {
        return register(number, 0);
    }

    public Value call(DoubleUnaryOperator function, Value argument) {
        return step(Operator.CALL, argument, argument, function);
    }

    public Value combine(Value left, Operator operator, Value right) {
        if (operator == Operator.POWER && left.inputs() != 0 && right.inputs() == 0) {
            return call(powers.apply(registers.get(right.register())), left);
        }
        return step(operator, left, right, DoubleUnaryOperator.identity());
    }

    private Value step(Operator operator, Value left, Value right, DoubleUnaryOperator function) {
        int depends = left.inputs() | right.inputs();
        Step step = new Step(operator, left.register(), right.register(), function, registers.size(), depends);
        if (depends == 0) {
            return constant(step.of(registers.get(left.register()), registers.get(right.register())));
        }
        steps.add(step);
        return register(Double.NaN, depends);
    }

    private Value register(double content, int depends) {
        registers.add(content);
        return new Value(registers.size() - 1, depends);
    }

    /** With only the steps that the result needs. */
    public Formula build(Value result) {
        BitSet needed = new BitSet();
        needed.set(result.register());
        Deque<Step> kept = new ArrayDeque<>();
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            if (needed.get(step.result())) {
                needed.set(step.left());
                needed.set(step.right());
                kept.addFirst(step);
            }
        }
        double[] constants = registers.stream().mapToDouble(content -> content).toArray();
        return new Formula(inputs, constants, List.copyOf(kept), result);
    }
}
