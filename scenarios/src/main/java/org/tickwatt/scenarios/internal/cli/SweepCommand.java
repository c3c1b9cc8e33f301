package org.tickwatt.scenarios.internal.cli;

import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.cluster.Coordinator;
import org.tickwatt.scenarios.internal.cluster.Endpoint;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.study.Sweep;
import org.tickwatt.scenarios.internal.study.Workforce;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sweep", description = "Runs every combination of the values in a scenario's sweep.")
final class SweepCommand extends StudyCommand {
    @Option(
            names = "--listen",
            arity = "0..1",
            fallbackValue = "",
            paramLabel = "[HOST:]PORT",
            description = "Hand the cases to workers. Default: 127.0.0.1:7355. Any other host needs TLS.")
    private @Nullable String listen;

    @Mixin
    private TlsOptions keys = new TlsOptions();

    @Override
    public Integer call() throws InterruptedException {
        Draft draft = scenario.draft(this::warn);
        Sweep sweep = new Sweep(draft);
        int failed;
        try (Progress progress = new Progress(err(), "Cases", sweep.size())) {
            Workforce workforce = listen == null
                    ? local()
                    : new Coordinator(
                            Endpoint.parse("--listen", listen, false),
                            keys.tls(),
                            draft.plugins().jars(),
                            progress::say);
            failed = sweep.run(options(workforce, progress));
        }
        printTable();
        return conclude(sweep.size(), failed);
    }
}
