package org.tickwatt.scenarios.internal.cli;

import org.tickwatt.settings.InputException;
import picocli.CommandLine.Option;

/** How many cases a process runs at a time. */
final class Jobs {
    @Option(names = "--jobs", paramLabel = "N", description = "Cases to run at a time. Default: one per core.")
    private int count = Runtime.getRuntime().availableProcessors();

    int count() {
        if (count < 1 || count > 1024) {
            throw new InputException("--jobs is " + count + "; it must be from 1 to 1024.");
        }
        return count;
    }
}
