package org.tickwatt.inputs.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Which keys of one object were asked about, which were read, and what the resolved scenario says for each. */
final class KeyLedger {
    private final Set<String> asked = new TreeSet<>();
    private final Set<String> accepted = new HashSet<>();
    /** Suppliers, since a section's own keys are read after the section is. */
    private final Map<String, Supplier<?>> resolved = new TreeMap<>();
    /** The first answers of {@link #isTaken}, which stand if the settings are read again. */
    private final Map<String, Boolean> taken = new HashMap<>();

    void ask(String key) {
        asked.add(key);
    }

    boolean wasAsked(String key) {
        return asked.contains(key);
    }

    /** Sorted. */
    List<String> askedBesides(String key) {
        return asked.stream().filter(other -> !other.equals(key)).toList();
    }

    /** The key will not be refused as unknown. */
    void accept(String key) {
        accepted.add(key);
    }

    boolean isAccepted(String key) {
        return accepted.contains(key);
    }

    boolean isTaken(String key) {
        return taken.computeIfAbsent(key, accepted::contains);
    }

    void resolve(String key, Supplier<?> value) {
        ask(key);
        accept(key);
        resolved.put(key, value);
    }

    void leaveOut(String key) {
        accept(key);
        resolved.remove(key);
    }

    Map<String, Object> resolved() {
        Map<String, Object> values = new TreeMap<>();
        resolved.forEach((key, value) -> values.put(key, value.get()));
        return values;
    }
}
