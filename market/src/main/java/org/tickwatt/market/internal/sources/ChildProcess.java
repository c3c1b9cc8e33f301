package org.tickwatt.market.internal.sources;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.tickwatt.inputs.internal.Durations;

/** A program that answers each line with a line. It never outlives its run, and nor do the programs it starts. */
final class ChildProcess implements AutoCloseable {
    private static final int MAX_LINE_BYTES = 1 << 20;
    private static final int ERROR_TAIL_CHARS = 600;

    private final String name;
    private final Duration timeout;
    private final Process process;
    private final InputStream answers;
    private final StringBuilder errorTail = new StringBuilder();
    private final CompletableFuture<Boolean> errorsEnded = new CompletableFuture<>();
    /** Noted at each exchange, because they cannot be found once the child has died. */
    private final Set<ProcessHandle> descendants = new HashSet<>();

    private final Thread onExit = new Thread(this::kill);

    ChildProcess(List<String> command, Path directory, Duration timeout) {
        this.timeout = timeout;
        name = "the signal process " + command;
        try {
            process = new ProcessBuilder(command).directory(directory.toFile()).start();
        } catch (IOException e) {
            throw new IllegalStateException(name + " could not start: " + e.getMessage(), e);
        }
        answers = new BufferedInputStream(process.getInputStream());
        Runtime.getRuntime().addShutdownHook(onExit);
        background(this::keepErrorTail);
    }

    String ask(String line) {
        FutureTask<String> exchange = new FutureTask<>(() -> {
            process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
            return readLine();
        });
        background(exchange);
        try {
            return exchange.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw failure("gave no answer within its timeout of " + Durations.format(timeout)
                    + "; does it flush its output after each line?");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IllegalStateException known ? known : failure(death());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("was interrupted");
        } finally {
            noteDescendants();
        }
    }

    IllegalStateException failure(String what) {
        synchronized (errorTail) {
            String said = errorTail.toString().strip();
            return new IllegalStateException(name + " " + what + (said.isEmpty() ? "" : ". It said:\n" + said));
        }
    }

    private String death() {
        errorsEnded.completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
        return awaitExit() ? "ended with status " + process.exitValue() : "closed its output";
    }

    private String readLine() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int b = answers.read(); b != '\n'; b = answers.read()) {
            if (b < 0) {
                throw new IOException("end of output");
            }
            if (line.size() == MAX_LINE_BYTES) {
                throw failure("answered with a line longer than the limit of 1 MB");
            }
            line.write(b);
        }
        return line.toString(StandardCharsets.UTF_8);
    }

    private void keepErrorTail() {
        byte[] buffer = new byte[4096];
        try (InputStream errors = process.getErrorStream()) {
            for (int n = errors.read(buffer); n >= 0; n = errors.read(buffer)) {
                synchronized (errorTail) {
                    errorTail.append(new String(buffer, 0, n, StandardCharsets.UTF_8));
                    errorTail.delete(0, Math.max(0, errorTail.length() - ERROR_TAIL_CHARS));
                }
            }
            errorsEnded.complete(true);
        } catch (IOException e) {
            errorsEnded.complete(false);
        }
    }

    private static void background(Runnable task) {
        Thread thread = new Thread(task, "tickwatt-signal-process");
        thread.setDaemon(true);
        thread.start();
    }

    private synchronized void noteDescendants() {
        descendants.removeIf(handle -> !handle.isAlive());
        process.descendants().forEach(descendants::add);
    }

    private synchronized void kill() {
        noteDescendants();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        awaitExit();
    }

    private boolean awaitExit() {
        return process.onExit()
                .thenApply(ended -> true)
                .completeOnTimeout(false, 2, TimeUnit.SECONDS)
                .join();
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running already, and finds nothing left to do.
        }
    }
}
