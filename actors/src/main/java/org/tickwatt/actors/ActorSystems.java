package org.tickwatt.actors;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.ThreadFactory;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.dispatch.DispatcherPrerequisites;
import org.apache.pekko.dispatch.ExecutorServiceConfigurator;
import org.apache.pekko.dispatch.ExecutorServiceFactory;
import org.slf4j.LoggerFactory;
import org.tickwatt.actors.internal.Uninterrupted;

/** Starts the actor system of one run. It ignores the host program's own Pekko settings. */
final class ActorSystems {
    private static final ClassLoader LOADER = ActorSystems.class.getClassLoader();
    private static final Config CONFIG = ConfigFactory.parseResources(ActorSystems.class, "system.conf")
            .withFallback(ConfigFactory.defaultReference(LOADER));

    private ActorSystems() {}

    static <T> ActorSystem<T> start(Behavior<T> guardian, ReluctantPool pool) {
        // SLF4J complains on standard error if two threads are the first to use it.
        var unused = LoggerFactory.getILoggerFactory();
        ActorSystem<T> system = Uninterrupted.get(() -> ActorSystem.create(
                guardian,
                "tickwatt",
                BootstrapSetup.create(CONFIG).withClassloader(LOADER).and(pool)));
        system.classicSystem().registerOnTermination((Runnable) pool::close);
        return system;
    }

    /** Named in {@code system.conf}: gives a dispatcher its lane of the run's pool. */
    static final class Lanes extends ExecutorServiceConfigurator {
        private final ReluctantPool.Lane lane;

        Lanes(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
            ReluctantPool pool =
                    prerequisites.settings().setup().get(ReluctantPool.class).orElseThrow();
            lane = config.getString("lane").equals("solvers") ? pool.solvers : pool.actors;
        }

        @Override
        public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory factory) {
            return () -> lane;
        }
    }
}
