package org.tickwatt.scenarios.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.market.protocol.Packet;
import org.tickwatt.market.protocol.Tap;
import org.tickwatt.scenarios.internal.model.TamperSpec;

/** The built-in tap. A message meets the settings that hold when it is sent. */
final class Tamper implements Tap {
    private final Timeline<TamperSpec> specs;
    private final long longestReplayMicros;
    /** By when they were sent. It listens from the start, so that an attack that an event switches on has something to replay. */
    private final NavigableMap<Long, Packet> heard = new TreeMap<>();

    Tamper(Timeline<TamperSpec> specs) {
        this.specs = specs;
        longestReplayMicros = specs.values().stream()
                .mapToLong(TamperSpec::replayMicros)
                .max()
                .orElseThrow();
    }

    @Override
    public List<Packet> pass(Packet packet) {
        TamperSpec spec = specs.at(packet.sentMicros());
        heard.put(packet.sentMicros(), packet);
        heard.headMap(sentBy(packet.sentMicros() - longestReplayMicros).sentMicros())
                .clear();
        Packet old = sentBy(packet.sentMicros() - spec.replayMicros());
        return List.of(replayed(old, packet).map(value -> spec.scale() * value + spec.bias()));
    }

    /** The last one by then, or else the first of all. */
    private Packet sentBy(long micros) {
        return Objects.requireNonNullElse(heard.floorEntry(micros), heard.firstEntry())
                .getValue();
    }

    /** Where the two differ in length, each label's values are matched from the last back; the rest stay as they are. */
    private static Packet replayed(Packet old, Packet packet) {
        if (old.labels().equals(packet.labels())) {
            return packet.withValues(old.values());
        }
        Map<String, Deque<Double>> byLabel = new HashMap<>();
        for (int i = 0; i < old.values().size(); i++) {
            byLabel.computeIfAbsent(old.labels().get(i), label -> new ArrayDeque<>())
                    .add(old.values().get(i));
        }
        List<Double> values = new ArrayList<>(packet.values());
        for (int i = values.size() - 1; i >= 0; i--) {
            Deque<Double> left = byLabel.get(packet.labels().get(i));
            if (left != null && !left.isEmpty()) {
                values.set(i, left.removeLast());
            }
        }
        return packet.withValues(values);
    }
}
