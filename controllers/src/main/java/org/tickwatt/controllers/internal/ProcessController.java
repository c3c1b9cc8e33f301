package org.tickwatt.controllers.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import org.tickwatt.controllers.internal.remote.RemoteStrategy;
import org.tickwatt.controllers.internal.remote.Requests;
import org.tickwatt.inputs.internal.ChildProcess;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Peer;
import org.tickwatt.inputs.internal.Programs;
import org.tickwatt.settings.Settings;

/** A controller outside Java, on the line protocol: a user's program, started once for each battery. */
public final class ProcessController implements BuiltIn {
    /** Room for two days of a load for every second. */
    private static final int MAX_LINE_MB = 16;

    @Override
    public String type() {
        return "process";
    }

    @Override
    public Source configure(Settings settings, Brief brief) {
        ChildProcess.Spec program = Programs.read(settings, "the controller process", MAX_LINE_MB);
        return over(settings, brief, battery -> new ChildProcess(program));
    }

    /** The same over another line. {@code peers} connects the battery of that name. */
    public static Source over(Settings settings, Brief brief, Function<String, Peer> peers) {
        ObjectNode common = Dialogue.greeting("controller", settings);
        return post -> new RemoteStrategy(
                new Dialogue(() -> peers.apply(post.name())),
                common.deepCopy()
                        .put("seed", post.setup().random().nextLong() >>> 32)
                        .setAll(describe(post.name(), brief)),
                brief);
    }

    /** What a controller is told of its battery and its market. */
    public static ObjectNode describe(String battery, Brief brief) {
        return Requests.description(battery, brief);
    }
}
