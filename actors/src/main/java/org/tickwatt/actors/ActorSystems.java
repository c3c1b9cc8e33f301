package org.tickwatt.actors;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;

/** Starts the actor system of one run. It ignores the host program's own Pekko settings. */
final class ActorSystems {
    private static final ClassLoader LOADER = ActorSystems.class.getClassLoader();
    private static final Config BASE = ConfigFactory.parseResources(ActorSystems.class, "system.conf")
            .withFallback(ConfigFactory.defaultReference(LOADER));

    private ActorSystems() {}

    static <T> ActorSystem<T> start(Behavior<T> guardian, int threads) {
        Config config = BASE.withValue("pekko.actor.default-dispatcher.threads", ConfigValueFactory.fromAnyRef(threads))
                .withValue(
                        "tickwatt.solvers.thread-pool-executor.fixed-pool-size",
                        ConfigValueFactory.fromAnyRef(threads));
        return ActorSystem.create(
                guardian, "tickwatt", BootstrapSetup.create(config).withClassloader(LOADER));
    }
}
