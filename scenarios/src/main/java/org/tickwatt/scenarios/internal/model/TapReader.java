package org.tickwatt.scenarios.internal.model;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.protocol.TapSource;
import org.tickwatt.settings.Settings;

/** Reads {@code taps}. It stands apart from the links, so that no event or sweep that replaces those can drop a tap unseen. */
final class TapReader {
    private final Optional<ConfigSettings> taps;
    private final Plugins plugins;
    private final Set<String> asked = new TreeSet<>();

    TapReader(ConfigSettings root, Plugins plugins) {
        taps = root.has("taps") ? Optional.of(root.section("taps")) : Optional.empty();
        this.plugins = plugins;
    }

    boolean names(String member) {
        asked.add(member);
        return taps.filter(all -> all.has(member)).isPresent();
    }

    /** The {@code names} are a group's, and perhaps then one member's, whose own tap takes the place of the group's. */
    Map<LinkKind, TapSource> of(List<String> names, Set<LinkKind> kinds) {
        Map<LinkKind, TapSource> found = new EnumMap<>(LinkKind.class);
        for (String name : names) {
            if (names(name)) {
                ConfigSettings links = taps.orElseThrow().section(name);
                for (String key : links.keys()) {
                    found.put(kind(links, key, kinds), OwnTypes.tap(links.section(key), plugins));
                }
            }
        }
        return found;
    }

    private static LinkKind kind(Settings links, String key, Set<LinkKind> kinds) {
        return Spelling.constant(LinkKind.class, key)
                .filter(kinds::contains)
                .orElseThrow(() -> links.error(
                        key,
                        "is none of its links"
                                + Spelling.hint(
                                        key,
                                        kinds.stream()
                                                .map(Spelling::of)
                                                .sorted()
                                                .toList())));
    }

    /** Call once all members are read. */
    void refuseOthers() {
        taps.ifPresent(all -> all.keys().stream()
                .filter(name -> !asked.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw all.error(name, "names no battery, aggregator or agent" + Spelling.hint(name, asked));
                }));
    }
}
