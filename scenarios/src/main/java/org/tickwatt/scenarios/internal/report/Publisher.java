package org.tickwatt.scenarios.internal.report;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.tickwatt.scenarios.extension.Extension;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.RunClaim;
import org.tickwatt.scenarios.internal.files.RunFolder;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.internal.run.Run;
import org.tickwatt.scenarios.internal.run.Sink;
import org.tickwatt.settings.InputException;

/** Runs a model into a folder, and reports on what it got to, also after a failure or an interrupt. */
public final class Publisher {
    private Publisher() {}

    public static Outcome run(Model model, List<Extension> extensions, Sink watcher, RunClaim claim) {
        boolean interrupted = false;
        try (RunFolder files = new RunFolder(claim, model)) {
            Outcome outcome = Run.execute(
                    model,
                    extensions,
                    List.of(files, watcher),
                    Runtime.getRuntime().availableProcessors());
            // Left set, the flag would close every file channel that the report opens.
            interrupted = Thread.interrupted();
            claim.requireNotLost();
            if (outcome.failure().isPresent()) {
                salvage(model, outcome, files, claim.folder());
            } else {
                files.finish(outcome);
                Report.write(claim.folder());
            }
            return outcome;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Writes what still can be written, as on a full disk. The run's own failure stays the one to tell. */
    private static void salvage(Model model, Outcome outcome, RunFolder files, Path folder) {
        List<Runnable> steps = List.of(
                () -> files.finish(outcome),
                () -> Json.write(folder.resolve(Folders.SUMMARY), Summary.of(model, outcome)),
                () -> Report.write(folder),
                files::close);
        for (Runnable step : steps) {
            try {
                step.run();
            } catch (UncheckedIOException | InputException e) {
                outcome.failure().orElseThrow().addSuppressed(e);
            }
        }
    }
}
