package org.tickwatt.inputs.internal.time;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The rows around the hour that spring skips. Values for it are left out if they are plainly there to fill it. */
final class SkippedHour {
    /** Allows for a mean that was rounded to cents. */
    private static final double ROUNDING = 0.0051;

    private final Placer placer;
    private final Calendar.Change change;
    private final List<Entry> entries;
    private final NavigableMap<Long, Double> values = new TreeMap<>();
    private final long width;

    SkippedHour(Placer placer, Calendar.Change change, List<Entry> entries) {
        this.placer = placer;
        this.change = change;
        this.entries = entries;
        width = change.high() - change.low();
        entries.stream()
                .filter(Entry::valued)
                .forEach(entry -> values.putIfAbsent(entry.claim().position(), entry.value()));
    }

    void place(boolean dropsAny) {
        refuseUnmarkedEnds();
        long surplusEnd = surplusEnd();
        boolean warned = false;
        for (Entry entry : entries) {
            if (!isSkipped(entry, surplusEnd)) {
                placer.place(entry);
            } else if (!dropsAny && !fills(entry)) {
                throw placer.error(
                        entry,
                        "this time does not exist, as the clocks go forward; " + placer.ifFixed(change)
                                + "; if the hour was only filled in, set skipped-hour = drop.");
            } else if (entry.valued() && !warned) {
                warned = true;
                placer.warn(entry, "the values for the hour that the clocks skip are left out");
            }
        }
    }

    /** An hour from 01:00 to 03:00 may be stamped with its end on the old clock, which no beginning can be. */
    private void refuseUnmarkedEnds() {
        Long after = values.higherKey(change.low());
        for (Entry entry : entries) {
            Claim claim = entry.claim();
            if (claim.isBare()
                    && entry.local() == change.low()
                    && entry.valued()
                    && after != null
                    && after > change.high()) {
                throw placer.error(
                        entry,
                        "as the clocks go forward, an interval can end at this time but not begin;"
                                + " set stamps = ending.");
            }
        }
    }

    /** The moment of the change may end an interval under either of its names. If both are there, one is a filler. */
    private long surplusEnd() {
        List<Entry> old = valuedEnds(change.low());
        List<Entry> next = valuedEnds(change.high());
        if (old.isEmpty() || next.isEmpty()) {
            boolean onlyOldName = entries.stream().noneMatch(entry -> entry.local() == change.high());
            return old.isEmpty() && !onlyOldName ? change.low() : change.high();
        }
        return !next.stream().allMatch(this::fills) && old.stream().allMatch(this::fills)
                ? change.low()
                : change.high();
    }

    private List<Entry> valuedEnds(long local) {
        return entries.stream()
                .filter(entry -> entry.valued() && entry.local() == local)
                .toList();
    }

    private boolean isSkipped(Entry entry, long surplusEnd) {
        long local = entry.local();
        if (entry.claim().closes()) {
            return (local > change.low() && local < change.high()) || local == surplusEnd;
        }
        Moment until = entry.claim().until();
        return local >= change.low() && local < change.high() && (until == null || until.local() <= change.high());
    }

    /** Blank, zero, a copy of the hour or the row before or of the hour after, or the mean of those hours. */
    private boolean fills(Entry entry) {
        long position = entry.claim().position();
        double value = entry.value();
        double before = values.getOrDefault(position - width, Double.NaN);
        double after = values.getOrDefault(position + width, Double.NaN);
        Map.Entry<Long, Double> last = values.lowerEntry(change.low());
        return !entry.valued()
                || value == 0
                || value == before
                || value == after
                || (last != null && value == last.getValue())
                || Math.abs(value - (before + after) / 2) <= ROUNDING;
    }
}
