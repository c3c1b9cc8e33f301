package org.tickwatt.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tickwatt.scenarios.internal.model.Plugins;
import picocli.CommandLine.Option;

/** The options that let a scenario run code of the user's own. */
final class Permissions {
    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plug-in jars.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--allow-exec", description = "Let a scenario start programs.")
    boolean execAllowed;

    Plugins plugins() {
        return Plugins.in(folders);
    }
}
