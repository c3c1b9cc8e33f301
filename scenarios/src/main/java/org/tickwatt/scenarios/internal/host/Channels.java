package org.tickwatt.scenarios.internal.host;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Peer;

/** One job's use of the pipe. Nothing follows its last line, so no straggler can disturb the next job. */
final class Channels {
    /** Never used again, for the same reason. */
    private static final AtomicLong NUMBERS = new AtomicLong();

    private final OutputStream out;
    private final Map<Long, CompletableFuture<String>> awaited = new ConcurrentHashMap<>();
    private boolean finished;

    Channels(OutputStream out) {
        this.out = out;
    }

    void tell(ObjectNode news) {
        write(0, news.toString());
    }

    synchronized void finish(ObjectNode outcome) {
        tell(outcome);
        finished = true;
        awaited.values().forEach(answer -> answer.cancel(false));
    }

    void hear(long channel, String answer) {
        CompletableFuture<String> waiting = awaited.remove(channel);
        if (waiting != null) {
            waiting.complete(answer);
        }
    }

    /** The {@code name} is the one that messages give it. */
    Peer open(String name) {
        return new Channel(NUMBERS.incrementAndGet(), name);
    }

    /** Returns whether the line went out. */
    private synchronized boolean write(long channel, String text) {
        if (finished) {
            return false;
        }
        try {
            out.write((channel + " " + text + "\n").getBytes(StandardCharsets.UTF_8));
            return true;
        } catch (IOException otherSideIsGone) {
            return false;
        }
    }

    private final class Channel implements Peer {
        private final long number;
        private final String name;
        private volatile boolean closed;

        Channel(long number, String name) {
            this.number = number;
            this.name = name;
        }

        @Override
        public String ask(String line) {
            CompletableFuture<String> answer = new CompletableFuture<>();
            awaited.put(number, answer);
            if (closed || !write(number, line)) {
                answer.cancel(false);
            }
            try {
                return answer.get();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw failure("was interrupted");
            } catch (CancellationException | ExecutionException e) {
                throw failure("has been closed");
            }
        }

        /** Told at once, since a run that waits for its agents cannot end before they have answered. */
        @Override
        public IllegalStateException failure(String what) {
            write(
                    number,
                    Dialogue.request("fault").put("message", name + " " + what).toString());
            return new IllegalStateException(name + " " + what);
        }

        @Override
        public void close() {
            closed = true;
            CompletableFuture<String> waiting = awaited.remove(number);
            if (waiting != null) {
                waiting.cancel(false);
            }
            write(number, Dialogue.request("close").toString());
        }
    }
}
