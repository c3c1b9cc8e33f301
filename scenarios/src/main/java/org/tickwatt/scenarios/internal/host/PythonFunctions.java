package org.tickwatt.scenarios.internal.host;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.controllers.internal.ProcessController;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Peer;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** The type of controller that stands for a Python function. It takes the place of the type that a scenario names. */
record PythonFunctions(
        String replaced, List<ControllerProvider> others, Function<String, Peer> peers, UnaryOperator<Strategy> manner)
        implements BuiltIn {
    private static final String TYPE = "python-function";
    private static final String PREFIX = TYPE + "-in-place-of-";
    private static final String ORIGIN = "controllers";
    private static final String NUMBER = "-[1-9]\\d{0,4}$";

    private record Remote(Source remote, UnaryOperator<Strategy> manner) implements Source {
        @Override
        public Strategy open(Post post) {
            return manner.apply(remote.open(post));
        }
    }

    static boolean isOne(ControllerSpec spec) {
        return spec.source() instanceof Remote;
    }

    /** At any time of the run, since events can change a controller. */
    static boolean decidesFor(BatterySpec battery) {
        return battery.controller().values().stream().anyMatch(PythonFunctions::isOne);
    }

    /** What the controller that gave way would have charged for a percent of fade. */
    static double fadePrice(Draft draft, String battery) {
        String group = draft.batteries().contains(battery) ? battery : battery.replaceFirst(NUMBER, "");
        return at(draft.resolved(), path(group, "fade-price"), Config::getDouble, (double)
                ControllerSpec.USUAL_FADE_USD_PER_PERCENT);
    }

    /** Each name is a battery's, a group's or *. A scenario without batteries gets those that are named. */
    static Draft install(
            Draft draft, List<String> names, Function<String, Peer> peers, UnaryOperator<Strategy> manner) {
        if (names.isEmpty()) {
            return draft;
        }
        Config written = draft.resolved();
        Set<String> groups = draft.batteries();
        Map<String, ControllerProvider> byReplaced = new TreeMap<>();
        Draft changed = draft;
        for (String name : names.contains("*") ? groups : names) {
            String group = groups.isEmpty() || groups.contains(name) ? name : groupOf(name, groups, written);
            String replaced = at(written, path(group, "type"), Config::getString, "high-fidelity")
                    .replace(PREFIX, "");
            String type = byReplaced
                    .computeIfAbsent(
                            replaced,
                            old -> new PythonFunctions(old, draft.plugins().controllers(), peers, manner))
                    .type();
            changed = group.equals(name)
                    ? changed.with(path(name, "type"), value(type))
                    : fromTheStart(changed, Map.of(path(name, "type"), type));
        }
        Plugins own = Plugins.of(byReplaced.values().toArray());
        return changed.allowing(draft.plugins().and(own), draft.execAllowed());
    }

    private static String path(String battery, String key) {
        return ConfigUtil.joinPath("batteries", battery, "controller", key);
    }

    /** A number may be written in quotes, as the scenario's own reader allows. */
    private static <T> T at(Config config, String path, BiFunction<Config, String, T> reader, T fallback) {
        try {
            return config.hasPath(path) ? reader.apply(config, path) : fallback;
        } catch (ConfigException.WrongType e) {
            return fallback;
        }
    }

    private static String groupOf(String member, Set<String> groups, Config written) {
        String group = member.replaceFirst(NUMBER, "");
        int count = groups.contains(group)
                ? at(written, ConfigUtil.joinPath("batteries", group, "count"), Config::getInt, 1)
                : 1;
        if (count > 1 && Integer.parseInt(member.substring(group.length() + 1)) <= count) {
            return group;
        }
        throw new InputException(
                Places.quote(member) + " names no battery or group of the scenario" + Spelling.hint(member, groups));
    }

    /** Only an event can set one member apart from its group. */
    private static Draft fromTheStart(Draft draft, Map<String, Object> keys) {
        List<Object> events = new ArrayList<>(List.of(value(Map.of("at", "0s", "set", keys))));
        if (draft.resolved().root().get("events") instanceof ConfigList earlier) {
            events.addAll(earlier);
        }
        return draft.with("events", ConfigValueFactory.fromIterable(events, ORIGIN));
    }

    private static ConfigValue value(Object plain) {
        return ConfigValueFactory.fromAnyRef(plain, ORIGIN);
    }

    @Override
    public String type() {
        return PREFIX + replaced;
    }

    @Override
    public Source configure(Settings settings, Brief brief) {
        Source source = new Remote(ProcessController.over(settings, brief, peers), manner);
        ConfigSettings keys = (ConfigSettings) settings;
        keys.resolveAs("type", TYPE);
        keys.keys().stream().filter(ownKeys(keys, brief)).forEach(keys::setAside);
        return source;
    }

    /** Has the type that gave way read a copy, so that its keys can be told from slips. If it cannot, any may be its. */
    private Predicate<String> ownKeys(ConfigSettings settings, Brief brief) {
        ConfigSettings copy = new Session(true, UnaryOperator.identity()).open(settings.object(), List.of());
        for (ControllerProvider provider : others) {
            if (provider.type().equals(replaced)) {
                try {
                    var unused = provider instanceof BuiltIn builtIn
                            ? builtIn.configure(copy, brief)
                            : provider.configure(copy, brief.forecast());
                    return copy::knows;
                } catch (InputException incomplete) {
                    break;
                }
            }
        }
        return key -> !replaced.equals(TYPE);
    }
}
