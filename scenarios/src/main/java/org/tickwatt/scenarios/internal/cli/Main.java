package org.tickwatt.scenarios.internal.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.tickwatt.actors.Simulation;
import org.tickwatt.scenarios.internal.files.Version;
import org.tickwatt.scenarios.internal.report.Report;
import org.tickwatt.settings.InputException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. Nothing outside this package prints. */
@Command(
        name = "tickwatt",
        description = "Co-simulation of batteries in frequency regulation markets.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.class,
        footer = "%nExit status: 0 done, 1 the run failed, 2 bad input.")
public final class Main implements CommandLine.IVersionProvider {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    public static void main(String[] args) {
        Logging.useForCommandLine();
        if (isRun(args)) {
            warmUp(Report::prepare);
        }
        Thread main = Thread.currentThread();
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopInGoodOrder(main, finished)));
        int status = execute(
                args,
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8));
        finished.countDown();
        System.exit(status);
    }

    private static boolean isRun(String[] args) {
        return args.length > 0 && args[0].equals("run");
    }

    /** Loads Pekko and the logger on another core while this one reads the scenario and its data. */
    static void warmUp(Runnable then) {
        Thread thread = new Thread(() -> {
            new Simulation(0).threads(1).run(record -> {});
            then.run();
        });
        thread.setDaemon(true);
        thread.start();
    }

    /** On Ctrl-C, a run gets a moment to write its summary. */
    private static void stopInGoodOrder(Thread main, CountDownLatch finished) {
        try {
            if (finished.getCount() > 0) {
                main.interrupt();
                boolean unused = finished.await(15, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public static int execute(String[] args, PrintWriter out, PrintWriter err) {
        CommandLine commands = new CommandLine(new Main());
        List<Class<?>> all = List.of(
                RunCommand.class,
                CheckCommand.class,
                SweepCommand.class,
                TuneCommand.class,
                ExplainCommand.class,
                CellCommand.class,
                ReportCommand.class,
                RulesCommand.class,
                AgeingCommand.class,
                WorkerCommand.class,
                Completion.class);
        // Picocli's reflection is slow, so a run does not wait for the other commands.
        (isRun(args) ? all.subList(0, 1) : all).forEach(commands::addSubcommand);
        commands.setOut(out).setErr(err).setExpandAtFiles(false);
        commands.setExecutionExceptionHandler((error, command, parsed) -> explain(error, err));
        try {
            return commands.execute(args);
        } catch (OutOfMemoryError e) {
            err.println("Out of memory; give Java more, as in JAVA_OPTS=-Xmx4g.");
            return FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int explain(Exception error, PrintWriter err) {
        // An interrupt also closes any file that is being read, which is then no fault of the file's.
        if (error instanceof InterruptedException || Thread.currentThread().isInterrupted()) {
            err.println("Stopped. What had finished is kept.");
            return FAILED;
        }
        if (error instanceof InputException
                || error instanceof UncheckedIOException
                || error instanceof IllegalStateException) {
            err.println(error.getMessage());
        } else {
            error.printStackTrace(err);
        }
        return error instanceof InputException ? BAD_INPUT : FAILED;
    }

    @Override
    public String[] getVersion() {
        return new String[] {"Tickwatt " + Version.get()};
    }

    @Command(
            name = "completion",
            description = "Prints the completion script for bash and zsh: source <(tickwatt completion)")
    private static final class Completion implements Runnable {
        @CommandLine.Spec
        @SuppressWarnings("NullAway.Init")
        CommandLine.Model.CommandSpec spec;

        @Override
        public void run() {
            spec.commandLine()
                    .getOut()
                    .print(AutoComplete.bash("tickwatt", spec.root().commandLine()));
        }
    }
}
