package org.tickwatt.scenarios.internal.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** A queue that links share. Events can change its terms. */
public record NetworkSpec(String name, Timeline<Terms> terms) {
    /** How many messages may wait, beside the one that is being sent. */
    public record Terms(double messagesPerSecond, int queue) {
        public double serviceMicros() {
            return Time.SECOND / messagesPerSecond;
        }
    }

    /** By name. */
    static Map<String, NetworkSpec> readAll(ConfigSettings root, Events events) {
        Map<String, NetworkSpec> all = new TreeMap<>();
        if (root.has("networks")) {
            ConfigSettings networks = root.section("networks");
            for (String name : networks.keys()) {
                Function<Settings, Terms> reader = parent -> terms(parent.section(name));
                all.put(
                        name,
                        new NetworkSpec(
                                name,
                                events.of(
                                        networks, List.of(List.of("networks")), name, reader.apply(networks), reader)));
            }
        }
        return all;
    }

    private static Terms terms(Settings settings) {
        return new Terms(settings.number("messages-per-s", 100, Range.between(1e-3, 1e6)), (int)
                settings.integer("queue", 1000, 0, 10_000_000));
    }

    /** The time through an empty queue. */
    long leastMicros() {
        return (long)
                terms.values().stream().mapToDouble(Terms::serviceMicros).min().orElseThrow();
    }

    /** The time through a full one. */
    long mostMicros() {
        return (long) Math.ceil(terms.values().stream()
                .mapToDouble(own -> (own.queue() + 1) * own.serviceMicros())
                .max()
                .orElseThrow());
    }
}
