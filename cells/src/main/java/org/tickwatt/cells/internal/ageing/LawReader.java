package org.tickwatt.cells.internal.ageing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.tickwatt.cells.internal.bpx.BpxFile;
import org.tickwatt.cells.internal.bpx.Expression;
import org.tickwatt.cells.internal.bpx.Section;
import org.tickwatt.cells.internal.formulas.Exponential;
import org.tickwatt.cells.internal.formulas.Formula;
import org.tickwatt.cells.internal.formulas.FormulaBuilder;
import org.tickwatt.cells.internal.formulas.FormulaBuilder.Value;
import org.tickwatt.cells.internal.formulas.Power;
import org.tickwatt.inputs.internal.Spelling;

/** Reads an ageing law from its JSON text. An error names the file and the field. */
public final class LawReader {
    private static final int MAX_STATES = 16;
    private static final int MAX_DEFINITIONS = 100;
    /** In all of a law's expressions, which are evaluated at every step of a run. */
    private static final int MAX_CHARS = 30_000;

    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w{0,63}");

    private final FormulaBuilder builder = new FormulaBuilder(Spelling.ofAll(Variable.class), Power::of);
    private int chars;

    private LawReader() {
        builder.defineFunction("exp", Exponential::of);
        // StrictMath's own is a call into native code, and several times slower.
        builder.defineFunction("tanh", x -> 1 - 2 / (Exponential.of(2 * x) + 1));
        builder.defineFunction("cosh", StrictMath::cosh);
        builder.defineFunction("log", StrictMath::log);
        builder.defineFunction("sqrt", Math::sqrt);
    }

    public static Law read(String text, String name) {
        Section top = BpxFile.top(text, name, "an ageing law");
        List<String> fields = new ArrayList<>(List.of("states", "define"));
        // A text here, such as the source, is a remark.
        top.keys().stream().filter(key -> top.required(key).isTextual()).forEach(fields::add);
        allowOnly(top, fields);
        LawReader reader = new LawReader();
        reader.define(top);
        Section all = top.section("states");
        if (all.keys().isEmpty() || all.keys().size() > MAX_STATES) {
            throw top.error("states", "has " + all.keys().size() + " states; give from 1 to " + MAX_STATES + ".");
        }
        List<LawState> states = new ArrayList<>();
        for (String key : all.keys()) {
            states.add(reader.state(key, all.section(key)));
        }
        return new Law(name, List.copyOf(states));
    }

    private void define(Section top) {
        Section all = top.optionalSection("define");
        if (all.keys().size() > MAX_DEFINITIONS) {
            throw top.error("define", "has " + all.keys().size() + " names; the limit is " + MAX_DEFINITIONS + ".");
        }
        for (String name : all.keys()) {
            if (!NAME.matcher(name).matches()) {
                throw all.error(name, "cannot be a name; use a letter, and then letters, digits or _.");
            }
            if (builder.names().contains(name)) {
                throw all.error(name, "is already a variable or a function; choose another name.");
            }
            if (all.required(name).isObject()) {
                Section table = all.section(name);
                allowOnly(table, List.of("x", "y"));
                DoubleUnaryOperator function = table.table();
                builder.defineFunction(name, x -> Double.isNaN(x) ? x : function.applyAsDouble(x));
            } else {
                requireDefinedBefore(all, name);
                builder.define(name, expression(all, name));
            }
        }
    }

    private void requireDefinedBefore(Section all, String name) {
        List<String> later = new ArrayList<>(all.keys());
        later.removeAll(builder.names());
        for (String word : all.required(name).asText().split("\\W+", -1)) {
            if (later.contains(word)) {
                throw all.error(
                        name, "uses " + word + ", which is not defined before it; put the definitions in order.");
            }
        }
    }

    private Value expression(Section section, String key) {
        JsonNode given = section.required(key);
        if (given.isNumber() && Double.isFinite(given.doubleValue())) {
            return builder.constant(given.doubleValue());
        }
        if (!given.isTextual()) {
            throw section.wrong(key, "a number or an expression in quotes, which may call a table from define");
        }
        Value value = Expression.parse(given.textValue(), builder, complaint -> section.error(key, complaint));
        chars += given.textValue().length();
        if (chars > MAX_CHARS) {
            throw section.error(key, "takes the law past the limit of " + MAX_CHARS + " characters; use tables.");
        }
        return value;
    }

    private LawState state(String name, Section section) {
        allowOnly(section, List.of("per", "power", "scale", "k", "range"));
        LawState.Per per = Spelling.constant(
                        LawState.Per.class, section.required("per").asText())
                .orElseThrow(() -> section.wrong("per", "\"day\" or \"cycle\""));
        double power = section.number("power", 0.05, 10);
        DoubleUnaryOperator root = Power.of(1 / power);
        Value k = expression(section, "k");
        LawState state = new LawState(
                name,
                section.place("k"),
                per,
                power,
                section.number("scale", 1, 0, 1e100),
                section.has("range") ? range(section.section("range")) : null,
                builder.build(builder.call(value -> value <= 0 ? 0 : root.applyAsDouble(value), k)),
                Power.of(power));
        tryInCommonUse(state);
        return state;
    }

    private static FittedRange range(Section range) {
        allowOnly(range, Spelling.ofAll(Variable.class));
        return new FittedRange(
                span(range, "kelvin", 100, 1000),
                span(range, "level", 0, 1),
                span(range, "depth", 0, 1),
                span(range, "rate", 0, 1000));
    }

    private static FittedRange.Span span(Section range, String key, int least, int most) {
        if (!range.has(key)) {
            return FittedRange.Span.ANY;
        }
        double[] ends = range.numbers(key);
        if (ends.length != 2 || ends[0] < least || ends[0] > ends[1] || ends[1] > most) {
            throw range.wrong(key, "two numbers from low to high, between " + least + " and " + most);
        }
        return new FittedRange.Span(ends[0], ends[1]);
    }

    /** So that a k without a value is refused before a run starts, and not in its midst. */
    private static void tryInCommonUse(LawState state) {
        Formula.Evaluator evaluator = state.root().evaluator();
        double least = state.per() == LawState.Per.DAY ? 0 : 1e-4;
        for (double kelvin : new double[] {298.15, 288.15, 313.15}) {
            for (double level : new double[] {0.5, 0.1, 0.3, 0.7, 0.9}) {
                for (double depth : new double[] {0.8, 0.4, 0.1, least}) {
                    for (double rate : new double[] {0.5, 1, 0.1, least}) {
                        state.growth(evaluator, kelvin, level, depth, rate);
                    }
                }
            }
        }
    }

    /** A misspelt field would silently take its default. */
    private static void allowOnly(Section section, List<String> fields) {
        for (String key : section.keys()) {
            if (!fields.contains(key)) {
                throw section.error(key, "is not a field of an ageing law here" + Spelling.hint(key, fields));
            }
        }
    }
}
