package org.tickwatt.scenarios.internal.host;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.market.internal.RemoteAgent;
import org.tickwatt.market.internal.RemoteClearing;
import org.tickwatt.market.internal.RemoteGrid;
import org.tickwatt.market.internal.RemoteSignal;
import org.tickwatt.market.internal.RemoteTap;
import org.tickwatt.plant.internal.RemoteFollower;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.OwnTypes;
import org.tickwatt.scenarios.internal.model.Placement;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.scenarios.internal.model.Whereabouts;
import org.tickwatt.settings.Settings;

/** Puts Python's functions for the role {@code participant} into a scenario, each as a type that stands for it. */
final class PythonParts {
    private static final String TYPE = "python-function-";

    /** Puts one function in its place. */
    @FunctionalInterface
    private interface Installer {
        Draft install(Draft draft, Use use);
    }

    /**
     * One function.
     *
     * @param name what it is for, such as a battery; empty where a scenario has only one of the part
     * @param type by which the scenario is to name it
     * @param remote reads its {@code parameters}
     */
    record Use(String name, String type, Function<Settings, Remote> remote) {
        /** Adds the provider of its type, and names that in the object at this path, of which only parameters are kept. */
        Draft replacing(Draft draft, String path, Object provider) {
            return providing(draft, provider).with(path, inPlaceOf(draft, path));
        }

        ConfigObject inPlaceOf(Draft draft, String path) {
            Config written = draft.resolved();
            Map<String, Object> keys = new HashMap<>(Map.of("type", type));
            if (written.hasPath(path)
                    && written.getValue(path) instanceof ConfigObject old
                    && old.containsKey("parameters")) {
                keys.put("parameters", old.get("parameters"));
            }
            return ConfigValueFactory.fromMap(keys, "Python");
        }

        Draft providing(Draft draft, Object provider) {
            return draft.allowing(draft.plugins().and(Plugins.of(provider)), draft.execAllowed());
        }
    }

    private static final Map<String, Installer> BY_PART = Map.ofEntries(
            Map.entry("follower", PythonParts::follower),
            Map.entry("signal", PythonParts::signal),
            Map.entry("grid", PythonParts::grid),
            Map.entry("tap", PythonParts::tap),
            Map.entry("clearing", PythonParts::clearing),
            Map.entry("agent", PythonParts::agent));

    private PythonParts() {}

    static Draft install(Draft draft, List<Order.Part> parts, Channels channels) {
        Draft changed = draft;
        for (int i = 0; i < parts.size(); i++) {
            Order.Part part = parts.get(i);
            int number = i;
            String name = "the " + part.part() + " function" + (part.name().isEmpty() ? "" : " for " + part.name());
            Function<Settings, Remote> remote =
                    settings -> new Remote(settings, part.part(), () -> channels.open(name)).numbered(number);
            changed = Objects.requireNonNull(BY_PART.get(part.part()))
                    .install(changed, new Use(part.name(), TYPE + (i + 1), remote));
        }
        return changed;
    }

    private static Draft follower(Draft draft, Use use) {
        Whereabouts names = new Whereabouts(draft);
        if (names.isAggregator(use.name())) {
            return use.replacing(
                    draft, names.path(use.name(), "split"), RemoteFollower.split(use.type(), use.remote()));
        }
        return names.set(
                use.providing(draft, RemoteFollower.follower(use.type(), use.remote())),
                use.inPlaceOf(draft, names.path(names.group(use.name()), "follower")),
                use.name(),
                "follower");
    }

    private static Draft grid(Draft draft, Use use) {
        return use.providing(draft, new RemoteGrid(use.type(), use.remote()))
                .with("grid.type", ConfigValueFactory.fromAnyRef(use.type(), "Python"));
    }

    private static Draft signal(Draft draft, Use use) {
        return use.providing(
                Placement.signal(draft, use.name(), use.type()), RemoteSignal.provider(use.type(), use.remote()));
    }

    private static Draft tap(Draft draft, Use use) {
        return use.providing(
                Placement.tap(draft, use.name(), use.type(), true),
                new OwnTypes.TapType(use.type(), use.remote().andThen(RemoteTap::source)));
    }

    private static Draft clearing(Draft draft, Use use) {
        return use.providing(
                Placement.clearing(draft, use.name(), use.type(), true),
                new OwnTypes.ClearingType(use.type(), use.remote().andThen(RemoteClearing::source)));
    }

    private static Draft agent(Draft draft, Use use) {
        return use.providing(
                Placement.agent(draft, use.name(), use.type(), true),
                new OwnTypes.AgentType(use.type(), use.remote().andThen(RemoteAgent::source)));
    }
}
