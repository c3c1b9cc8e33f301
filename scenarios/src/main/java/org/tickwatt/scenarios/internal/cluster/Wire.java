package org.tickwatt.scenarios.internal.cluster;

import java.util.List;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import org.tickwatt.scenarios.internal.study.Workforce;

/** All that coordinator and workers say to each other. Actor references travel as text. */
sealed interface Wire {
    ServiceKey<ConsumerController.Command<Task>> WORKERS =
            ServiceKey.create(ConsumerController.serviceKeyClass(), "workers");
    ServiceKey<Wire> COORDINATOR = ServiceKey.create(Wire.class, "coordinator");

    /** A case, with the files that it needs. */
    record Task(int index, String scenario, List<Input> inputs, List<String> folders) implements Wire {}

    record Input(String path, String sum, long size) {}

    /** A worker's first word; it takes no case before it is welcome. */
    record Hello(String version, List<String> pluginSums, String replyTo) implements Wire {}

    /** The refusal is empty for a welcome. */
    record Welcome(String refusal) implements Wire {}

    record Fetch(String sum, long offset, String replyTo) implements Wire {}

    @SuppressWarnings("ArrayRecordComponent") // A piece of a file.
    record Chunk(byte[] bytes) implements Wire {}

    /** Sent again until it is acknowledged. */
    record Done(Workforce.Result result, String replyTo) implements Wire {}

    record Stored() implements Wire {}
}
