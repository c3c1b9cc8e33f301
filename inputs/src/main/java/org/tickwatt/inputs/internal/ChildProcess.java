package org.tickwatt.inputs.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A user's program that answers each line with one line; blank lines are passed over. It never outlives its run, and nor
 * do the programs it starts. Every failure is an {@link IllegalStateException} that names the program.
 */
public final class ChildProcess implements Peer {
    private static final int ERROR_TAIL_CHARS = 600;
    private static final int MAX_OPENINGS = 16;
    private static final Duration MOMENT = Duration.ofSeconds(2);

    /**
     * How to start a program, and what to allow it.
     *
     * @param role as messages name it, such as "the signal process"
     * @param timeout for each answer
     * @param maxLineMb the limit of an answer, which keeps a runaway program from filling the heap
     */
    public record Spec(String role, List<String> command, Path directory, Duration timeout, int maxLineMb) {}

    private final Spec spec;
    private final String name;
    private final ProcessFamily family;
    private final LineReader answers;
    /** A pipe can neither time out nor be interrupted, so this thread waits on it for the caller. */
    private final ExecutorService exchanges = Executors.newSingleThreadExecutor(ProcessFamily::daemon);

    private final StringBuilder errorTail = new StringBuilder();
    private final CompletableFuture<Boolean> errorsEnded = new CompletableFuture<>();
    /** How its answers begin. By that a surplus one is told from a farewell, once its input has ended. */
    private final Set<String> openings = ConcurrentHashMap.newKeySet();

    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean failed;

    public ChildProcess(Spec spec) {
        this.spec = spec;
        name = spec.role() + " " + spec.command();
        try {
            family = new ProcessFamily(spec.command(), spec.directory());
        } catch (IOException e) {
            throw new IllegalStateException(name + " could not start: " + e.getMessage(), e);
        }
        answers = new LineReader(family.head.getInputStream(), spec.maxLineMb() << 20);
        ProcessFamily.daemon(this::keepErrorTail).start();
    }

    @Override
    public String ask(String line) {
        try {
            return exchanges.submit(() -> exchange(line)).get(spec.timeout().toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            family.answering = false;
            throw failure("gave no answer within its timeout of " + Durations.format(spec.timeout())
                    + "; does it flush its output after each line?");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IllegalStateException known
                    ? known
                    : failure(
                            e.getCause() instanceof LineReader.TooLong
                                    ? "answered with a line longer than the limit of " + spec.maxLineMb() + " MB"
                                    : death());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("was interrupted");
        } catch (RejectedExecutionException e) {
            throw failure("has been closed");
        } finally {
            family.noteDescendants();
        }
    }

    private String exchange(String line) throws IOException {
        // Before the first request there is no telling an early answer from a banner; the caller judges it.
        if (!openings.isEmpty()) {
            answers.waiting().ifPresent(text -> {
                throw surplus(text);
            });
        }
        family.answering = true;
        OutputStream requests = family.head.getOutputStream();
        requests.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        requests.flush();
        String answer = answers.next().orElseThrow(EOFException::new);
        family.answering = false;
        if (openings.size() < MAX_OPENINGS) {
            openings.add(opening(answer));
        }
        return answer;
    }

    /** Up to the first colon, which in JSON is the first key. */
    private static String opening(String line) {
        return line.substring(0, line.indexOf(':') + 1);
    }

    private IllegalStateException surplus(String line) {
        return failure("wrote the surplus line " + Places.quote(line) + ", so its answers are out of step with the"
                + " requests. It must answer each with exactly one line, and write anything else to standard error");
    }

    /** For the caller to throw, with what the program last wrote to standard error. */
    @Override
    public IllegalStateException failure(String what) {
        failed = true;
        synchronized (errorTail) {
            String said = errorTail.toString().strip();
            return new IllegalStateException(name + " " + what + (said.isEmpty() ? "" : ". It said:\n" + said));
        }
    }

    private String death() {
        errorsEnded
                .completeOnTimeout(false, MOMENT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        return family.awaitHead(MOMENT) ? "ended with status " + family.head.exitValue() : "closed its output";
    }

    private void keepErrorTail() {
        char[] buffer = new char[4096];
        try (Reader errors = new InputStreamReader(family.head.getErrorStream(), StandardCharsets.UTF_8)) {
            for (int n = errors.read(buffer); n >= 0; n = errors.read(buffer)) {
                synchronized (errorTail) {
                    errorTail.append(buffer, 0, n);
                    errorTail.delete(0, Math.max(0, errorTail.length() - ERROR_TAIL_CHARS));
                }
            }
            errorsEnded.complete(true);
        } catch (IOException e) {
            errorsEnded.complete(false);
        }
    }

    /**
     * Ends the program's input, gives it a moment, and stops what is left. It may be called during an exchange.
     * Within {@link Endings} it returns at once.
     *
     * @throws IllegalStateException if an answer is left over, since earlier ones then came a request late
     */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            Endings.await(CompletableFuture.supplyAsync(
                    () -> end().map(this::surplus),
                    task -> ProcessFamily.daemon(task).start()));
        }
    }

    /** Returns any answer that was left over. One that is cut off in an exchange is not judged. */
    private Optional<String> end() {
        boolean judged = !failed && !openings.isEmpty() && !family.answering;
        CompletableFuture<Optional<String>> waiting = onPipe(answers::waiting);
        CompletableFuture<Optional<String>> late = onPipe(this::lastAnswer);
        exchanges.shutdown();
        Optional<String> early = judged ? within(waiting) : Optional.empty();
        family.end();
        return judged ? early.or(() -> within(late)) : Optional.empty();
    }

    /** Reads to the end, so that a program with much to say at its exit is not held up. */
    private Optional<String> lastAnswer() throws IOException {
        Optional<String> found = Optional.empty();
        for (Optional<String> line = answers.next(); line.isPresent(); line = answers.next()) {
            found = openings.contains(opening(line.get())) ? line : found;
        }
        return found;
    }

    private CompletableFuture<Optional<String>> onPipe(Callable<Optional<String>> read) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return read.call();
                    } catch (Exception brokenPipe) {
                        return Optional.empty();
                    }
                },
                exchanges);
    }

    private static Optional<String> within(CompletableFuture<Optional<String>> read) {
        return read.completeOnTimeout(Optional.empty(), MOMENT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
