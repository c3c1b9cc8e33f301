package org.tickwatt.inputs.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Lets a run's programs end side by side. While this is open, closing a {@link ChildProcess} on the same thread only
 * begins its end, so that none hears of the end late because another is slow. Closing this waits for them all.
 */
public final class Endings implements AutoCloseable {
    private static final ThreadLocal<Endings> OPEN = new ThreadLocal<>();

    private final Function<IllegalStateException, RuntimeException> failure;
    private final List<CompletableFuture<Optional<IllegalStateException>>> underWay = new ArrayList<>();

    /** @param failure turns a program's fault into what {@link #close} throws */
    public Endings(Function<IllegalStateException, RuntimeException> failure) {
        this.failure = failure;
        OPEN.set(this);
    }

    /** Waits for an ending and throws its fault, unless this thread has left that for later. */
    static void await(CompletableFuture<Optional<IllegalStateException>> ending) {
        Endings open = OPEN.get();
        if (open != null) {
            open.underWay.add(ending);
            return;
        }
        ending.join().ifPresent(fault -> {
            throw fault;
        });
    }

    /** Throws for the first program at fault, once all have ended. */
    @Override
    public void close() {
        OPEN.remove();
        List<IllegalStateException> faults =
                underWay.stream().flatMap(ending -> ending.join().stream()).toList();
        if (!faults.isEmpty()) {
            throw failure.apply(faults.get(0));
        }
    }
}
