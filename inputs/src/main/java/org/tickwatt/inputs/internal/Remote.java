package org.tickwatt.inputs.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.tickwatt.settings.Settings;

/**
 * A user's program or Python function in the line protocol's role {@code participant}, as a scenario configures it. It
 * is immutable, and starts nothing by itself. A part, such as a tap, is a thin wrapper: it asks, and checks the answer.
 * Whatever goes wrong is thrown with the peer's name, and the kernel adds the participant's and the virtual time.
 */
public final class Remote {
    private static final int MAX_LINE_MB = 16;

    private final Supplier<Peer> peers;
    private final ObjectNode greeting;

    /** Reads the key {@code parameters}. The {@code part} says which requests are to come. */
    public Remote(Settings settings, String part, Supplier<Peer> peers) {
        this(peers, Dialogue.greeting("participant", settings).put("part", part));
    }

    private Remote(Supplier<Peer> peers, ObjectNode greeting) {
        this.peers = peers;
        this.greeting = greeting;
    }

    /** For a peer that has several functions: the greeting says which is meant. */
    public Remote numbered(int function) {
        return new Remote(peers, greeting.deepCopy().put("function", function));
    }

    /** For {@code type = process}. */
    public static Remote program(Settings settings, String part) {
        ChildProcess.Spec program = Programs.read(settings, "the " + part + " process", MAX_LINE_MB);
        return new Remote(settings, part, () -> new ChildProcess(program));
    }

    /**
     * For one run. The peer starts and is greeted at the first request, and whoever asks must close it.
     *
     * @param facts adds to the greeting what stays the same through the run
     */
    public Dialogue dialogue(String name, RandomGenerator random, Consumer<ObjectNode> facts) {
        ObjectNode own = greeting.deepCopy().put("name", name).put("seed", random.nextLong() >>> 32);
        facts.accept(own);
        return new Dialogue(peers, own);
    }
}
