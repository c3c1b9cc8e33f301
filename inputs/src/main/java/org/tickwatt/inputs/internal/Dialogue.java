package org.tickwatt.inputs.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.ConfigValue;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.settings.Settings;

/** Tickwatt's side of the line protocol, for every role. The peer starts at the first request. */
public final class Dialogue implements AutoCloseable {
    public static final int PROTOCOL = 1;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final Supplier<Peer> starter;
    private @Nullable Peer peer;
    private @Nullable ObjectNode unsentGreeting;
    private boolean closed;

    /** The caller must {@link #open} it. */
    public Dialogue(Supplier<Peer> starter) {
        this.starter = starter;
    }

    /** One that opens itself before the first request. */
    Dialogue(Supplier<Peer> starter, ObjectNode greeting) {
        this(starter);
        unsentGreeting = greeting;
    }

    public static ObjectNode request(String type) {
        return JSON.createObjectNode().put("type", type);
    }

    /** A request at a virtual time. */
    public static ObjectNode request(String type, long nowMicros) {
        return request(type).put("time_s", seconds(nowMicros));
    }

    public static double seconds(long micros) {
        return (double) micros / 1e6;
    }

    /** An array as base64 of little-endian 64-bit floats, which both sides read far faster than a list. */
    public static String packed(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    /** The first request, with the user's own {@code parameters} from these settings. */
    public static ObjectNode greeting(String role, Settings settings) {
        if (settings.has("parameters") && !settings.hasSection("parameters")) {
            throw settings.error("parameters", "must be an object in braces, such as { gain = 2 }.");
        }
        ObjectNode greeting = request("open").put("protocol", PROTOCOL).put("role", role);
        return greeting.set(
                "parameters",
                ((ConfigSettings) settings)
                        .raw("parameters")
                        .map(ConfigValue::unwrapped)
                        .<JsonNode>map(JSON::valueToTree)
                        .orElseGet(JSON::createObjectNode));
    }

    /** Sends the greeting, and refuses a peer of another version. */
    public Answer open(ObjectNode greeting) {
        Answer answer = ask(greeting);
        if (!answer.has("protocol") || answer.number("protocol") != PROTOCOL) {
            throw answer.wrong(
                    "its first answer must be {\"protocol\": " + PROTOCOL + "}, the version that this Tickwatt speaks");
        }
        return answer;
    }

    public Answer ask(ObjectNode request) {
        ObjectNode greeting = unsentGreeting;
        if (greeting != null) {
            unsentGreeting = null;
            open(greeting).only(List.of("protocol"));
        }
        Peer other = peer();
        String line;
        JsonNode parsed;
        try {
            line = other.ask(JSON.writeValueAsString(request));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
        try {
            parsed = JSON.readTree(line);
        } catch (JsonProcessingException e) {
            parsed = JSON.missingNode();
        }
        if (!parsed.isObject()) {
            throw other.failure("answered " + Places.quote(line)
                    + ", which is not a JSON object. Anything but its answers belongs on standard error");
        }
        if (parsed.hasNonNull("error")) {
            JsonNode error = parsed.get("error");
            throw other.failure(
                    "reported: " + (error.isTextual() ? error.asText().strip() : error));
        }
        return new Answer(parsed, why -> other.failure("answered " + Places.quote(line) + ", but " + why));
    }

    private synchronized Peer peer() {
        if (closed) {
            throw new IllegalStateException("the run has ended");
        }
        if (peer == null) {
            peer = starter.get();
        }
        return peer;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (peer != null) {
            peer.close();
        }
    }
}
