package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.GridReader;
import org.tickwatt.settings.InputException;

/** Names a type in a scenario where a script puts a part of its own. The old type's keys go, and those that any type has stay. */
public final class Placement {
    private static final String PARAMETERS = "parameters";

    private Placement() {}

    /** Here and below, {@code keepsParameters} is for a function, which takes {@code parameters} as a process does. */
    public static Draft agent(Draft draft, String name, String type, boolean keepsParameters) {
        List<String> path = List.of("agents", name);
        return place(draft, draft.resolved().root(), path, type, MemberReader.AGENT_KEYS, keepsParameters);
    }

    /** The {@code link} is written NAME.LINK. */
    public static Draft tap(Draft draft, String link, String type, boolean keepsParameters) {
        int dot = link.lastIndexOf('.');
        if (dot < 1) {
            throw new InputException("a tap is named by a battery and one of its links, such as \"a.signal\", not "
                    + Places.quote(link) + ".");
        }
        List<String> path = List.of("taps", link.substring(0, dot), link.substring(dot + 1));
        return place(draft, draft.resolved().root(), path, type, List.of(), keepsParameters);
    }

    /** For one service, or with an empty name for all. */
    public static Draft clearing(Draft draft, String service, String type, boolean keepsParameters) {
        List<String> kept = List.of(ClearingReader.REQUIREMENT, ClearingReader.DOWN_REQUIREMENT);
        ConfigObject ruled = ruled(draft);
        ConfigObject inherited = Inheritance.resolve(draft.resolved().root(), new Session(false, draft.locator()));
        Draft changed = service.isEmpty()
                ? place(draft, ruled, List.of("iso", "clearing"), type, kept, keepsParameters)
                : draft;
        for (String name : service.isEmpty() ? services(draft) : List.of(service)) {
            List<String> path = inService(draft, name, "clearing");
            if (!service.isEmpty() || at(ruled, path).containsKey("type")) {
                changed = place(changed, inherited, path, type, kept, keepsParameters);
            }
        }
        return changed;
    }

    /** For one service, or with an empty name for all that have no signal of their own. */
    public static Draft signal(Draft draft, String service, String type) {
        List<String> path = service.isEmpty() ? List.of("iso", "signal") : inService(draft, service, "signal");
        return place(
                service.isEmpty() ? withAreaOfAgc(draft) : draft,
                draft.resolved().root(),
                path,
                type,
                List.of(),
                true);
    }

    /** An {@code agc} that gives way leaves its area behind, so that the new signal has a frequency to see. */
    private static Draft withAreaOfAgc(Draft draft) {
        ConfigObject root = ruled(draft);
        ConfigObject agc = at(root, List.of("iso", "signal"));
        ConfigObject grid = at(root, List.of("grid"));
        if (!"agc".equals(agc.unwrapped().get("type")) || grid.containsKey("areas") || grid.containsKey("type")) {
            return draft;
        }
        ConfigObject own = GridReader.sectionFor(agc);
        if (!root.containsKey("grid")) {
            own = own.withValue(
                    "step",
                    at(root, List.of("iso")).getOrDefault("step", ConfigValueFactory.fromAnyRef("2s", "script")));
        }
        return draft.with("grid", grid.withFallback(own));
    }

    private static ConfigObject ruled(Draft draft) {
        return RuleBooks.merged(draft.resolved().root(), new Session(false, draft.locator()));
    }

    private static List<String> services(Draft draft) {
        return at(ruled(draft), List.of("iso", "services")).keySet().stream()
                .sorted()
                .toList();
    }

    private static List<String> inService(Draft draft, String name, String key) {
        List<String> services = services(draft);
        if (!services.contains(name)) {
            throw new InputException(
                    Places.quote(name) + " names none of iso.services" + Spelling.hint(name, services));
        }
        return List.of("iso", "services", name, key);
    }

    private static Draft place(
            Draft draft,
            ConfigObject root,
            List<String> path,
            String type,
            List<String> shared,
            boolean keepsParameters) {
        ConfigObject old = at(root, path);
        ConfigObject kept = old.withValue("type", ConfigValueFactory.fromAnyRef(type, "script"));
        // Where there was no type, a key that is not shared is a slip, which the reader is to refuse.
        for (String key : old.containsKey("type") ? old.keySet() : Set.<String>of()) {
            boolean stays = key.equals("type") || shared.contains(key) || (keepsParameters && key.equals(PARAMETERS));
            kept = stays ? kept : kept.withoutKey(key);
        }
        return draft.with(ConfigUtil.joinPath(path), kept);
    }

    /** Empty where there is no object. */
    private static ConfigObject at(ConfigObject root, List<String> path) {
        ConfigObject object = root;
        for (String key : path) {
            object = object.get(key) instanceof ConfigObject inner
                    ? inner
                    : ConfigValueFactory.fromMap(Map.of(), "script");
        }
        return object;
    }
}
