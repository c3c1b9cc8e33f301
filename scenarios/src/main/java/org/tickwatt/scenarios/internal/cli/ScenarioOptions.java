package org.tickwatt.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
        return Draft.ofFile(file, permissions.plugins(), permissions.execAllowed)
                .withAssignments(assignments, warnings);
    }
}
