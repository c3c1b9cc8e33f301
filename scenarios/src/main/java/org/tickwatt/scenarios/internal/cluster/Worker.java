package org.tickwatt.scenarios.internal.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.javadsl.AskPattern;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.typed.JoinSeedNodes;
import org.tickwatt.scenarios.internal.files.Checksums;
import org.tickwatt.scenarios.internal.files.Version;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.scenarios.internal.study.Workforce;
import org.tickwatt.settings.InputException;

/** Joins a coordinator, and runs its cases until it leaves. */
public final class Worker {
    private static final Duration ASK_TIMEOUT = Duration.ofSeconds(10);

    /** The {@code patience} is how long to keep trying to join. */
    public record Options(
            Endpoint coordinator,
            Endpoint bind,
            Optional<Tls> tls,
            int slots,
            Plugins plugins,
            boolean execAllowed,
            Duration patience) {}

    private final Options options;
    private final Consumer<String> log;
    private final Node node;
    private final Mirror mirror;
    private final ExecutorService threads;
    /** Empty if the coordinator left in good order, else what went wrong. */
    private final CompletableFuture<Optional<String>> end = new CompletableFuture<>();

    private Worker(Options options, Consumer<String> log, Node node, Mirror mirror) {
        this.options = options;
        this.log = log;
        this.node = node;
        this.mirror = mirror;
        threads = Executors.newFixedThreadPool(options.slots() + 1);
    }

    /** Returns what went wrong, if anything did. */
    public static Optional<String> run(Options options, Consumer<String> log) throws InterruptedException {
        Node.requireTls(options.coordinator(), options.tls());
        try (Mirror mirror = new Mirror();
                Node node = new Node(options.bind(), options.tls())) {
            return new Worker(options, log, node, mirror).serve();
        }
    }

    private Optional<String> serve() throws InterruptedException {
        Address coordinator = Node.address(options.coordinator());
        node.onClusterEvent(event -> watch(coordinator, event));
        node.cluster.manager().tell(new JoinSeedNodes(List.of(coordinator)));
        var unused = node.system
                .getWhenTerminated()
                .thenRun(() -> end.complete(Optional.of("the coordinator gave this worker up as lost")));
        inBackground(this::greet);
        try {
            return end.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(5, TimeUnit.SECONDS);
        }
    }

    private void watch(Address coordinator, ClusterEvent.ClusterDomainEvent event) {
        if (event instanceof ClusterEvent.UnreachableMember lost
                && lost.member().address().equals(coordinator)) {
            end.complete(Optional.of("the coordinator at " + options.coordinator() + " no longer answers"));
        } else if (event instanceof ClusterEvent.MemberEvent change
                && change.member().address().equals(coordinator)
                && (event instanceof ClusterEvent.MemberLeft
                        || event instanceof ClusterEvent.MemberExited
                        || event instanceof ClusterEvent.MemberRemoved)) {
            end.complete(Optional.empty());
        }
    }

    private void greet() throws InterruptedException {
        CompletableFuture<Optional<ActorRef<Wire>>> found = new CompletableFuture<>();
        node.onListing(
                Wire.COORDINATOR,
                listing -> listing.getServiceInstances(Wire.COORDINATOR)
                        .forEach(actor -> found.complete(Optional.of(actor))));
        Optional<ActorRef<Wire>> coordinator = found.completeOnTimeout(
                        Optional.empty(), options.patience().toMillis(), TimeUnit.MILLISECONDS)
                .join();
        if (coordinator.isEmpty()) {
            end.complete(Optional.of("no coordinator at " + options.coordinator() + " let this worker in within "
                    + options.patience().toSeconds()
                    + " s. Check that the address is the one it printed, that it can reach "
                    + options.bind().host()
                    + ", and that each side trusts the other's certificate"));
            return;
        }
        List<String> sums =
                options.plugins().jars().stream().map(new Checksums()::of).toList();
        String refusal = ask(
                        coordinator.get(), Wire.Welcome.class, replyTo -> new Wire.Hello(Version.get(), sums, replyTo))
                .refusal();
        if (!refusal.isEmpty()) {
            end.complete(Optional.of(refusal));
            return;
        }
        log.accept("Joined " + options.coordinator() + ".");
        for (int slot = 0; slot < options.slots(); slot++) {
            node.spawn(slot(coordinator.get()), "slot-" + slot);
        }
    }

    private Behavior<ConsumerController.Delivery<Wire.Task>> slot(ActorRef<Wire> coordinator) {
        return Behaviors.setup(context -> {
            context.spawn(ConsumerController.create(Wire.WORKERS), "delivery")
                    .tell(new ConsumerController.Start<>(context.getSelf()));
            return Behaviors.receiveMessage(delivery -> {
                inBackground(() -> {
                    Workforce.Result result = work(delivery.message(), coordinator);
                    ask(coordinator, Wire.Stored.class, replyTo -> new Wire.Done(result, replyTo));
                    delivery.confirmTo().tell(ConsumerController.confirmed());
                    log.accept("Case " + result.index()
                            + (result.error() == null ? " done." : " failed: " + result.error()));
                });
                return Behaviors.same();
            });
        });
    }

    /** The coordinator has checked the case, so a refusal here is this worker's lack: it leaves, and another takes over. */
    private Workforce.Result work(Wire.Task task, ActorRef<Wire> coordinator) throws InterruptedException {
        mirror.fill(
                task,
                (sum, offset) -> ask(coordinator, Wire.Chunk.class, replyTo -> new Wire.Fetch(sum, offset, replyTo))
                        .bytes(),
                options.execAllowed());
        try {
            Draft draft = Draft.ofText(task.scenario(), options.plugins(), options.execAllowed(), mirror::locate);
            return Workforce.execute(new Workforce.Job(task.index(), ModelReader.read(draft)));
        } catch (InputException e) {
            throw new IllegalStateException("this worker cannot run case " + task.index() + ": " + e.getMessage(), e);
        }
    }

    /** Asks until there is an answer; if the coordinator is gone, the worker's end interrupts this. */
    private <R extends Wire> R ask(ActorRef<Wire> coordinator, Class<R> answer, Function<String, Wire> question)
            throws InterruptedException {
        while (true) {
            try {
                return answer.cast(AskPattern.<Wire, Wire>ask(
                                coordinator,
                                replyTo -> question.apply(node.text(replyTo)),
                                ASK_TIMEOUT,
                                node.system.scheduler())
                        .toCompletableFuture()
                        .get());
            } catch (ExecutionException timedOut) {
                if (end.isDone()) {
                    throw new InterruptedException();
                }
            }
        }
    }

    @FunctionalInterface
    private interface Chore {
        void run() throws InterruptedException;
    }

    private void inBackground(Chore chore) {
        if (end.isDone()) {
            return;
        }
        threads.execute(() -> {
            try {
                chore.run();
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            } catch (RuntimeException | Error e) {
                end.complete(Optional.of(String.valueOf(e.getMessage())));
            }
        });
    }
}
