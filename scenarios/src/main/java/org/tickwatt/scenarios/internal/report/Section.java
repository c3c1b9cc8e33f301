package org.tickwatt.scenarios.internal.report;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tickwatt.inputs.internal.Hocon;

/** An object of a stored scenario. Any version may have written it, so every key may be missing. */
record Section(ConfigObject object) {
    private static final Section EMPTY = new Section(ConfigFactory.empty().root());

    boolean has(String key) {
        return value(key).isPresent();
    }

    private Optional<ConfigValue> value(String key) {
        return Optional.ofNullable(object.get(key)).filter(value -> value.valueType() != ConfigValueType.NULL);
    }

    boolean hasSection(String key) {
        return object.get(key) instanceof ConfigObject;
    }

    Section section(String key) {
        return object.get(key) instanceof ConfigObject inner ? new Section(inner) : EMPTY;
    }

    /** The objects within, by their keys. */
    SortedMap<String, Section> sections() {
        SortedMap<String, Section> sections = new TreeMap<>();
        object.keySet().stream().filter(this::hasSection).forEach(key -> sections.put(key, section(key)));
        return sections;
    }

    List<Section> list(String key) {
        return object.get(key) instanceof ConfigList list
                ? list.stream()
                        .filter(ConfigObject.class::isInstance)
                        .map(item -> new Section((ConfigObject) item))
                        .toList()
                : List.of();
    }

    /** A value of any kind in a few words, with files by their names alone. */
    String words(String key, String fallback) {
        return value(key).map(Section::words).orElse(fallback);
    }

    /** Whether the key is there, and neither zero nor off. */
    boolean isSet(String key) {
        return !List.of("", "0", "0s", "off", "false").contains(words(key, ""));
    }

    private static String words(ConfigValue value) {
        if (value instanceof ConfigObject object) {
            Section section = new Section(object);
            String type = section.words("type", "");
            // A program's command line is no part of what a page that is passed around should tell.
            String keys = object.keySet().stream()
                    .filter(key -> !key.equals("type") && !type.equals("process") && section.has(key))
                    .sorted()
                    .map(key -> key + " " + section.words(key, ""))
                    .collect(Collectors.joining(", "));
            return keys.isEmpty() ? type : (type + " (" + keys + ")").strip();
        }
        if (value instanceof ConfigList list) {
            return list.stream().map(Section::words).collect(Collectors.joining(", "));
        }
        if (value.unwrapped() instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        return String.valueOf(value.unwrapped()).replaceFirst("^(/|[A-Za-z]:\\\\)(.*[/\\\\])?", "");
    }

    static Section parse(String text) {
        return new Section(Hocon.resolve(Hocon.parseText(text, "scenario", warning -> {}), "scenario")
                .root());
    }
}
