package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.settings.InputException;

/** Finds a battery, a group or an aggregator by its name in a scenario that is not yet checked, to give it a script's code. */
public final class Whereabouts {
    private static final String NUMBER = "-[1-9]\\d{0,4}$";

    private final Config written;
    private final Set<String> groups;
    private final Set<String> aggregators;

    public Whereabouts(Draft draft) {
        written = draft.resolved();
        groups = draft.batteries();
        aggregators = Hocon.keysWithin(draft.config(), draft.name(), "aggregators");
    }

    public boolean isAggregator(String name) {
        return aggregators.contains(name);
    }

    /** The aggregators, and the batteries and groups that are no members. */
    public List<String> controlled() {
        return Stream.concat(groups.stream().filter(group -> aggregatorOf(group).isEmpty()), aggregators.stream())
                .toList();
    }

    private Optional<String> aggregatorOf(String group) {
        return at(path(group, AggregatorReader.MEMBER_OF), Config::getString).filter(aggregators::contains);
    }

    /** The name itself, unless it is one of a group's. In a scenario without batteries, any name is a new one. */
    public String group(String name) {
        if (groups.isEmpty() || groups.contains(name) || isAggregator(name)) {
            return name;
        }
        String group = name.replaceFirst(NUMBER, "");
        int count = groups.contains(group)
                ? at(path(group, "count"), Config::getInt).orElse(1)
                : 1;
        if (count > 1 && Integer.parseInt(name.substring(group.length() + 1)) <= count) {
            return group;
        }
        Set<String> all = new TreeSet<>(groups);
        all.addAll(aggregators);
        throw new InputException(
                Places.quote(name) + " names no battery or group of the scenario" + Spelling.hint(name, all));
    }

    public String path(String name, String... keys) {
        return ConfigUtil.joinPath(
                Stream.concat(Stream.of(isAggregator(name) ? "aggregators" : "batteries", name), Stream.of(keys))
                        .toList());
    }

    /** Empty if it is not of that type. A number may be written in quotes, as the scenario's own reader allows. */
    public <T> Optional<T> at(String path, BiFunction<Config, String, T> reader) {
        try {
            return written.hasPath(path) ? Optional.of(reader.apply(written, path)) : Optional.empty();
        } catch (ConfigException.WrongType e) {
            return Optional.empty();
        }
    }

    /** Sets a key in this scenario or a later form of it. Only an event can set one battery apart from its group. */
    public Draft set(Draft draft, ConfigValue value, String name, String... keys) {
        if (group(name).equals(name)) {
            return draft.with(path(name, keys), value);
        }
        String origin = value.origin().description();
        Map<String, Object> event = Map.of("at", "0s", "set", Map.of(path(name, keys), value));
        List<Object> events = new ArrayList<>(List.of(ConfigValueFactory.fromAnyRef(event, origin)));
        if (draft.resolved().root().get("events") instanceof ConfigList earlier) {
            events.addAll(earlier);
        }
        return draft.with("events", ConfigValueFactory.fromIterable(events, origin));
    }
}
