package org.tickwatt.scenarios.internal.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.RunClaim;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.scenarios.internal.report.Publisher;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.internal.run.Sink;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a scenario, and writes its results and report.")
final class RunCommand extends Subcommand {
    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The results folder. Default: results/NAME, or NAME-2 and so on if that is taken.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace other results in the folder.")
    private boolean force;

    @Override
    public Integer call() {
        Draft draft = scenario.draft(this::warn);
        Model model = ModelReader.read(draft);
        model.requireBatteries(draft);
        model.warnings().forEach(this::warn);
        if (draft.hasSweep()) {
            warn("run leaves the sweep aside; tickwatt sweep runs its cases");
        }
        RunClaim.Request request =
                new RunClaim.Request(draft, model, force ? RunClaim.Replace.ANY : RunClaim.Replace.SAME, this::warn);
        Path folder;
        Outcome outcome;
        try (RunClaim claim = out != null ? RunClaim.of(out, request) : RunClaim.firstFree(usualFolder(), request);
                Progress progress = new Progress(err(), "Hours", model.iso().hours())) {
            folder = claim.folder();
            Sink watcher = new Sink() {
                @Override
                public void progress(long micros) {
                    progress.set(micros / Time.HOUR);
                }
            };
            outcome = Publisher.run(model, List.of(), watcher, claim);
        }
        if (outcome.failure().isPresent()) {
            err().println(outcome.failure().get().getMessage());
            Stream.of(outcome.failure().get().getSuppressed())
                    .filter(UncheckedIOException.class::isInstance)
                    .forEach(also -> warn(String.valueOf(also.getMessage())));
            LoggerFactory.getLogger(RunCommand.class)
                    .debug("The failure in full", outcome.failure().get());
            String kept = outcome.failure().get() instanceof UncheckedIOException
                    ? "The rows that could be written are"
                    : outcome.settledHours() == 1
                            ? "The hour settled before that is"
                            : "The " + outcome.settledHours() + " hours settled before that are";
            err().println(kept + " in " + Places.name(folder) + ".");
            return Main.FAILED;
        }
        ResultsTable.print(model, outcome, out());
        outcome.warnings().forEach(this::warn);
        err().println("Results and report: " + Places.name(folder.resolve(Folders.REPORT)));
        return 0;
    }

    private Path usualFolder() {
        return Path.of("results", scenario.file.getFileName().toString().replaceFirst("(?<=[^.])\\.[^.]*$", ""));
    }
}
