package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Durations;

/**
 * Something that the scenario has happen at a set time: one of its events, a trip, an outage or an installation.
 *
 * @param untilS null if it lasts for good
 */
record ScriptedEvent(double atS, @Nullable Double untilS, String what, boolean trip) {
    /** In the order of their times. */
    static List<ScriptedEvent> allOf(Section root) {
        List<ScriptedEvent> events = new ArrayList<>();
        root.list("events").forEach(event -> of(event, changes(event), false).ifPresent(events::add));
        root.section("grid").section("areas").sections().forEach((name, area) -> addTrips(area, " in " + name, events));
        Section iso = root.section("iso");
        addTrips(iso.section("signal"), "", events);
        iso.section("services").sections().values().forEach(service -> addTrips(service.section("signal"), "", events));
        Assumptions.owners(root).forEach((name, owner) -> {
            owner.section("links")
                    .sections()
                    .forEach((kind, link) -> link.list("outages")
                            .forEach(outage -> of(outage, "the " + kind + " link of " + name + " is out", false)
                                    .ifPresent(events::add)));
            seconds(owner, "installed")
                    .filter(seconds -> seconds > 0)
                    .ifPresent(seconds -> events.add(new ScriptedEvent(seconds, null, name + " is installed", false)));
        });
        return events.stream()
                .distinct()
                .sorted(Comparator.comparingDouble(ScriptedEvent::atS))
                .toList();
    }

    private static void addTrips(Section area, String where, List<ScriptedEvent> events) {
        area.list("trips")
                .forEach(trip -> of(trip, "a trip of " + trip.words("mw", "") + " MW" + where, true)
                        .ifPresent(events::add));
    }

    private static String changes(Section event) {
        return Stream.concat(changes(event.section("set"), " = "), changes(event.section("scale"), " × "))
                .collect(Collectors.joining("; "));
    }

    private static Stream<String> changes(Section keys, String sign) {
        return keys.object().keySet().stream().sorted().map(key -> key + sign + keys.words(key, "null"));
    }

    private static Optional<ScriptedEvent> of(Section span, String what, boolean trip) {
        return seconds(span, "at")
                .map(at -> new ScriptedEvent(at, seconds(span, "until").orElse(null), what, trip));
    }

    private static Optional<Double> seconds(Section section, String key) {
        return Durations.parseSeconds(section.words(key, ""));
    }
}
