package org.tickwatt.scenarios.internal.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.study.Objective;
import org.tickwatt.scenarios.internal.study.Tuning;
import org.tickwatt.settings.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "tune", description = "Searches one setting for the greatest profit, or the best of another result.")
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

    @Option(
            names = {"--maximise", "--maximize"},
            paramLabel = "FIELD",
            description = "A field of the summary, such as npv_usd. Default: profit_usd.")
    private @Nullable String greatest;

    @Option(
            names = {"--minimise", "--minimize"},
            paramLabel = "FIELD",
            description = "The same, to be made least.")
    private @Nullable String least;

    @Override
    public Integer call() throws InterruptedException {
        if (greatest != null && least != null) {
            throw new InputException("give --maximise or --minimise, not both.");
        }
        Objective objective = least != null
                ? new Objective(least, true)
                : greatest != null ? new Objective(greatest, false) : Objective.PROFIT;
        Tuning tuning = new Tuning(scenario.draft(this::warn), key, from, to, runs, objective);
        Tuning.Finding finding;
        try (Progress progress = new Progress(err(), "Cases", tuning.size())) {
            finding = tuning.run(options(local(), progress));
        }
        Manifest.Best best = finding.best();
        String amount = objective.equals(Objective.PROFIT)
                ? ""
                : objective.field() + " = " + Places.number(Objects.requireNonNull(best.amount())) + " and ";
        out().println("Best: " + key + " = " + best.value() + ", with " + amount + "a profit of "
                + Figures.money(best.profitUsd(), finding.currency()) + ". This is fitted to the scenario's data.");
        finding.warnings().forEach(this::warn);
        return conclude(finding.cases(), finding.failed());
    }
}
