package org.tickwatt.scenarios.internal.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Subscribe;
import org.slf4j.LoggerFactory;
import org.tickwatt.actors.internal.Uninterrupted;
import org.tickwatt.settings.InputException;

/** One process's membership of a study's cluster. */
final class Node implements AutoCloseable {

    private static final String SYSTEM = "tickwatt-sweep";

    final ActorSystem<Void> system;
    final Cluster cluster;

    Node(Endpoint bind, Optional<Tls> tls) {
        requireTls(bind, tls);
        Map<String, Object> settings =
                new HashMap<>(Map.of("canonical.hostname", bind.host(), "canonical.port", bind.port()));
        tls.ifPresent(keys -> {
            settings.put("transport", "tls-tcp");
            settings.put("ssl.config-ssl-engine.key-store", keys.keyStore().toString());
            settings.put("ssl.config-ssl-engine.trust-store", keys.trustStore().toString());
            for (String name : List.of("key-store-password", "key-password", "trust-store-password")) {
                settings.put("ssl.config-ssl-engine." + name, keys.password());
            }
        });
        Config config = ConfigFactory.parseMap(settings)
                .atPath("pekko.remote.artery")
                .withFallback(ConfigFactory.parseResources(Node.class, "cluster.conf"))
                .withFallback(ConfigFactory.defaultReference(Node.class.getClassLoader()));
        // SLF4J complains on standard error if two threads are the first to use it.
        var unused = LoggerFactory.getILoggerFactory();
        try {
            system = Uninterrupted.get(() -> ActorSystem.create(Behaviors.empty(), SYSTEM, config));
        } catch (RuntimeException e) {
            throw new InputException(
                    "cannot listen on " + bind + "; is the port taken, or the address not this machine's?", e);
        }
        cluster = Cluster.get(system);
    }

    static void requireTls(Endpoint endpoint, Optional<Tls> tls) {
        if (tls.isEmpty() && !endpoint.isLoopback()) {
            throw new InputException(
                    endpoint + " is not loopback, so it needs mutual TLS: give --key-store and --trust-store."
                            + " docs/studies.md shows how to make them.");
        }
    }

    static Address address(Endpoint endpoint) {
        return new Address("pekko", SYSTEM, endpoint.host(), endpoint.port());
    }

    <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
        return system.systemActorOf(behavior, name, Props.empty());
    }

    /** An actor that only hands each message on. */
    <T> ActorRef<T> listener(String name, Consumer<T> handler) {
        return spawn(
                Behaviors.receiveMessage(message -> {
                    handler.accept(message);
                    return Behaviors.same();
                }),
                name);
    }

    void onClusterEvent(Consumer<ClusterEvent.ClusterDomainEvent> handler) {
        cluster.subscriptions()
                .tell(Subscribe.create(listener("members", handler), ClusterEvent.ClusterDomainEvent.class));
    }

    void onListing(ServiceKey<?> key, Consumer<Receptionist.Listing> handler) {
        system.receptionist().tell(Receptionist.subscribe(key, listener("listings", handler)));
    }

    String text(ActorRef<?> actor) {
        return ActorRefResolver.get(system).toSerializationFormat(actor);
    }

    ActorRef<Wire> actor(String text) {
        return ActorRefResolver.get(system).resolveActorRef(text);
    }

    /** Leaves the cluster in good order if that can be done soon. */
    @Override
    public void close() {
        system.terminate();
        system.getWhenTerminated()
                .toCompletableFuture()
                .thenApply(done -> true)
                .completeOnTimeout(false, 8, TimeUnit.SECONDS)
                .join();
    }
}
