package org.tickwatt.cells.internal.bpx;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/**
 * Parses a BPX expression: numbers, {@code x}, brackets, {@code + - * / **}, {@code exp}, {@code tanh} and {@code
 * cosh}, with Python's precedence. Length and depth are bounded, and so are the time and the stack that a value takes.
 */
final class Expression {
    static final int MAX_CHARS = 10_000;
    static final int MAX_DEPTH = 50;

    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.]*+");

    private final String text;
    private final Function<String, InputException> complain;
    private int at;
    private int depth;

    private Expression(String text, Function<String, InputException> complain) {
        this.text = text;
        this.complain = complain;
    }

    static DoubleUnaryOperator parse(String text, Function<String, InputException> complain) {
        if (text.length() > MAX_CHARS) {
            throw complain.apply("is longer than the limit of " + MAX_CHARS + " characters; give it as a table.");
        }
        Expression parser = new Expression(text, complain);
        DoubleUnaryOperator whole = parser.sum();
        if (parser.at < text.length()) {
            throw parser.expected(text.charAt(parser.at) == '^' ? "** for a power" : "one of + - * / **");
        }
        return whole;
    }

    private DoubleUnaryOperator sum() {
        return chain(this::product, "+", (a, b) -> a + b, "-", (a, b) -> a - b);
    }

    private DoubleUnaryOperator product() {
        return chain(this::signed, "*", (a, b) -> a * b, "/", (a, b) -> a / b);
    }

    private record Link(DoubleBinaryOperator operator, DoubleUnaryOperator operand) {}

    /** A loop, since a tree would be as deep as the chain is long. */
    private DoubleUnaryOperator chain(
            Supplier<DoubleUnaryOperator> operand,
            String sign,
            DoubleBinaryOperator operator,
            String inverseSign,
            DoubleBinaryOperator inverse) {
        DoubleUnaryOperator first = operand.get();
        List<Link> links = new ArrayList<>();
        for (boolean direct = take(sign); direct || take(inverseSign); direct = take(sign)) {
            links.add(new Link(direct ? operator : inverse, operand.get()));
        }
        if (links.isEmpty()) {
            return first;
        }
        return x -> {
            double value = first.applyAsDouble(x);
            for (Link link : links) {
                value = link.operator().applyAsDouble(value, link.operand().applyAsDouble(x));
            }
            return value;
        };
    }

    /** Every recursion passes through here. */
    private DoubleUnaryOperator signed() {
        if (++depth > MAX_DEPTH) {
            throw complain.apply("is nested deeper than the limit of " + MAX_DEPTH + "; give it as a table.");
        }
        DoubleUnaryOperator result = take("-") ? signed().andThen(value -> -value) : take("+") ? signed() : power();
        depth--;
        return result;
    }

    private DoubleUnaryOperator power() {
        DoubleUnaryOperator base = atom();
        if (!take("**")) {
            return base;
        }
        DoubleUnaryOperator exponent = signed();
        return x -> StrictMath.pow(base.applyAsDouble(x), exponent.applyAsDouble(x));
    }

    private DoubleUnaryOperator atom() {
        if (take("(")) {
            return closed();
        }
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (number.lookingAt()) {
            at = number.end();
            double value = Double.parseDouble(number.group());
            return x -> value;
        }
        Matcher name = NAME.matcher(text).region(at, text.length());
        if (!name.lookingAt()) {
            throw expected("a number, x, a function or a bracket");
        }
        DoubleUnaryOperator function =
                switch (name.group()) {
                    case "x" -> x -> x;
                    case "exp" -> StrictMath::exp;
                    case "tanh" -> StrictMath::tanh;
                    case "cosh" -> StrictMath::cosh;
                    default -> throw expected("x, exp, tanh or cosh, the only names in BPX");
                };
        at = name.end();
        if (name.group().equals("x")) {
            return function;
        }
        if (!take("(")) {
            throw expected("an opening bracket");
        }
        return closed().andThen(function);
    }

    private DoubleUnaryOperator closed() {
        DoubleUnaryOperator inner = sum();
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
