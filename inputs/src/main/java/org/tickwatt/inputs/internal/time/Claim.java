package org.tickwatt.inputs.internal.time;

import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.notation.Stamp;

/**
 * What a row says of the interval that it covers. Every way of writing times comes down to this: a moment, how far from
 * it the interval begins, and its length or its end. With neither of those, the neighbouring rows bound the interval.
 *
 * @param closes whether the moment is an end, which at a clock change may be read off the old clock or the new
 * @param mark what may tell the passes of the repeated hour apart, or empty
 * @param shiftMillis in real time, whatever the clock does
 * @param lengthMillis zero if it is not stated
 */
record Claim(
        Moment moment,
        boolean closes,
        String mark,
        long shiftMillis,
        long lengthMillis,
        @Nullable Moment until) {
    /** For a period that its day does not have, such as hour 25 on most. */
    static final Claim NOWHERE = new Claim(new Moment(Long.MIN_VALUE, null), false, "", 0, 0, null);

    boolean isNowhere() {
        return local() == Long.MIN_VALUE;
    }

    /** Whether it is a stamp that is taken for a beginning, and no more. */
    boolean isBare() {
        return !closes && lengthMillis == 0 && until == null;
    }

    long local() {
        return moment.local();
    }

    /** Orders the claims of one pass of the clock. */
    long position() {
        return moment.local() + shiftMillis;
    }

    /** With a further mark of the repeated hour, from a column of flags. */
    Claim marked(String more) {
        return more.isEmpty() ? this : new Claim(moment, closes, mark + more, shiftMillis, lengthMillis, until);
    }

    /** A part of the hour that this claim names. */
    Claim part(long index, long partMillis) {
        long hourShift = closes && lengthMillis == 0 ? -Stamp.HOUR_MILLIS : shiftMillis;
        return new Claim(moment, closes, mark, hourShift + index * partMillis, partMillis, null);
    }
}
