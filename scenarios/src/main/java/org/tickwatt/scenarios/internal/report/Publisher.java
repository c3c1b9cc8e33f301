package org.tickwatt.scenarios.internal.report;

import java.nio.file.Path;
import java.util.List;
import org.tickwatt.scenarios.extension.Extension;
import org.tickwatt.scenarios.internal.files.RunFolder;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.internal.run.Run;
import org.tickwatt.scenarios.internal.run.Sink;

/** Runs a model into a folder, and reports on what it got to, also after a failure or an interrupt. */
public final class Publisher {
    private Publisher() {}

    public static Outcome run(Model model, List<Extension> extensions, Sink watcher, Path folder, boolean force) {
        boolean interrupted = false;
        try (RunFolder files = new RunFolder(folder, model, force)) {
            Outcome outcome = Run.execute(
                    model,
                    extensions,
                    List.of(files, watcher),
                    Runtime.getRuntime().availableProcessors());
            // Left set, the flag would close every file channel that the report opens.
            interrupted = Thread.interrupted();
            files.finish(outcome);
            Report.write(folder);
            return outcome;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
