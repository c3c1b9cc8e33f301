package org.tickwatt.actors;

import org.jspecify.annotations.Nullable;

/** A queue of batches, linked through themselves, so that a grant of one tick allocates no lists. */
final class Chain {
    private @Nullable Batch first;
    private @Nullable Batch last;

    /** The batch must be in no other chain. */
    void add(Batch batch) {
        if (last == null) {
            first = batch;
        } else {
            last.behind = batch;
        }
        last = batch;
    }

    @Nullable
    Batch first() {
        return first;
    }

    /** Empties it, and returns the first batch, from which {@link Batch#unlink} leads to the others. */
    @Nullable
    Batch take() {
        Batch taken = first;
        first = null;
        last = null;
        return taken;
    }
}
