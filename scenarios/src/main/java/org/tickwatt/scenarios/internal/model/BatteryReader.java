package org.tickwatt.scenarios.internal.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.controllers.internal.Rebalancing;
import org.tickwatt.controllers.internal.SolveTime;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.settings.Settings;

/** Reads {@code batteries}. The members of a group share one reading, unless an event names one of them. */
final class BatteryReader {
    private static final int MAX_BATTERIES = 10_000;
    private static final int MAX_NAME_CHARS = 100;

    private final Iso iso;
    private final Events events;
    private final Plugins plugins;

    BatteryReader(Iso iso, Events events, Plugins plugins) {
        this.iso = iso;
        this.events = events;
        this.plugins = plugins;
    }

    List<BatterySpec> read(ConfigSettings batteries) {
        List<BatterySpec> all = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (String group : batteries.keys()) {
            if (group.isBlank()
                    || !group.equals(group.strip())
                    || group.length() > MAX_NAME_CHARS
                    || group.chars().anyMatch(Character::isISOControl)) {
                throw batteries.error(
                        group,
                        "is no name: use up to " + MAX_NAME_CHARS
                                + " characters on one line, with no space at the ends.");
            }
            ConfigSettings settings = batteries.section(group);
            int count = (int) settings.integer("count", 1, 1, MAX_BATTERIES);
            if (all.size() + count > MAX_BATTERIES) {
                throw settings.error("count", "takes the scenario past the limit of " + MAX_BATTERIES + " batteries.");
            }
            BatteryModel model = BatteryModel.read(settings, plugins.plants());
            Written written = new Written(settings, model);
            Scripted shared = written.over(List.of(List.of("batteries", group)));
            Map<String, Scripted> members = new LinkedHashMap<>();
            warnIfAlwaysLate(shared, settings);
            warnIfScoreIsIgnored(shared, settings);
            for (int i = 1; i <= count; i++) {
                String name = count == 1 ? group : group + "-" + i;
                if (!names.add(name)) {
                    throw batteries.error(group, "makes a second battery named " + name + ".");
                }
                List<String> own = List.of("batteries", name);
                Scripted member = count > 1 && events.touch(own)
                        ? written.over(List.of(List.of("batteries", group), own))
                        : shared;
                members.put(name, member);
                requireRecord(name, member, settings);
            }
            PlantSpec plant = PlantSpec.read(settings, model, telemetryInterval(members.values()));
            Economics economics = Economics.read(settings.section("economics"));
            int number = 0;
            for (Map.Entry<String, Scripted> entry : members.entrySet()) {
                Scripted member = entry.getValue();
                all.add(new BatterySpec(
                        entry.getKey(),
                        ++number,
                        plant,
                        economics,
                        member.rounds(),
                        member.controller(),
                        member.online(),
                        member.links()));
            }
        }
        return List.copyOf(all);
    }

    /** A group has one telemetry interval, so its default must serve the member that rebalances most often. */
    private static Duration telemetryInterval(Collection<Scripted> members) {
        long micros = members.stream()
                .flatMap(member -> member.controller().values().stream())
                .flatMap(spec -> spec.rebalancing().stream())
                .mapToLong(Rebalancing::intervalMicros)
                .min()
                .orElse(Time.HOUR);
        return Duration.ofNanos(1000 * micros);
    }

    /** The settings that events can change. */
    private record Scripted(
            Rounds rounds,
            Timeline<ControllerSpec> controller,
            Timeline<Boolean> online,
            Map<LinkKind, Timeline<LinkSpec>> links) {}

    private final class Written {
        private final ConfigSettings settings;
        private final BatteryModel model;
        private final ControllerSpec controller;
        private final Map<LinkKind, LinkSpec> links;
        private final boolean online;

        Written(ConfigSettings settings, BatteryModel model) {
            this.settings = settings;
            this.model = model;
            controller = controller(settings, model);
            links = links(settings);
            online = settings.flag("online", true);
        }

        Scripted over(List<List<String>> paths) {
            Timeline<ControllerSpec> controllers =
                    events.of(settings, paths, "controller", controller, changed -> controller(changed, model));
            Stretch replan = controller.brief().replan();
            if (controllers.values().stream()
                    .anyMatch(spec -> !spec.brief().replan().equals(replan))) {
                throw settings.section("controller")
                        .error("replan", "cannot change during a run; give every event's controller the same.");
            }
            Timeline<Map<LinkKind, LinkSpec>> allLinks =
                    events.of(settings, paths, "links", links, BatteryReader::links);
            Map<LinkKind, Timeline<LinkSpec>> byKind = new EnumMap<>(LinkKind.class);
            for (LinkKind kind : LinkKind.values()) {
                byKind.put(kind, allLinks.map(specs -> Objects.requireNonNull(specs.get(kind))));
            }
            long pricesAdvanceMicros = Objects.requireNonNull(byKind.get(LinkKind.PRICES)).values().stream()
                    .mapToLong(link -> link.delay().highMicros())
                    .max()
                    .orElseThrow();
            return new Scripted(
                    new Rounds(iso, replan, controllers.map(ControllerSpec::terms), pricesAdvanceMicros),
                    controllers,
                    events.of(settings, paths, "online", online, changed -> changed.flag("online", true)),
                    byKind);
        }
    }

    private ControllerSpec controller(ConfigSettings battery, BatteryModel model) {
        ConfigSettings settings = battery.section("controller");
        return Plugins.configure(
                plugins.controllers(),
                ControllerProvider::type,
                settings,
                "high-fidelity",
                provider -> ControllerSpec.read(settings, provider, iso, model));
    }

    private static Map<LinkKind, LinkSpec> links(Settings battery) {
        Map<LinkKind, LinkSpec> links = new EnumMap<>(LinkKind.class);
        for (LinkKind kind : LinkKind.values()) {
            links.put(kind, LinkSpec.read(battery.section("links").section(Spelling.of(kind))));
        }
        return links;
    }

    private void warnIfAlwaysLate(Scripted battery, Settings settings) {
        Timeline<LinkSpec> offers = Objects.requireNonNull(battery.links().get(LinkKind.OFFER));
        long offerMicros = LinkSpec.channel(offers).minDelayMicros();
        long spare = battery.controller().values().stream()
                .mapToLong(spec -> spec.terms().leadMicros()
                        - spec.solveTime().minMicros()
                        - offerMicros
                        - battery.rounds().usualLeadMicros())
                .max()
                .orElseThrow();
        // A random time is all but never at its least.
        boolean random = battery.controller().values().stream()
                        .noneMatch(spec -> spec.solveTime().isFixed())
                || offers.values().stream().noneMatch(link -> link.delay().isFixed());
        // A controller that plans more often than blocks begin may have time to spare.
        boolean tight = battery.rounds().usualLeadMicros() == iso.rules().gate().aheadMicros()
                && iso.rules().gate() instanceof Gate.Ahead
                && battery.controller().at(0).brief().replan().micros()
                        <= iso.grid().blockMicros();
        if (tight && (spare < 0 || (spare == 0 && random))) {
            settings.warn(
                    "no offer can ever be on time: controller.lead must cover iso.gate-closure, the solve time and"
                            + " the offer link's delay");
        }
    }

    private void warnIfScoreIsIgnored(Scripted battery, Settings settings) {
        boolean impaired = Stream.of(LinkKind.SIGNAL, LinkKind.METER)
                .flatMap(kind -> Objects.requireNonNull(battery.links().get(kind)).values().stream())
                .anyMatch(link -> !link.isIdeal());
        if (impaired && !iso.rules().pay().paysForPerformance()) {
            settings.warn(
                    "a late or lost signal or reading lowers the score, but iso.settlement = capacity pays in full whatever that is; pjm-2012 and pjm-2025 pay by it");
        }
    }

    private static void requireRecord(String name, Scripted spec, Settings settings) {
        if (spec.controller().at(0).solveTime() instanceof SolveTime.Recorded record && !record.knows(name)) {
            throw settings.section("controller")
                    .error("solve-time", "names " + record.file() + ", which has no solve of " + name + ".");
        }
    }
}
