package org.tickwatt.scenarios.internal.cli;

import java.time.Duration;
import java.util.Optional;
import org.tickwatt.scenarios.internal.cluster.Endpoint;
import org.tickwatt.scenarios.internal.cluster.Worker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "worker", description = "Runs cases for a sweep or an explanation that was started with --listen.")
final class WorkerCommand extends Subcommand {
    @Option(names = "--join", required = true, paramLabel = "[HOST:]PORT", description = "The address that it printed.")
    private String join = "";

    @Option(
            names = "--bind",
            paramLabel = "HOST[:PORT]",
            description = "This machine's address, as the others reach it. Default: 127.0.0.1 and a free port.")
    private String bind = "";

    @Option(names = "--wait", paramLabel = "SECONDS", description = "How long to keep trying to join. Default: 60.")
    private int waitSeconds = 60;

    @Mixin
    private Jobs jobs = new Jobs();

    @Mixin
    private TlsOptions keys = new TlsOptions();

    @Mixin
    private Permissions permissions = new Permissions();

    @Override
    public Integer call() throws InterruptedException {
        Worker.Options options = new Worker.Options(
                Endpoint.parse("--join", join, false),
                Endpoint.parse("--bind", bind, true),
                keys.tls(),
                jobs.count(),
                permissions.plugins(),
                permissions.execAllowed,
                Duration.ofSeconds(waitSeconds));
        Optional<String> trouble = Worker.run(options, err()::println);
        err().println(trouble.map(cause -> "Stopped: " + cause).orElse("The study has ended."));
        return trouble.isPresent() ? Main.FAILED : 0;
    }
}
