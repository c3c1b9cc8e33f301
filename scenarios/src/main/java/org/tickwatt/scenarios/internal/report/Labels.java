package org.tickwatt.scenarios.internal.report;

import com.typesafe.config.ConfigException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.settings.InputException;

/** Short names for a sweep's keys and values that still tell them apart. */
final class Labels {
    private static final int MAX_CHARS = 40;

    private Labels() {}

    /** The shortest ends of the keys that differ, and at least two words of a nested key's. */
    static List<String> ofKeys(List<String> keys) {
        return keys.stream()
                .map(key -> {
                    String[] words =
                            key.replaceFirst("^(batteries|aggregators)\\.", "").split("\\.", -1);
                    for (int from = Math.max(0, words.length - 2); from >= 0; from--) {
                        String end = String.join(".", Arrays.asList(words).subList(from, words.length));
                        if (keys.stream()
                                        .filter(other -> other.equals(end) || other.endsWith("." + end))
                                        .count()
                                == 1) {
                            return end;
                        }
                    }
                    return key;
                })
                .toList();
    }

    /** An object is named by its type, and by as few of its other keys as tell it from the rest. */
    static List<String> ofValues(List<String> values) {
        List<SortedMap<String, String>> objects =
                values.stream().map(Labels::entries).toList();
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            labels.add(objects.get(i).isEmpty() ? values.get(i) : label(objects.get(i), objects));
        }
        List<String> cut = labels.stream()
                .map(label ->
                        label.length() > MAX_CHARS ? "…" + label.substring(label.length() - MAX_CHARS + 1) : label)
                .toList();
        return new HashSet<>(cut).size() == cut.size()
                ? cut
                : IntStream.range(0, cut.size())
                        .mapToObj(i -> "#" + (i + 1) + " " + cut.get(i))
                        .toList();
    }

    private static String label(SortedMap<String, String> own, List<SortedMap<String, String>> all) {
        List<String> parts = new ArrayList<>();
        List<SortedMap<String, String>> alike = new ArrayList<>(all);
        alike.removeIf(other -> other.isEmpty() || other.equals(own));
        if (own.containsKey("type")) {
            parts.add(own.get("type"));
            alike.removeIf(other -> !Objects.equals(other.get("type"), own.get("type")));
        }
        own.forEach((key, value) -> {
            if (alike.removeIf(other -> !value.equals(other.get(key)))) {
                parts.add(key + "=" + value);
            }
        });
        return parts.isEmpty() ? own.firstKey() + "=" + own.get(own.firstKey()) : String.join(" ", parts);
    }

    /** Empty for a value that is no object. */
    private static SortedMap<String, String> entries(String value) {
        SortedMap<String, String> entries = new TreeMap<>();
        try {
            if (value.matches("(?s).*[={].*") && !value.startsWith("[")) {
                Hocon.parseText(value, "value", warning -> {})
                        .entrySet()
                        .forEach(entry -> entries.put(
                                entry.getKey(), String.valueOf(entry.getValue().unwrapped())));
            }
            return entries;
        } catch (InputException | ConfigException notAnObject) {
            return new TreeMap<>();
        }
    }
}
