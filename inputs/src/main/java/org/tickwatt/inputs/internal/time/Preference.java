package org.tickwatt.inputs.internal.time;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Row;

/** Chooses the source that needs the fewest assumptions: fine enough, in UTC, with stamps, and of beginnings. */
final class Preference {
    private static final int PARSED_ROWS = 48;

    /** @param round whether its times are whole minutes, as those of intervals are and those of publication are not */
    private record Candidate(TimeSource source, long distinct, boolean round, boolean offsets) {
        static Candidate of(TimeSource source, List<Row> rows) {
            List<Stamp> stamps = rows.stream()
                    .limit(PARSED_ROWS)
                    .flatMap(row -> source.stamp(row).stream())
                    .toList();
            return new Candidate(
                    source,
                    source.distinct(rows),
                    stamps.stream().allMatch(stamp -> Math.max(0, stamp.millis()) % Stamp.MINUTE_MILLIS == 0),
                    stamps.stream().allMatch(stamp -> stamp.offset() != null));
        }

        boolean roundStamps() {
            return round && source.hasTimeOfDay() && !source.isNumbered();
        }
    }

    private Preference() {}

    /** @param sources from left to right */
    static TimeSource among(List<TimeSource> sources, List<Row> rows, SeriesOptions options) {
        List<Candidate> all =
                sources.stream().map(source -> Candidate.of(source, rows)).toList();
        long finest = all.stream()
                .filter(one -> one.round()
                        || one.source().time().isPresent()
                        || !options.quantity().hourly())
                .mapToLong(Candidate::distinct)
                .max()
                .orElse(0);
        List<Candidate> fine =
                all.stream().filter(one -> 5 * one.distinct() >= 3 * finest).toList();
        TimeSource first = fine.get(0).source();
        List<Candidate> related = fine.stream()
                .filter(one ->
                        one.source().equals(first) || one.source().saysUtc() || isNear(one.source(), first, rows))
                .toList();
        boolean anyStamps = related.stream().anyMatch(Candidate::roundStamps);
        return Collections.min(
                        related,
                        Comparator.<Candidate, Boolean>comparing(
                                        one -> !one.source().saysUtc())
                                .thenComparing(one -> !(one.roundStamps() && one.offsets()))
                                .thenComparing(one -> anyStamps && one.source().isNumbered())
                                .thenComparing(one -> one.source().main().role() == TimeColumn.Role.COUNTER)
                                .thenComparing(one -> one.source().main().side().equals(Optional.of(Side.END))))
                .source();
    }

    private static boolean isNear(TimeSource one, TimeSource other, List<Row> rows) {
        List<DateOrder> orders = List.of(DateOrder.USUAL, DateOrder.DAY_FIRST);
        return Roles.most(
                rows.subList(0, Math.min(rows.size(), PARSED_ROWS)),
                row -> orders.stream()
                        .anyMatch(order -> one.moment(row, order)
                                .flatMap(a -> other.moment(row, order)
                                        .map(b -> Math.abs(a.local() - b.local()) < 3 * Stamp.DAY_MILLIS / 2))
                                .orElse(false)));
    }
}
