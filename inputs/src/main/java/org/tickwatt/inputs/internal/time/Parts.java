package org.tickwatt.inputs.internal.time;

import java.math.BigInteger;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;

/** How a column divides each hour: by number, as quarters 1 to 4, or by minute, as 0 to 45 or 15 to 60. */
record Parts(TimeColumn column, int first, int stride, long lengthMillis) {
    static boolean areMinutes(TimeColumn column, NavigableSet<Integer> numbers) {
        return column.heading().is(Term.MINUTE) || numbers.stream().allMatch(number -> number % 5 == 0);
    }

    static Parts of(TimeColumn column, List<Row> sample, Sheet sheet, SeriesOptions options) {
        NavigableSet<Integer> numbers = column.numbers(sample);
        if (areMinutes(column, numbers)) {
            int stride = numbers.stream()
                    .map(BigInteger::valueOf)
                    .reduce(BigInteger.valueOf(60), BigInteger::gcd)
                    .intValue();
            return new Parts(column, numbers.last() == 60 ? stride : 0, stride, stride * Stamp.MINUTE_MILLIS);
        }
        int first = Math.min(1, numbers.first());
        int count = numbers.last() - first + 1;
        if (options.step().isEmpty() && 12 % count != 0) {
            throw new InputException(sheet.name() + ": " + Places.quote(sheet.label(column.index()))
                    + " numbers parts of an hour, but not all of them; set step to their length, as in step = 5m.");
        }
        return new Parts(
                column, first, 1, options.step().isPresent() ? options.stepMillis() : Stamp.HOUR_MILLIS / count);
    }

    /** Empty if the row names no part of an hour. */
    Optional<Claim> narrow(Claim hour, Row row) {
        return column.slot(row)
                .map(slot -> slot.number() - first)
                .filter(offset ->
                        offset >= 0 && offset % stride == 0 && offset / stride * lengthMillis < Stamp.HOUR_MILLIS)
                .map(offset -> hour.part(offset / stride, lengthMillis));
    }
}
