package org.tickwatt.scenarios.internal.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.cluster.Coordinator;
import org.tickwatt.scenarios.internal.cluster.Endpoint;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.study.Workforce;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a study whose cases workers can run. */
final class ClusterOptions {
    @Option(
            names = "--listen",
            arity = "0..1",
            fallbackValue = "",
            paramLabel = "[HOST:]PORT",
            description = "Hand the cases to workers. Default: 127.0.0.1:7355. Any other host needs TLS.")
    private @Nullable String listen;

    @Mixin
    private TlsOptions keys = new TlsOptions();

    /** Empty if the cases are to run here. */
    Optional<Workforce> coordinator(Draft draft, Progress progress) {
        return Optional.ofNullable(listen)
                .map(address -> new Coordinator(
                        Endpoint.parse("--listen", address, false),
                        keys.tls(),
                        draft.plugins().jars(),
                        progress::say));
    }
}
