package org.tickwatt.scenarios.internal.cli;

import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.study.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "sweep", description = "Runs every combination of the values in a scenario's sweep.")
final class SweepCommand extends StudyCommand {
    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Override
    public Integer call() throws InterruptedException {
        Draft draft = scenario.draft(this::warn);
        Sweep sweep = new Sweep(draft);
        int failed;
        try (Progress progress = new Progress(err(), "Cases", sweep.size())) {
            failed = sweep.run(options(cluster.coordinator(draft, progress).orElseGet(this::local), progress));
        }
        printTable();
        return conclude(sweep.size(), failed);
    }
}
