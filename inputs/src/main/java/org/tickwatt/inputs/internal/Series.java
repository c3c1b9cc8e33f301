package org.tickwatt.inputs.internal;

import java.time.Instant;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.grid.Store;
import org.tickwatt.settings.InputException;

/** Immutable values on an even grid. A dated series holds whole hours only. */
public final class Series {
    private final String name;
    private final Optional<Instant> start;
    private final int perHour;
    private final long offset;
    private final long size;
    private final Samples.Result values;
    private final Store store;

    /**
     * A stretch that the files do not give.
     *
     * @param distance how many good values come before it
     * @param complaint with the place and the cure, and no full stop
     */
    public record Hole(long distance, String complaint) {}

    /** From its first value on. */
    static Series of(String name, int perHour, Samples.Result values) {
        long size = values.store().size();
        long whole = values.start().isPresent() ? size - size % perHour : size;
        return new Series(name, values.start(), perHour, values, 0, whole)
                .part(Math.min(values.blankHours(), whole / perHour), Integer.MAX_VALUE);
    }

    private Series(String name, Optional<Instant> start, int perHour, Samples.Result values, long offset, long size) {
        this.name = name;
        this.start = start;
        this.perHour = perHour;
        this.values = values;
        this.offset = offset;
        this.size = size;
        store = values.store();
    }

    /** The first gap from an index on, up to the last value. */
    public Optional<Hole> gapFrom(long index) {
        long from = offset + index;
        return values.gaps().stream()
                .filter(gap -> gap.until() > from && gap.from() < offset + size)
                .findFirst()
                .map(gap -> new Hole(Math.max(0, gap.from() - from), gap.complaint()));
    }

    /** Leaves out the first hours, and keeps at most so many of the rest. */
    public Series part(long skippedHours, long keptHours) {
        long skipped = skippedHours * perHour;
        return new Series(
                name,
                start.map(first -> first.plusSeconds(3600 * skippedHours)),
                perHour,
                values,
                offset + skipped,
                Math.min(size - skipped, keptHours * perHour));
    }

    /** How long the files are blank before the whole series begins. */
    public long blankHours() {
        return values.blankHours();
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

    /** The values from an index on, starting again after the last. It refuses to go into a gap. */
    public DoubleSupplier from(long first) {
        DoubleSupplier all = unchecked(first);
        return gapAfter(first)
                .<DoubleSupplier>map(gap -> new DoubleSupplier() {
                    private long left = gap.distance();

                    @Override
                    public double getAsDouble() {
                        if (left-- <= 0) {
                            throw new InputException(gap.complaint() + ".");
                        }
                        return all.getAsDouble();
                    }
                })
                .orElse(all);
    }

    /** As {@link #gapFrom}, starting again after the last value. */
    public Optional<Hole> gapAfter(long first) {
        long index = Math.floorMod(first, size);
        return gapFrom(index).or(() -> gapFrom(0).map(gap -> new Hole(size - index + gap.distance(), gap.complaint())));
    }

    private DoubleSupplier unchecked(long first) {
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
