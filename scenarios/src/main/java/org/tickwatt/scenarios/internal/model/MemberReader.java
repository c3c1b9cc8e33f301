package org.tickwatt.scenarios.internal.model;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.GridSpec;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.market.protocol.TapSource;
import org.tickwatt.settings.Settings;

/** Reads what batteries and agents have in common, and {@code agents}. */
final class MemberReader {
    /** Those that an agent of any type has. */
    static final List<String> AGENT_KEYS = List.of("lead", "replan", "links", "economics", "area");

    private static final int MAX_NAME_CHARS = 100;

    private final Iso iso;
    private final Optional<GridSpec> grid;
    private final Events events;
    private final Map<String, NetworkSpec> networks;
    private final TapReader taps;
    private final Set<String> names = new HashSet<>();

    MemberReader(Iso iso, Optional<GridSpec> grid, Events events, Map<String, NetworkSpec> networks, TapReader taps) {
        this.grid = grid;
        this.iso = iso;
        this.events = events;
        this.networks = networks;
        this.taps = taps;
    }

    /** Whether an event or a tap sets the member at this path apart from its group. */
    boolean standsOut(List<String> path) {
        return taps.names(path.get(1)) || events.touch(path);
    }

    /** Takes a name that the key of a group gives. */
    void claim(String name, ConfigSettings parent, String key) {
        if (key.isBlank()
                || !key.equals(key.strip())
                || key.length() > MAX_NAME_CHARS
                || key.chars().anyMatch(Character::isISOControl)) {
            throw parent.error(
                    key,
                    "is no name: use up to " + MAX_NAME_CHARS + " characters on one line, with no space at the ends.");
        }
        if (!names.add(name)) {
            throw parent.error(key, "makes a second battery named " + name + ".");
        }
    }

    List<AgentSpec> agents(ConfigSettings agents, Plugins plugins) {
        List<AgentSpec> all = new ArrayList<>();
        for (String name : agents.keys()) {
            claim(name, agents, name);
            ConfigSettings settings = agents.section(name);
            if (settings.has("parameters") && !settings.has("type")) {
                throw agents.error(
                        name,
                        "has parameters but no type; give it one, such as process, or in Python pass it by this name"
                                + " in agents={...}.");
            }
            Stretch replan = Stretch.read(settings, "replan", iso.grid());
            long leadMicros = Gate.aheadMicros(settings, "lead", Rounds.usualLeadMicros(iso, replan));
            Timeline<Rounds.Terms> terms = Timeline.constant(new Rounds.Terms(leadMicros, replan, false, false));
            MemberSpec agent =
                    read(name, settings, List.of(List.of("agents", name)), replan, terms, Timeline.constant(true));
            new ScoreWarnings(iso, agent).tellOfAgent(settings);
            Stream.of(LinkKind.TELEMETRY, LinkKind.SETPOINT, LinkKind.FREQUENCY)
                    .filter(kind -> settings.has("type") && !LinkSpec.isIdeal(agent.link(kind)))
                    .forEach(kind ->
                            settings.warn("an agent of a type is one participant, and nothing travels on its link "
                                    + Spelling.of(kind)));
            all.add(new AgentSpec(
                    agent, settings.has("type") ? Optional.of(OwnTypes.agent(settings, plugins)) : Optional.empty()));
        }
        return all;
    }

    /** The {@code paths} are those by which events may name it. */
    MemberSpec read(
            String name,
            ConfigSettings settings,
            List<List<String>> paths,
            Stretch replan,
            Timeline<Rounds.Terms> terms,
            Timeline<Boolean> online) {
        return read(name, settings, paths, replan, terms, online, LinkKind.OF_RESOURCE);
    }

    /** An aggregator's member, which takes part in no round. */
    MemberSpec ofFleet(String name, ConfigSettings settings, List<List<String>> paths, Timeline<Boolean> online) {
        Timeline<Rounds.Terms> terms = Timeline.constant(new Rounds.Terms(0, Stretch.HOUR, false, false));
        return read(name, settings, paths, Stretch.HOUR, terms, online, LinkKind.OF_FLEET_MEMBER);
    }

    private MemberSpec read(
            String name,
            ConfigSettings settings,
            List<List<String>> paths,
            Stretch replan,
            Timeline<Rounds.Terms> terms,
            Timeline<Boolean> online,
            Set<LinkKind> kinds) {
        Map<LinkKind, TapSource> tapped =
                taps.of(paths.stream().map(path -> path.get(1)).toList(), kinds);
        Timeline<Map<LinkKind, LinkSpec>> allLinks = events.of(
                settings, paths, "links", links(settings, kinds, tapped), changed -> links(changed, kinds, tapped));
        Map<LinkKind, Timeline<LinkSpec>> byKind = new EnumMap<>(LinkKind.class);
        for (LinkKind kind : LinkKind.values()) {
            byKind.put(kind, allLinks.map(specs -> Objects.requireNonNull(specs.get(kind))));
        }
        long pricesAdvanceMicros = Objects.requireNonNull(byKind.get(LinkKind.PRICES)).values().stream()
                .mapToLong(LinkSpec::allowanceMicros)
                .max()
                .orElseThrow();
        return new MemberSpec(
                name,
                new Rounds(iso, replan, terms, pricesAdvanceMicros),
                online,
                byKind,
                Economics.read(settings.section("economics")),
                ConfigSettings.isTaken(settings, "area") ? OptionalInt.empty() : GridSpec.areaOf(settings, grid));
    }

    private Map<LinkKind, LinkSpec> links(Settings member, Set<LinkKind> kinds, Map<LinkKind, TapSource> tapped) {
        Map<LinkKind, LinkSpec> links = new EnumMap<>(LinkKind.class);
        Settings all = member.section("links");
        for (LinkKind kind : LinkKind.values()) {
            String key = Spelling.of(kind);
            if (!kinds.contains(kind) && all.keys().contains(key)) {
                throw all.error(
                        key,
                        kind == LinkKind.COMMAND
                                ? "is a link of an aggregator's members; set it for the batteries that are member-of one."
                                : "is a link of the aggregator; a member has only command and telemetry.");
            }
            links.put(
                    kind,
                    kinds.contains(kind)
                            ? LinkSpec.read(all.section(key), Optional.ofNullable(tapped.get(kind)), networks)
                            : LinkSpec.IDEAL);
        }
        return links;
    }
}
