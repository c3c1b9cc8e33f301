package org.tickwatt.actors.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Shields work from an interrupt. Pekko, interrupted as it starts, prints a stack trace and leaves threads behind. */
public final class Uninterrupted {
    private Uninterrupted() {}

    /** Does the work on a thread of its own. An interrupt of this one stays pending. */
    public static <T> T get(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, task -> new Thread(task, "tickwatt-start").start())
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
