package org.tickwatt.scenarios.internal.cli;

import org.tickwatt.scenarios.internal.study.Tuning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "tune", description = "Searches one setting for the greatest lifetime profit.")
final class TuneCommand extends StudyCommand {
    @Option(
            names = "--key",
            required = true,
            paramLabel = "KEY",
            description = "The setting, such as batteries.a.controller.fade-price.")
    private String key = "";

    @Option(
            names = "--from",
            required = true,
            paramLabel = "A",
            description = "The lowest value: a number or a span of time.")
    private String from = "";

    @Option(names = "--to", required = true, paramLabel = "B", description = "The highest value.")
    private String to = "";

    @Option(names = "--runs", paramLabel = "N", description = "How many values to try. Default: 24.")
    private int runs = 24;

    @Override
    public Integer call() throws InterruptedException {
        Tuning tuning = new Tuning(scenario.draft(this::warn), key, from, to, runs);
        Tuning.Finding finding;
        try (Progress progress = new Progress(err(), "Cases", tuning.size())) {
            finding = tuning.run(options(local(), progress));
        }
        out().println("Best: " + key + " = " + finding.best().value() + ", with a profit of $"
                + Figures.fixed(finding.best().profitUsd(), 0) + ". This is fitted to the scenario's data.");
        if (!finding.retired()) {
            warn("at the best value the run ends before the battery's life does, so this is not a lifetime profit");
        }
        if (finding.atAnEnd()) {
            warn("the best value is an end of the range; a better one may lie beyond it");
        }
        return conclude(finding.cases(), finding.failed());
    }
}
