package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigOriginFactory;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/**
 * A scenario before it is checked: its text, with any overrides, and what it may use.
 *
 * @param locator maps an absolute path in the scenario to where that file is on this machine
 */
public record Draft(
        String name,
        Config config,
        List<String> warnings,
        Plugins plugins,
        boolean execAllowed,
        UnaryOperator<Path> locator) {

    public static Draft ofFile(Path file, Plugins plugins, boolean execAllowed) {
        List<String> warnings = new ArrayList<>();
        Config config = Hocon.parseFile(file, warnings::add, included -> {});
        return new Draft(
                Places.name(file), config, List.copyOf(warnings), plugins, execAllowed, UnaryOperator.identity());
    }

    public static Draft ofText(String text, Plugins plugins, boolean execAllowed, UnaryOperator<Path> locator) {
        List<String> warnings = new ArrayList<>();
        Config config = Hocon.parseText(text, "scenario", warnings::add);
        return new Draft("scenario", config, List.copyOf(warnings), plugins, execAllowed, locator);
    }

    public Draft with(String key, ConfigValue value) {
        return with(Hocon.override(config, key, value));
    }

    public Draft with(Config changed) {
        return new Draft(name, changed, warnings, plugins, execAllowed, locator);
    }

    public Draft allowing(Plugins found, boolean exec) {
        return new Draft(name, config, warnings, found, exec, locator);
    }

    /** Applies each in turn, and warns of a battery that is more likely a slip than a new one. */
    public Draft withAssignments(List<String> assignments, Consumer<String> warn) {
        if (assignments.isEmpty()) {
            return this;
        }
        Draft draft = this;
        Set<String> written = draft.batteries();
        for (String assignment : assignments) {
            draft = draft.withAssignment(assignment);
        }
        // Whoever replaces all the batteries means the new names.
        if (!written.isEmpty() && assignments.stream().noneMatch(text -> text.matches("(?s)\\s*batteries\\s*=.*"))) {
            draft.batteries().stream()
                    .filter(added -> !written.contains(added))
                    .forEach(added -> warn.accept("--set adds a new battery " + Places.quote(added)
                            + " beside the scenario's own (" + Places.list(written) + "); is the name misspelt?"));
        }
        return draft;
    }

    /** The names of the batteries and groups, as far as they can be told. */
    public Set<String> batteries() {
        return Hocon.keysWithin(config, name, "batteries");
    }

    /** Applies {@code KEY=VALUE}. A value that is no object, list, number or quoted text is taken as it stands. */
    private Draft withAssignment(String assignment) {
        int split = 0;
        for (boolean quoted = false;
                split < assignment.length() && (quoted || assignment.charAt(split) != '=');
                split++) {
            quoted ^= assignment.charAt(split) == '"';
        }
        if (split == 0 || split == assignment.length()) {
            throw new InputException("--set " + Places.shorten(assignment) + ": write it as KEY=VALUE.");
        }
        String key = assignment.substring(0, split).strip();
        if (split == assignment.length() - 1) {
            throw new InputException("--set " + Places.shorten(key)
                    + " has an empty value; write it as KEY=VALUE, or as KEY=null for its default.");
        }
        String text = assignment.substring(split + 1).strip();
        if (text.matches("(?s)[{\\[\"].*|\\$\\{.*|true|false|null|-?[\\d.]+([eE][+-]?\\d+)?")) {
            return with(
                    key,
                    Objects.requireNonNull(Hocon.parseText("value = " + text, "--set", warning -> {})
                            .root()
                            .get("value")));
        }
        return with(key, ConfigValueFactory.fromAnyRef(text).withOrigin(ConfigOriginFactory.newSimple("--set")));
    }

    /** The battery that a key reaches into, if the scenario has none of that name: most likely a slip. */
    public Optional<String> unknownBattery(List<String> path) {
        boolean known = path.size() < 3
                || !path.get(0).equals("batteries")
                || resolved().hasPath(ConfigUtil.joinPath(path.subList(0, 2)));
        return known ? Optional.empty() : Optional.of(path.get(1));
    }

    public boolean hasSweep() {
        // Resolving is slow for a large scenario, and most have no sweep.
        return config.root().containsKey("sweep")
                && resolved().hasPath("sweep")
                && !resolved().getValue("sweep").unwrapped().equals(Map.of());
    }

    public Config resolved() {
        return Hocon.resolve(config, name);
    }
}
