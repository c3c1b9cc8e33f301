package org.tickwatt.scenarios.internal.cluster;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.delivery.ProducerController;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/**
 * Which worker's slot has which case. Each slot has a reliable channel of its own, and gets a case only when it is free:
 * Pekko's work pulling would let the first worker to join hold three cases a slot while later ones stand idle.
 */
final class Slots {
    private static final class Slot {
        final ActorRef<Optional<ProducerController.RequestNext<Wire.Task>>> channel;

        @Nullable
        ActorRef<Wire.Task> demand;

        Wire.@Nullable Task task;

        Slot(ActorRef<Optional<ProducerController.RequestNext<Wire.Task>>> channel) {
            this.channel = channel;
        }
    }

    private final Node node;
    private final Executor owner;
    private final Map<ActorRef<?>, Slot> slots = new LinkedHashMap<>();
    private final Queue<Wire.Task> orphans = new ArrayDeque<>();
    private int opened;

    /** @param owner runs what the actors ask for on this object's one thread */
    Slots(Node node, Executor owner) {
        this.node = node;
        this.owner = owner;
    }

    /** Takes the receptionist's list. The case of a slot that has gone waits for the next free one. */
    void update(Set<ActorRef<ConsumerController.Command<Wire.Task>>> present) {
        for (ActorRef<?> gone :
                slots.keySet().stream().filter(slot -> !present.contains(slot)).toList()) {
            Slot slot = Objects.requireNonNull(slots.remove(gone));
            slot.channel.tell(Optional.empty());
            if (slot.task != null) {
                orphans.add(slot.task);
            }
        }
        present.forEach(consumer -> slots.computeIfAbsent(consumer, key -> {
            String name = "slot-" + ++opened;
            return new Slot(node.spawn(channel(name, consumer), name));
        }));
    }

    /** Stops when it is sent nothing. */
    private Behavior<Optional<ProducerController.RequestNext<Wire.Task>>> channel(
            String name, ActorRef<ConsumerController.Command<Wire.Task>> consumer) {
        return Behaviors.setup(context -> {
            var producer =
                    context.spawn(ProducerController.create(Wire.Task.class, name, Optional.empty()), "producer");
            producer.tell(new ProducerController.Start<>(
                    context.messageAdapter(ProducerController.<Wire.Task>requestNextClass(), Optional::of)));
            producer.tell(new ProducerController.RegisterConsumer<>(consumer));
            return Behaviors.receiveMessage(request -> {
                request.ifPresent(next -> owner.execute(() -> demand(consumer, next.sendNextTo())));
                return request.isPresent() ? Behaviors.same() : Behaviors.stopped();
            });
        });
    }

    private void demand(ActorRef<?> consumer, ActorRef<Wire.Task> sendTo) {
        Slot slot = slots.get(consumer);
        if (slot != null) {
            slot.demand = sendTo;
        }
    }

    void fill(Supplier<Optional<Wire.Task>> fresh) {
        for (Slot slot : slots.values()) {
            ActorRef<Wire.Task> sendTo = slot.demand;
            if (sendTo != null && slot.task == null) {
                Optional.ofNullable(orphans.poll()).or(fresh).ifPresent(task -> {
                    slot.task = task;
                    slot.demand = null;
                    sendTo.tell(task);
                });
            }
        }
    }

    /** False for a result that has come before. */
    boolean finish(int index) {
        boolean open = orphans.removeIf(task -> task.index() == index);
        for (Slot slot : slots.values()) {
            if (slot.task != null && slot.task.index() == index) {
                slot.task = null;
                open = true;
            }
        }
        return open;
    }

    boolean busy() {
        return !orphans.isEmpty() || slots.values().stream().anyMatch(slot -> slot.task != null);
    }
}
