package org.tickwatt.inputs.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/** An object in a peer's answer. A null counts as absent, and every complaint names the peer and quotes its line. */
public final class Answer {
    /** No power, price or state is larger, and sums of such numbers stay finite. */
    private static final double LARGEST = 1e9;

    private final JsonNode object;
    private final Function<String, IllegalStateException> complaint;

    Answer(JsonNode object, Function<String, IllegalStateException> complaint) {
        this.object = object;
        this.complaint = complaint;
    }

    /** An error to throw. */
    public IllegalStateException wrong(String why) {
        return complaint.apply(why);
    }

    /** Refuses any other key, since a misspelt one would silently count as zero. */
    public Answer only(List<String> keys) {
        object.fieldNames().forEachRemaining(key -> {
            if (!keys.contains(key)) {
                throw wrong(Places.quote(key) + " is no key of this answer"
                        + Spelling.hint(key, keys).replaceFirst("\\.$", ""));
            }
        });
        return this;
    }

    public boolean has(String key) {
        return object.hasNonNull(key);
    }

    public JsonNode get(String key) {
        if (!has(key)) {
            throw wrong(key + " is missing");
        }
        return object.get(key);
    }

    public Answer object(String key) {
        if (!get(key).isObject()) {
            throw wrong(key + " must be an object");
        }
        return new Answer(get(key), complaint);
    }

    public double number(String key) {
        return number(key, get(key));
    }

    /** A value that stands under {@code key}, perhaps within a list. */
    public double number(String key, JsonNode value) {
        if (!value.isNumber() || !(Math.abs(value.asDouble()) <= LARGEST)) {
            throw wrong(key + " has " + Places.shorten(value.toString()) + " where a number from -1e9 to 1e9 belongs");
        }
        return value.asDouble();
    }

    /** So many numbers, as a list or {@link Dialogue#packed}. */
    public double[] numbers(String key, int count) {
        double[] values = anyNumbers(key);
        if (values.length != count) {
            throw wrong(key + " has " + values.length + " numbers where " + count + " belong");
        }
        for (int i = 0; i < count; i++) {
            if (!(Math.abs(values[i]) <= LARGEST)) {
                throw wrong(key + "[" + i + "] is " + values[i] + " where a number from -1e9 to 1e9 belongs");
            }
        }
        return values;
    }

    /** For a caller that judges their count and size itself. */
    public double[] anyNumbers(String key) {
        JsonNode given = get(key);
        return given.isTextual()
                ? unpacked(key, given.asText())
                : list(key).stream().mapToDouble(value -> number(key, value)).toArray();
    }

    private double[] unpacked(String key, String text) {
        ByteBuffer bytes;
        try {
            bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text)).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IllegalArgumentException notBase64) {
            bytes = null;
        }
        if (bytes == null || bytes.remaining() % Double.BYTES != 0) {
            throw wrong(key + " must be a list of numbers, or base64 of 64-bit floats");
        }
        double[] values = new double[bytes.remaining() / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    public List<JsonNode> list(String key) {
        if (!get(key).isArray()) {
            throw wrong(key + " must be a list");
        }
        List<JsonNode> items = new ArrayList<>();
        get(key).forEach(items::add);
        return items;
    }

    /** A list of objects, which is empty if the key is absent. */
    public List<Answer> objects(String key) {
        List<JsonNode> items = has(key) ? list(key) : List.of();
        if (!items.stream().allMatch(JsonNode::isObject)) {
            throw wrong(key + " must be a list of objects");
        }
        return items.stream().map(item -> new Answer(item, complaint)).toList();
    }

    public OptionalDouble optional(String key) {
        return has(key) ? OptionalDouble.of(number(key)) : OptionalDouble.empty();
    }

    public boolean flag(String key) {
        if (has(key) && !get(key).isBoolean()) {
            throw wrong(key + " must be true or false");
        }
        return has(key) && get(key).asBoolean();
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        if (!has(key)) {
            return fallback;
        }
        Class<E> type = fallback.getDeclaringClass();
        return Spelling.constant(type, get(key).asText())
                .orElseThrow(() -> wrong(key + " must be one of " + String.join(", ", Spelling.ofAll(type))));
    }
}
