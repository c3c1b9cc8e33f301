package org.tickwatt.inputs.internal.time;

import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.tables.Row;

/** A column that says something about time. Its cells show what it can be, and its header which of those it is. */
record TimeColumn(int index, Heading heading, Role role, Form form) {
    enum Role {
        /** A date and a time. */
        STAMP,
        DATE,
        YEAR,
        MONTH,
        DAY,
        /** A time of day, or a span of one. */
        CLOCK,
        /** Of an hour, or of another part of the day or the hour. */
        NUMBER,
        /** Whole numbers that may number the parts of a day, though the header does not say so. */
        COUNTER,
        OFFSET,
        /** May mark the repeated hour. */
        FLAG
    }

    enum Form {
        TEXT,
        /** As {@code 2016-01-31 08:00-09:00}. */
        DASHED_INTERVAL,
        SERIAL,
        /** A serial number with times finer than a second. */
        FINE_SERIAL,
        /** As 1330. */
        HHMM,
        /** Whole hours of the clock, alone or as a block such as 00-04. */
        HOURS,
        /** Blocks that name their first and last hour, as 1-4. */
        HOURS_FROM_ONE,
        /** The same, as 0-3. */
        HOURS_FROM_ZERO
    }

    Optional<Stamp> stamp(Row row) {
        String cell = row.cell(index);
        return switch (form) {
            case TEXT -> Stamp.parse(cell);
            case DASHED_INTERVAL -> Stamp.parseInterval(cell);
            case SERIAL -> Stamp.parseNumeric(cell, 1000).or(() -> Stamp.parse(cell));
            case FINE_SERIAL -> Stamp.parseNumeric(cell, 1);
            case HHMM ->
                slot(row)
                        .filter(slot -> slot.number() % 100 < 60)
                        .map(slot -> clock(slot.number() / 100 * 60L + slot.number() % 100, slot, null));
            case HOURS -> slot(row).map(slot -> hours(slot, 0, 0));
            case HOURS_FROM_ONE -> slot(row).map(slot -> hours(slot, -1, 0));
            case HOURS_FROM_ZERO -> slot(row).map(slot -> hours(slot, 0, 1));
        };
    }

    private static Stamp hours(Slot slot, int addedToFirst, int addedToLast) {
        Stamp until = slot.isBlock() ? Stamp.of(null, (slot.last() + addedToLast) * Stamp.HOUR_MILLIS) : null;
        return clock(60L * (slot.number() + addedToFirst), slot, until);
    }

    private static Stamp clock(long minutes, Slot slot, @Nullable Stamp until) {
        return new Stamp(null, minutes * Stamp.MINUTE_MILLIS, null, slot.mark(), until);
    }

    Optional<Slot> slot(Row row) {
        return Slot.parse(row.cell(index));
    }

    /** The numbers that it holds in these rows. */
    NavigableSet<Integer> numbers(List<Row> rows) {
        NavigableSet<Integer> numbers = new TreeSet<>();
        rows.forEach(row -> slot(row).ifPresent(slot -> numbers.add(slot.number())));
        return numbers;
    }

    boolean namesHours() {
        return heading.says(Term.HOUR) && !heading.says(Term.QUARTER, Term.HALF_HOUR, Term.MINUTE);
    }

    Optional<Side> side() {
        return Side.named(heading);
    }
}
