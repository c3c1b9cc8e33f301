package org.tickwatt.inputs.internal;

import java.time.Instant;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** Immutable values on an even grid. A dated series holds whole hours only. */
public final class Series {
    private final String name;
    private final Optional<Instant> start;
    private final int perHour;
    private final long offset;
    private final long size;
    private final Store store;

    Series(String name, Optional<Instant> start, int perHour, Store store) {
        this(name, start, perHour, store, 0, start.isPresent() ? store.size() / perHour * perHour : store.size());
    }

    private Series(String name, Optional<Instant> start, int perHour, Store store, long offset, long size) {
        this.name = name;
        this.start = start;
        this.perHour = perHour;
        this.store = store;
        this.offset = offset;
        this.size = size;
    }

    /** Leaves out the first hours, and keeps at most so many of the rest. */
    public Series part(long skippedHours, long keptHours) {
        long skipped = skippedHours * perHour;
        return new Series(
                name,
                start.map(first -> first.plusSeconds(3600 * skippedHours)),
                perHour,
                store,
                offset + skipped,
                Math.min(size - skipped, keptHours * perHour));
    }

    public String name() {
        return name;
    }

    public Optional<Instant> start() {
        return start;
    }

    public int perHour() {
        return perHour;
    }

    public long size() {
        return size;
    }

    public double max() {
        return store.max();
    }

    /** The values from an index on, starting again after the last. */
    public DoubleSupplier from(long first) {
        return new DoubleSupplier() {
            private long index = offset + Math.floorMod(first, size);
            private double[] page = store.page(index / Store.PAGE);

            @Override
            public double getAsDouble() {
                double value = page[(int) (index % Store.PAGE)];
                index = index + 1 == offset + size ? offset : index + 1;
                if (index % Store.PAGE == 0 || index == offset) {
                    page = store.page(index / Store.PAGE);
                }
                return value;
            }
        };
    }
}
