package org.tickwatt.scenarios.internal.cluster;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.typed.Down;
import org.apache.pekko.cluster.typed.Join;
import org.tickwatt.scenarios.internal.files.Checksums;
import org.tickwatt.scenarios.internal.files.Version;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.study.Workforce;

/**
 * Hands a study's cases to the workers that ask for them. A lost worker's cases go to the others, and a
 * result that comes twice is stored once. The actors only pass messages to the caller's thread, which has the files.
 */
public final class Coordinator implements Workforce {
    static final int CHUNK_BYTES = 1 << 20;

    private final Endpoint listen;
    private final Optional<Tls> tls;
    private final List<Path> pluginJars;
    private final Consumer<String> log;
    /** What the actors leave for the caller's thread to do. */
    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();

    private final Checksums checksums = new Checksums();
    /** The only files that a worker can ask for, by checksum. */
    private final Map<String, Path> served = new HashMap<>();

    public Coordinator(Endpoint listen, Optional<Tls> tls, List<Path> pluginJars, Consumer<String> log) {
        Node.requireTls(listen, tls);
        this.listen = listen;
        this.tls = tls;
        this.pluginJars = pluginJars;
        this.log = log;
    }

    @Override
    public void run(Supplier<Optional<Job>> jobs, Consumer<Result> done) throws InterruptedException {
        // One job is kept in hand, to know whether any remain.
        Queue<Job> next = new ArrayDeque<>(jobs.get().stream().toList());
        if (next.isEmpty()) {
            return;
        }
        try (Node node = new Node(listen, tls)) {
            Slots slots = new Slots(node, events::add);
            start(node, slots, done);
            while (!next.isEmpty() || slots.busy()) {
                events.take().run();
                slots.fill(() -> {
                    Optional<Wire.Task> task = Optional.ofNullable(next.poll()).map(this::task);
                    jobs.get().ifPresent(next::add);
                    return task;
                });
            }
        }
    }

    private void answer(Wire message, Node node, Slots slots, Consumer<Result> done) {
        if (message instanceof Wire.Done finished) {
            if (slots.finish(finished.result().index())) {
                done.accept(finished.result());
            }
            node.actor(finished.replyTo()).tell(new Wire.Stored());
        } else if (message instanceof Wire.Fetch fetch) {
            node.actor(fetch.replyTo()).tell(chunk(fetch));
        } else if (message instanceof Wire.Hello hello) {
            node.actor(hello.replyTo()).tell(new Wire.Welcome(refusal(hello)));
        }
    }

    private void start(Node node, Slots slots, Consumer<Result> done) {
        node.cluster.manager().tell(Join.create(node.cluster.selfMember().address()));
        ActorRef<Wire> self =
                node.listener("coordinator", message -> events.add(() -> answer(message, node, slots, done)));
        node.system.receptionist().tell(Receptionist.register(Wire.COORDINATOR, self));
        node.onListing(
                Wire.WORKERS, listing -> events.add(() -> slots.update(listing.getAllServiceInstances(Wire.WORKERS))));
        node.onClusterEvent(event -> onCluster(node, event));
        log.accept("Waiting for workers: tickwatt worker --join " + where(node.cluster.selfMember()));
    }

    private void onCluster(Node node, ClusterEvent.ClusterDomainEvent event) {
        if (event instanceof ClusterEvent.UnreachableMember lost) {
            node.cluster.manager().tell(new Down(lost.member().address()));
            events.add(
                    () -> log.accept("Lost the worker at " + where(lost.member()) + "; its cases go to the others."));
        } else if (event instanceof ClusterEvent.MemberUp up
                && !up.member().address().equals(node.cluster.selfMember().address())) {
            events.add(() -> log.accept("A worker joined from " + where(up.member()) + "."));
        }
    }

    private static String where(Member member) {
        return member.address().hostPort().replaceFirst(".*@", "");
    }

    private Wire.Task task(Job job) {
        Model model = job.model();
        model.inputs().forEach(file -> served.put(checksums.of(file), file));
        return new Wire.Task(
                job.index(),
                model.text(),
                model.inputs().stream()
                        .map(file -> new Wire.Input(
                                file.toString(),
                                checksums.of(file),
                                file.toFile().length()))
                        .toList(),
                model.folders().stream().map(Path::toString).toList());
    }

    private String refusal(Wire.Hello hello) {
        if (!Version.get().equals(hello.version())) {
            return "the coordinator runs Tickwatt " + Version.get() + ", and this worker " + hello.version();
        }
        boolean same = Set.copyOf(hello.pluginSums())
                .equals(Set.copyOf(pluginJars.stream().map(checksums::of).toList()));
        return same
                ? ""
                : "this worker's plug-ins differ from the coordinator's; give both the same jars with --plugins";
    }

    private Wire.Chunk chunk(Wire.Fetch fetch) {
        Path path = served.get(fetch.sum());
        if (path == null || fetch.offset() < 0) {
            return new Wire.Chunk(new byte[0]);
        }
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            byte[] bytes = new byte[(int) Math.max(0, Math.min(CHUNK_BYTES, file.length() - fetch.offset()))];
            file.seek(fetch.offset());
            file.readFully(bytes);
            return new Wire.Chunk(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + path + ": " + e.getMessage(), e);
        }
    }
}
