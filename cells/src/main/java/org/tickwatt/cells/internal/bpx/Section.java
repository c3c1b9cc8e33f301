package org.tickwatt.cells.internal.bpx;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;

/** One object of a BPX file or an ageing law. Its errors name the file and the field. A null counts as absent. */
public final class Section {
    private static final int MAX_POINTS = 100_000;

    private final String source;
    private final String path;
    private final JsonNode node;
    private final Set<String> known = new TreeSet<>();
    private final List<Section> children = new ArrayList<>();

    Section(String source, String path, JsonNode node) {
        this.source = source;
        this.path = path;
        this.node = node;
    }

    public boolean has(String key) {
        known.add(key);
        return node.hasNonNull(key);
    }

    /** Fields of the standard that no model here needs. */
    void pass(String... keys) {
        known.addAll(List.of(keys));
    }

    public List<String> keys() {
        return node.properties().stream()
                .map(Map.Entry::getKey)
                .filter(node::hasNonNull)
                .toList();
    }

    public Section section(String key) {
        required(key);
        return optionalSection(key);
    }

    /** Empty if it is absent. */
    public Section optionalSection(String key) {
        if (has(key) && !node.path(key).isObject()) {
            throw wrong(key, "an object in braces");
        }
        Section child = new Section(source, path + key + " > ", node.path(key));
        children.add(child);
        return child;
    }

    String text(String key) {
        return required(key).asText();
    }

    public double number(String key, double min, double max) {
        JsonNode value = required(key);
        if (!value.isNumber() || !(value.doubleValue() >= min && value.doubleValue() <= max)) {
            throw wrong(key, "a number " + span(min, max));
        }
        return value.doubleValue();
    }

    public double number(String key, double fallback, double min, double max) {
        return has(key) ? number(key, min, max) : fallback;
    }

    /** Whether it is 0, or an object with a 0 for each material. */
    boolean isZero(String key) {
        JsonNode value = node.path(key);
        Stream<JsonNode> parts =
                value.isObject() ? value.properties().stream().map(Map.Entry::getValue) : Stream.of(value);
        return parts.allMatch(part -> part.isNumber() && part.doubleValue() == 0);
    }

    /** A number, an expression or a table, whose values must be in range wherever x is from one end to the other. */
    DoubleUnaryOperator function(String key, double fromX, double toX, Range range) {
        DoubleUnaryOperator function = function(key);
        for (int i = 0; i < Parameters.SAMPLES; i++) {
            double x = fromX + (toX - fromX) * (i + 0.5) / Parameters.SAMPLES;
            double y = function.applyAsDouble(x);
            if (!range.contains(y)) {
                throw error(
                        key,
                        "is " + shown(y) + " at x = " + Places.number(x) + "; it must be " + range
                                + ". Check its unit.");
            }
        }
        return function;
    }

    private DoubleUnaryOperator function(String key) {
        JsonNode value = required(key);
        if (value.isNumber()) {
            double constant = value.doubleValue();
            return x -> constant;
        }
        if (value.isTextual()) {
            return Expression.parse(value.textValue(), complaint -> error(key, complaint));
        }
        if (!value.isObject()) {
            throw wrong(key, "a number, an expression in quotes, or a table {\"x\": [...], \"y\": [...]}");
        }
        return section(key).table();
    }

    public DoubleUnaryOperator table() {
        double[] xs = numbers("x");
        double[] ys = numbers("y");
        if (xs.length != ys.length) {
            throw error("y", "has " + ys.length + " values, but x has " + xs.length + "; give one for each.");
        }
        // The sort is stable, so an x that stands twice is a jump in the order written.
        int[] order = IntStream.range(0, xs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> xs[i]))
                .mapToInt(i -> i)
                .toArray();
        return joined(
                Arrays.stream(order).mapToDouble(i -> xs[i]).toArray(),
                Arrays.stream(order).mapToDouble(i -> ys[i]).toArray());
    }

    private static DoubleUnaryOperator joined(double[] xs, double[] ys) {
        return x -> {
            int found = Arrays.binarySearch(xs, x);
            int above = -found - 1;
            if (found >= 0 || above == 0 || above == xs.length) {
                return ys[found >= 0 ? found : Math.max(0, above - 1)];
            }
            double width = xs[above] - xs[above - 1];
            return ys[above - 1] + (ys[above] - ys[above - 1]) * (x - xs[above - 1]) / width;
        };
    }

    public double[] numbers(String key) {
        JsonNode list = required(key);
        if (!list.isArray() || list.isEmpty() || list.size() > MAX_POINTS) {
            throw wrong(key, "a list of 1 to " + MAX_POINTS + " numbers");
        }
        double[] values = new double[list.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = list.get(i).doubleValue();
            if (!list.get(i).isNumber() || !Double.isFinite(values[i])) {
                throw error(
                        key,
                        "has " + Places.shorten(list.get(i).toString()) + " at position " + (i + 1)
                                + "; it must be a finite number.");
            }
        }
        return values;
    }

    /** A misspelt field that is optional would silently take its default, so it is refused. */
    void checkUnknown(Consumer<String> warnings) {
        for (String key : keys()) {
            if (!known.contains(key)) {
                Optional<String> meant = known.stream()
                        .filter(other -> !node.has(other) && resembles(key, other))
                        .findFirst();
                if (meant.isPresent()) {
                    throw misspelt(key, meant.get());
                }
                warnings.accept(place(key) + " is not a field of BPX 0.1 to 1.1, and is ignored");
            }
        }
        children.forEach(child -> child.checkUnknown(warnings));
    }

    private static boolean resembles(String written, String field) {
        return withoutUnit(written).equals(withoutUnit(field))
                || (field.length() > 1
                        && Spelling.nearest(withoutUnit(written), List.of(withoutUnit(field)))
                                .isPresent());
    }

    private static String withoutUnit(String key) {
        int unit = key.indexOf('[');
        return (unit < 0 ? key : key.substring(0, unit)).strip().toLowerCase(Locale.ROOT);
    }

    public JsonNode required(String key) {
        if (has(key)) {
            return node.path(key);
        }
        throw keys().stream()
                .filter(other -> !known.contains(other) && withoutUnit(other).equals(withoutUnit(key)))
                .findFirst()
                .map(other -> misspelt(other, key))
                .orElseGet(() -> error(key, "is missing; add it."));
    }

    private InputException misspelt(String key, String meant) {
        return error(key, "is not a BPX field; did you mean \"" + meant + "\"?");
    }

    public InputException error(String key, String complaint) {
        return new InputException(place(key) + " " + complaint);
    }

    public String place(String key) {
        return source + ": " + path + (known.contains(key) ? key : Places.shorten(key));
    }

    public InputException wrong(String key, String wanted) {
        return error(key, "is " + Places.shorten(node.path(key).toString()) + "; it must be " + wanted + ".");
    }

    private static String span(double min, double max) {
        return "from " + shown(min) + " to " + shown(max);
    }

    private static String shown(double value) {
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-4 && size < 1e7)
                ? Places.number(value)
                : String.format(Locale.ROOT, "%.3g", value);
    }
}
