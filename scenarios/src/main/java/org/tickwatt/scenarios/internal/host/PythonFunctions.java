package org.tickwatt.scenarios.internal.host;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.scenarios.internal.model.Whereabouts;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** The type of controller that stands for a Python function. It takes the place of the type that a scenario names. */
record PythonFunctions(
        String replaced, List<ControllerProvider> others, Function<String, Peer> peers, UnaryOperator<Strategy> manner)
        implements BuiltIn {
    private static final String TYPE = "python-function";
    private static final String PREFIX = TYPE + "-in-place-of-";
    private static final String ORIGIN = "controllers";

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
        Whereabouts names = new Whereabouts(draft);
        return names.at(names.path(names.group(battery), "controller", "fade-price"), Config::getDouble)
                .orElse((double) ControllerSpec.USUAL_FADE_USD_PER_PERCENT);
    }

    /** Each name is a battery's, a group's, an aggregator's or *. A scenario without batteries gets those that are named. */
    static Draft install(
            Draft draft, List<String> names, Function<String, Peer> peers, UnaryOperator<Strategy> manner) {
        if (names.isEmpty()) {
            return draft;
        }
        Whereabouts places = new Whereabouts(draft);
        Map<String, ControllerProvider> byReplaced = new TreeMap<>();
        Draft changed = draft;
        for (String name : names.contains("*") ? places.controlled() : names) {
            String replaced = places.at(places.path(places.group(name), "controller", "type"), Config::getString)
                    .orElse("high-fidelity")
                    .replace(PREFIX, "");
            String type = byReplaced
                    .computeIfAbsent(
                            replaced,
                            old -> new PythonFunctions(old, draft.plugins().controllers(), peers, manner))
                    .type();
            changed = places.set(changed, ConfigValueFactory.fromAnyRef(type, ORIGIN), name, "controller", "type");
        }
        Plugins own = Plugins.of(byReplaced.values().toArray());
        return changed.allowing(draft.plugins().and(own), draft.execAllowed());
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
