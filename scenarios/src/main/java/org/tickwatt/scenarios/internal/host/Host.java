package org.tickwatt.scenarios.internal.host;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.SimulationException;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Version;
import org.tickwatt.settings.InputException;

/**
 * Does jobs for the Python package, one at a time. Each line begins with a channel's number. Channel 0 carries orders
 * one way and news the other; each other channel is one controller's dialogue in the line protocol.
 */
public final class Host {
    private static final int HEARTBEAT_SECONDS = 5;
    private static final int FAREWELL_MILLIS = 3000;

    private final OutputStream out;
    private @Nullable Thread worker;
    private volatile @Nullable Channels channels;

    public Host(OutputStream out) {
        this.out = out;
    }

    /** Returns when the input ends, as it does however the other side dies. */
    public void serve(InputStream in) throws IOException, InterruptedException {
        ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();
        var unused = heart.scheduleWithFixedDelay(this::beat, HEARTBEAT_SECONDS, HEARTBEAT_SECONDS, TimeUnit.SECONDS);
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        try {
            new Channels(out).finish(Dialogue.request("ready").put("version", Version.get()));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                int gap = line.indexOf(' ');
                hear(Long.parseLong(line.substring(0, gap)), line.substring(gap + 1));
            }
        } finally {
            heart.shutdownNow();
            if (worker != null) {
                worker.interrupt();
                worker.join(FAREWELL_MILLIS);
            }
        }
    }

    private void beat() {
        Channels open = channels;
        if (open != null) {
            open.tell(Dialogue.request("alive"));
        }
    }

    private void hear(long channel, String text) throws JsonProcessingException {
        Channels open = channels;
        if (channel != 0) {
            if (open != null) {
                open.hear(channel, text);
            }
            return;
        }
        Order order = Json.MAPPER.readValue(text, Order.class);
        if (!order.type().equals("stop")) {
            Channels fresh = new Channels(out);
            channels = fresh;
            worker = new Thread(() -> fresh.finish(outcome(order, fresh)), "tickwatt-job");
            worker.start();
        } else if (worker != null) {
            worker.interrupt();
        }
    }

    private static ObjectNode outcome(Order order, Channels channels) {
        try {
            return new Job(order, channels).perform();
        } catch (InputException | InvalidPathException e) {
            return Dialogue.request("refused").put("message", e.getMessage());
        } catch (SimulationException | UncheckedIOException | IllegalStateException e) {
            return failed(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            return failed("Stopped. What had finished is kept.");
        } catch (OutOfMemoryError e) {
            return failed("Out of memory; give Java more, as in JAVA_OPTS=-Xmx4g.");
        } catch (RuntimeException | Error e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            return failed(trace.toString());
        }
    }

    private static ObjectNode failed(String message) {
        return Dialogue.request("failed").put("message", message);
    }
}
