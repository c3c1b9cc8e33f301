package org.tickwatt.scenarios.internal.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.layout.TTLLLayout;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;

/** Sets Logback up for the command line, in code because XML would add a fifth of a second to every start. */
public final class Logging extends ContextAwareBase implements Configurator {
    private static volatile boolean wanted;

    /** Without this call, a program that embeds Tickwatt keeps its own set-up. */
    static void useForCommandLine() {
        wanted = System.getProperty("logback.configurationFile") == null;
    }

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (!wanted) {
            // Or Logback's default set-up would print "Slf4jLogger started" amid a script's output, at every run.
            loggers.getLogger("org.apache.pekko.event.slf4j.Slf4jLogger").setLevel(Level.WARN);
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        TTLLLayout layout = new TTLLLayout();
        layout.setContext(loggers);
        layout.start();
        ConsoleAppender<ILoggingEvent> stderr = new ConsoleAppender<>();
        stderr.setContext(loggers);
        stderr.setTarget("System.err");
        var encoder = new LayoutWrappingEncoder<ILoggingEvent>();
        encoder.setContext(loggers);
        encoder.setLayout(layout);
        stderr.setEncoder(encoder);
        stderr.start();
        String level = System.getenv("TICKWATT_LOG");
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(stderr);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.toLevel(level, Level.WARN));
        // A cluster logs each lost worker at length; the commands say what a user needs to know.
        loggers.getLogger("org.apache.pekko").setLevel(Level.toLevel(level, Level.OFF));
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
