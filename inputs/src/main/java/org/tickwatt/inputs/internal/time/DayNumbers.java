package org.tickwatt.inputs.internal.time;

import java.util.Arrays;

/** The numbers that the rows of one day have. Those without a value show how long a period is, but nothing else. */
final class DayNumbers {
    private static final int EXTRA_HOUR = 25;

    private int[] counts = new int[EXTRA_HOUR + 2];
    private int lowest = Integer.MAX_VALUE;
    private int highest;
    private int highestValued = -1;
    private int previous = -1;
    private int beforeExtra = -1;
    private int afterExtra = -1;

    void add(int number, boolean valued) {
        lowest = Math.min(lowest, number);
        highest = Math.max(highest, number);
        if (!valued) {
            return;
        }
        counts = number < counts.length ? counts : Arrays.copyOf(counts, 2 * number);
        counts[number]++;
        highestValued = Math.max(highestValued, number);
        beforeExtra = number == EXTRA_HOUR && beforeExtra < 0 && previous != EXTRA_HOUR ? previous : beforeExtra;
        afterExtra = previous == EXTRA_HOUR && afterExtra < 0 && number != EXTRA_HOUR ? number : afterExtra;
        previous = number;
    }

    int lowest() {
        return lowest;
    }

    int highest() {
        return highest;
    }

    int highestValued() {
        return highestValued;
    }

    /** Of the rows that have a value. */
    int count(int number) {
        return number >= 0 && number < counts.length ? counts[number] : 0;
    }

    /** Whether hour 25 stands between this hour and the next, in either direction. */
    boolean extraFollows(int hour) {
        return Math.min(beforeExtra, afterExtra) == hour && Math.max(beforeExtra, afterExtra) == hour + 1;
    }
}
