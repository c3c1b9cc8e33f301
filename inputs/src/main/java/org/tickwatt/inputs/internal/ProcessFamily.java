package org.tickwatt.inputs.internal;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A program and all that it starts, which end together, at the latest when Java does. */
final class ProcessFamily {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration AFTER_SIGNAL = Duration.ofMillis(500);
    private static final long LOOK_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MAX_GENERATIONS = 10;

    final Process head;
    /** Whether it is at work on a request, and so cannot see the end of its input yet. */
    volatile boolean answering;

    /** A variable that all inherit. By it Linux finds even one that has detached itself. */
    private final String mark = "TICKWATT_CHILD_" + UUID.randomUUID().toString().replace("-", "");
    /** Noted as it goes, because the tree cannot be walked once the head has died. */
    private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

    private final Thread onExit = new Thread(this::end);
    private volatile long nextLookNanos = System.nanoTime();
    private boolean ended;

    ProcessFamily(List<String> command, Path directory) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Shield.around(command, directory)).directory(directory.toFile());
        builder.environment().put(mark, "1");
        // First, so that nothing starts once Java is shutting down. The hook waits for this lock.
        synchronized (this) {
            Runtime.getRuntime().addShutdownHook(onExit);
            try {
                head = builder.start();
            } catch (IOException e) {
                ended = true;
                removeHook();
                throw e;
            }
        }
    }

    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "tickwatt-child-process");
        thread.setDaemon(true);
        return thread;
    }

    /** Cheap enough for every exchange: a look takes milliseconds, so it looks only now and then. */
    void noteDescendants() {
        if (System.nanoTime() - nextLookNanos >= 0) {
            descendants.removeIf(handle -> !handle.isAlive());
            head.descendants().forEach(descendants::add);
            nextLookNanos = System.nanoTime() + LOOK_INTERVAL_NANOS;
        }
    }

    boolean awaitHead(Duration patience) {
        return head.onExit()
                .thenApply(process -> true)
                .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** End-of-file first, then a request to stop, and then force. */
    synchronized void end() {
        if (ended) {
            return;
        }
        ended = true;
        head.descendants().forEach(descendants::add);
        daemon(this::closeInput).start();
        if (!awaitHead(answering ? GRACE.multipliedBy(2) : GRACE)) {
            head.descendants().forEach(descendants::add);
            head.toHandle().destroy();
            awaitHead(AFTER_SIGNAL);
        }
        head.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        // One may start another between the look and the kill.
        for (int round = 0; round < MAX_GENERATIONS; round++) {
            List<ProcessHandle> marked =
                    ProcessHandle.allProcesses().filter(this::isMarked).toList();
            if (marked.isEmpty()) {
                break;
            }
            marked.forEach(ProcessHandle::destroyForcibly);
        }
        awaitHead(GRACE);
        removeHook();
    }

    /** This blocks while a write to a program that does not read is under way. */
    private void closeInput() {
        try {
            head.getOutputStream().close();
        } catch (IOException e) {
            // It has ended already.
        }
    }

    private boolean isMarked(ProcessHandle process) {
        try (InputStream in = new FileInputStream("/proc/" + process.pid() + "/environ")) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).contains(mark + "=");
        } catch (IOException goneOrNotOurs) {
            return false;
        }
    }

    private void removeHook() {
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException shuttingDown) {
            // The hook finds nothing left to do.
        }
    }
}
