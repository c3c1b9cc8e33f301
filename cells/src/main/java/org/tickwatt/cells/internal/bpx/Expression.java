package org.tickwatt.cells.internal.bpx;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tickwatt.cells.internal.formulas.Formula;
import org.tickwatt.cells.internal.formulas.Formula.Operator;
import org.tickwatt.cells.internal.formulas.FormulaBuilder;
import org.tickwatt.cells.internal.formulas.FormulaBuilder.Value;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/**
 * Parses an expression as BPX writes them: numbers, names, brackets and {@code + - * / **}, with Python's precedence.
 * Length and depth are bounded, and so are the time and the stack that a value takes.
 */
public final class Expression {
    static final int MAX_CHARS = 10_000;
    static final int MAX_DEPTH = 50;

    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*+");

    private final String text;
    private final FormulaBuilder builder;
    private final Function<String, InputException> complain;
    private int at;
    private int depth;

    private Expression(String text, FormulaBuilder builder, Function<String, InputException> complain) {
        this.text = text;
        this.builder = builder;
        this.complain = complain;
    }

    /** With the names of BPX: {@code x}, {@code exp}, {@code tanh} and {@code cosh}. */
    static DoubleUnaryOperator parse(String text, Function<String, InputException> complain) {
        FormulaBuilder builder = new FormulaBuilder(List.of("x"), exponent -> x -> StrictMath.pow(x, exponent));
        builder.defineFunction("exp", StrictMath::exp);
        builder.defineFunction("tanh", StrictMath::tanh);
        builder.defineFunction("cosh", StrictMath::cosh);
        Formula formula = builder.build(parse(text, builder, complain));
        return formula::at;
    }

    /** With the names that the builder knows. */
    public static Value parse(String text, FormulaBuilder builder, Function<String, InputException> complain) {
        if (text.length() > MAX_CHARS) {
            throw complain.apply("is longer than the limit of " + MAX_CHARS + " characters; give it as a table.");
        }
        Expression parser = new Expression(text, builder, complain);
        Value whole = parser.sum();
        if (parser.at < text.length()) {
            throw parser.expected(text.charAt(parser.at) == '^' ? "** for a power" : "one of + - * / **");
        }
        return whole;
    }

    private Value sum() {
        return chain(this::product, "+", Operator.ADD, "-", Operator.SUBTRACT);
    }

    private Value product() {
        return chain(this::signed, "*", Operator.MULTIPLY, "/", Operator.DIVIDE);
    }

    private Value chain(Supplier<Value> operand, String sign, Operator operator, String inverseSign, Operator inverse) {
        Value value = operand.get();
        for (boolean direct = take(sign); direct || take(inverseSign); direct = take(sign)) {
            value = builder.combine(value, direct ? operator : inverse, operand.get());
        }
        return value;
    }

    /** Every recursion passes through here. */
    private Value signed() {
        if (++depth > MAX_DEPTH) {
            throw complain.apply("is nested deeper than the limit of " + MAX_DEPTH + "; give it as a table.");
        }
        Value result = take("-") ? negative(signed()) : take("+") ? signed() : power();
        depth--;
        return result;
    }

    private Value negative(Value value) {
        return builder.combine(builder.constant(-1), Operator.MULTIPLY, value);
    }

    private Value power() {
        Value base = atom();
        return take("**") ? builder.combine(base, Operator.POWER, signed()) : base;
    }

    private Value atom() {
        if (take("(")) {
            return closed();
        }
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (number.lookingAt()) {
            at = number.end();
            return builder.constant(Double.parseDouble(number.group()));
        }
        Matcher name = NAME.matcher(text).region(at, text.length());
        if (!name.lookingAt()) {
            throw expected("a number, a name or a bracket");
        }
        Optional<Value> value = builder.value(name.group());
        if (value.isPresent()) {
            at = name.end();
            return value.get();
        }
        DoubleUnaryOperator function = builder.function(name.group())
                .orElseThrow(() -> expected("one of " + String.join(", ", builder.names()) + ", the only names here"));
        at = name.end();
        if (!take("(")) {
            throw expected("an opening bracket");
        }
        return builder.call(function, closed());
    }

    private Value closed() {
        Value inner = sum();
        if (!take(")")) {
            throw expected("a closing bracket");
        }
        return inner;
    }

    private boolean take(String token) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private InputException expected(String what) {
        String found = at == text.length() ? "ends" : "has " + Places.quote(text.substring(at));
        return complain.apply(found + " at character " + (at + 1) + "; expected " + what + ".");
    }
}
