package org.tickwatt.inputs.internal.time;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.grid.Flaw;
import org.tickwatt.inputs.internal.notation.Stamp;

/** The rows around the hour that autumn repeats. Their marks tell its two passes apart, or else their order. */
final class RepeatedHour {
    private static final Set<String> SECOND_MARKS = Set.of("y", "yes", "true", "1", "x", "b", "*", "dst");
    private static final Flaw UNORDERED = new Flaw(
            "nothing tells the two passes of the repeated hour apart, as the rows are not in time order,",
            false,
            "sort the rows by time, or add a column DSTFlag that is Y in the second pass and N elsewhere");

    private final Placer placer;
    private final Calendar.Change change;
    /** Oldest first, as far as the table has an order. */
    private final List<Entry> entries;
    /** Which of its two names the moment of the change has, where it ends an interval. */
    private final long repeatedEnd;
    /** The mark of the rows before the change, which the first pass shares. */
    private final Optional<String> usualMark;

    RepeatedHour(Placer placer, Calendar.Change change, List<Entry> inTableOrder) {
        this.placer = placer;
        this.change = change;
        entries = new ArrayList<>(inTableOrder);
        if (isNewestFirst()) {
            Collections.reverse(entries);
        }
        long lows = count(change.low());
        long highs = count(change.high());
        boolean alone = lows == 0
                && entries.stream().noneMatch(entry -> entry.local() < change.high())
                && highs <= count(change.high() + Stamp.HOUR_MILLIS);
        repeatedEnd = lows > highs || alone ? change.low() : change.high();
        usualMark = entries.stream()
                .filter(entry -> entry.local() <= change.low() && !isRepeated(entry))
                .min(Comparator.comparingLong(Entry::local))
                .map(entry -> entry.claim().mark());
    }

    /** Most steps between neighbours go back in time. The change itself is one such step. */
    private boolean isNewestFirst() {
        long balance = 0;
        for (int i = 1; i < entries.size(); i++) {
            balance += Long.signum(entries.get(i).claim().position()
                    - entries.get(i - 1).claim().position());
        }
        return balance < 0;
    }

    private long count(long local) {
        return entries.stream().filter(entry -> entry.local() == local).count();
    }

    private boolean isRepeated(Entry entry) {
        long local = entry.local();
        return (local > change.low() && local < change.high())
                || local == (entry.claim().closes() ? repeatedEnd : change.low());
    }

    void place() {
        refuseUnmarkedEnds();
        placer.cureGapAt(change.instant(), placer.ifFixed(change));
        List<Entry> repeated = new ArrayList<>();
        for (Entry entry : entries) {
            if (isRepeated(entry)) {
                repeated.add(entry);
            } else {
                place(entry, entry.local() > change.low());
            }
        }
        Map<Long, List<Entry>> byTime = new TreeMap<>();
        repeated.forEach(entry -> byTime.computeIfAbsent(entry.claim().position(), time -> new ArrayList<>())
                .add(entry));
        for (List<Entry> same : byTime.values()) {
            // A table may have a place for the hour as it is on other days, beside those for its passes.
            if (same.stream().filter(Entry::valued).count() > 1) {
                same.removeIf(entry -> !entry.valued());
            }
        }
        List<String> marks = byTime.values().stream()
                .flatMap(List::stream)
                .map(entry -> entry.claim().mark())
                .distinct()
                .sorted()
                .toList();
        int[] jumps = IntStream.range(1, repeated.size())
                .filter(i -> goesBack(repeated.get(i - 1), repeated.get(i)))
                .toArray();
        if (marks.size() < 2 && jumps.length == 1 && placer.inOrder()) {
            IntStream.range(0, repeated.size()).forEach(i -> place(repeated.get(i), i >= jumps[0]));
            return;
        }
        for (List<Entry> same : byTime.values()) {
            if (same.size() == 1
                    || same.stream()
                                    .map(entry -> entry.claim().mark())
                                    .distinct()
                                    .count()
                            > 1) {
                same.forEach(entry -> place(entry, isSecond(entry.claim().mark(), marks)));
            } else {
                placeByOrder(same);
            }
        }
    }

    /** In rows that follow real time, the clock goes back once, whether or not its readings come again exactly. */
    private static boolean goesBack(Entry before, Entry after) {
        long apart = after.claim().position() - before.claim().position();
        return apart < 0 || (apart == 0 && Double.compare(before.value(), after.value()) != 0);
    }

    /** The time at which the repeated hour ends comes twice only among ends. */
    private void refuseUnmarkedEnds() {
        List<Entry> last =
                entries.stream().filter(entry -> entry.local() == change.high()).toList();
        Claim claim = entries.get(0).claim();
        if (claim.isBare() && count(change.low()) > 0 && last.size() == 2 * count(change.low())) {
            throw placer.error(
                    last.get(1),
                    "as the clocks go back, two intervals can end at this time but not begin;"
                            + " set stamps = ending.");
        }
    }

    /** Of marks that the rows before do not have, A comes before B, and N before Y. */
    private boolean isSecond(String mark, List<String> marks) {
        if (usualMark.isPresent() && marks.contains(usualMark.get())) {
            return !mark.equals(usualMark.get());
        }
        return marks.size() > 1 ? !mark.equals(marks.get(0)) : SECOND_MARKS.contains(mark);
    }

    /** Rows that agree, such as those of several nodes with one price, count once. */
    private void placeByOrder(List<Entry> same) {
        Map<Double, Entry> byValue = new LinkedHashMap<>();
        same.forEach(entry -> byValue.putIfAbsent(entry.value(), entry));
        if (byValue.size() > 2) {
            byValue.remove(Double.NaN);
        }
        List<Entry> distinct = List.copyOf(byValue.values());
        if (distinct.size() > 2) {
            distinct.forEach(entry -> place(entry, false));
            return;
        }
        boolean known = distinct.size() == 1 || placer.inOrder();
        for (int pass = 0; pass < 2; pass++) {
            Entry entry = distinct.get(Math.min(pass, distinct.size() - 1));
            place(known ? entry : new Entry(entry.claim(), Double.NaN, UNORDERED, entry.line()), pass == 1);
        }
    }

    private void place(Entry entry, boolean afterChange) {
        placer.place(entry, entry.local() - (afterChange ? change.offsetAfter() : change.offsetBefore()));
    }
}
