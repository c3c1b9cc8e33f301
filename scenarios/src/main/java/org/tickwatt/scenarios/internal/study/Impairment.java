package org.tickwatt.scenarios.internal.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.scenarios.internal.model.Assignment;

/**
 * One way in which a battery, a group, an aggregator or an agent falls short of the ideal.
 *
 * @param section {@code batteries}, {@code aggregators} or {@code agents}
 * @param names by which events and taps can name the owner, or a battery of its group
 */
record Impairment(String section, String owner, Set<String> names, Kind kind) {
    /** What several kinds are taken together as, if there are too many. */
    enum Family {
        FORECASTS,
        MARKET_LINKS,
        CONTROL_LINKS,
        SIGNAL_LINKS,
        SOLVE_TIME,
        NOISE,
        INVERTER
    }

    /**
     * @param key its path within the owner's settings
     * @param ideal what removes it; null stands for the default
     */
    record Kind(List<String> key, @Nullable String ideal, Family family) {
        String name() {
            return ConfigUtil.joinPath(key);
        }
    }

    String name() {
        return ConfigUtil.joinPath(section, owner) + "." + kind.name();
    }

    /** The scenario must be resolved, lest the change reach whatever refers to this owner's settings. */
    Config removeFrom(Config scenario) {
        Config changed = Hocon.override(scenario, name(), ideal());
        if (kind.key().get(0).equals("links")) {
            for (String name : names) {
                changed = changed.withoutPath(
                        ConfigUtil.joinPath("taps", name, kind.key().get(1)));
            }
        }
        List<ConfigSettings> events =
                new Session().open(changed.root(), List.of()).items("events");
        return events.isEmpty()
                ? changed
                : changed.withValue(
                        "events",
                        ConfigValueFactory.fromIterable(
                                events.stream().map(this::removeFrom).toList()));
    }

    private ConfigValue ideal() {
        return ConfigValueFactory.fromAnyRef(kind.ideal(), "explain");
    }

    /** An event may set the key itself, a key within it, or a whole object around it. */
    private ConfigObject removeFrom(ConfigSettings event) {
        List<Assignment> all = Assignment.allOf(event.section("set"));
        if (all.stream().noneMatch(assignment -> isWithin(assignment) || isAround(assignment))) {
            return event.object();
        }
        ConfigObject set = ConfigValueFactory.fromMap(Map.of());
        for (Assignment assignment : all) {
            if (!isWithin(assignment)) {
                set = set.withValue(assignment.key(), isAround(assignment) ? cleared(assignment) : assignment.value());
            }
        }
        return event.object().withValue("set", set);
    }

    private boolean isWithin(Assignment assignment) {
        return isOwn(assignment) && startsWith(key(assignment), kind.key());
    }

    private boolean isAround(Assignment assignment) {
        return isOwn(assignment)
                && startsWith(kind.key(), key(assignment))
                && assignment.value() instanceof ConfigObject;
    }

    private ConfigValue cleared(Assignment around) {
        String inner = ConfigUtil.joinPath(
                kind.key().subList(key(around).size(), kind.key().size()));
        return Hocon.override(((ConfigObject) around.value()).toConfig(), inner, ideal())
                .root();
    }

    private boolean isOwn(Assignment assignment) {
        List<String> path = assignment.path();
        return path.size() > 2 && path.get(0).equals(section) && names.contains(path.get(1));
    }

    private static List<String> key(Assignment own) {
        return own.path().subList(2, own.path().size());
    }

    private static boolean startsWith(List<String> path, List<String> prefix) {
        return path.size() >= prefix.size() && path.subList(0, prefix.size()).equals(prefix);
    }
}
