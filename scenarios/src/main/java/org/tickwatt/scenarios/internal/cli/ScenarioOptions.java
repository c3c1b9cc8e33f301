package org.tickwatt.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.model.Draft;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command that reads a scenario. */
final class ScenarioOptions {
    @Parameters(paramLabel = "FILE", description = "The scenario.")
    Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a setting. An object replaces the old one whole.")
    private List<String> assignments = new ArrayList<>();

    @Mixin
    private Permissions permissions = new Permissions();

    Draft draft(Consumer<String> warnings) {
        Draft draft = Draft.ofFile(file, permissions.plugins(), permissions.execAllowed);
        Set<String> written = batteries(draft);
        for (String assignment : assignments) {
            draft = draft.withAssignment(assignment);
        }
        // Whoever replaces all the batteries means the new names.
        if (!written.isEmpty() && assignments.stream().noneMatch(text -> text.matches("(?s)\\s*batteries\\s*=.*"))) {
            batteries(draft).stream()
                    .filter(name -> !written.contains(name))
                    .forEach(name -> warnings.accept("--set adds a new battery " + Places.quote(name)
                            + " beside the scenario's own (" + Places.list(written) + "); is the name misspelt?"));
        }
        return draft;
    }

    private static Set<String> batteries(Draft draft) {
        return Hocon.keysWithin(draft.config(), draft.name(), "batteries");
    }
}
