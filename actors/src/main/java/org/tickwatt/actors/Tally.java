package org.tickwatt.actors;

import java.util.Arrays;

/** Counts one link's messages, with a logarithmic histogram of their delays in bounded memory. */
final class Tally {
    /** Buckets have this many bits of mantissa, so they are at most 1/128 wide. */
    private static final int PRECISION = 7;

    private long lost;
    private long delivered;
    private long minMicros = Long.MAX_VALUE;
    private long maxMicros = -1;
    /** Stays empty while all delays are equal. */
    private long[] buckets = {};

    void lose() {
        lost++;
    }

    void deliver(long delayMicros) {
        if (delayMicros != minMicros || delayMicros != maxMicros) {
            if (buckets.length == 0 && delivered > 0) {
                count(minMicros, delivered);
            }
            if (delivered > 0) {
                count(delayMicros, 1);
            }
            minMicros = Math.min(minMicros, delayMicros);
            maxMicros = Math.max(maxMicros, delayMicros);
        }
        delivered++;
    }

    /** Only for a link whose delays are all equal. */
    void deliverAlike(long delayMicros, int times) {
        if (times > 0) {
            deliver(delayMicros);
            delivered += times - 1;
        }
    }

    Statistics.Traffic traffic(Link<?> link) {
        return new Statistics.Traffic(
                link, delivered + lost, lost, quantile(0.5), quantile(0.9), quantile(0.99), Math.max(0, maxMicros));
    }

    private void count(long micros, long times) {
        int shift = Math.max(0, 63 - Long.numberOfLeadingZeros(micros) - PRECISION);
        int bucket = (shift << PRECISION) + (int) (micros >> shift);
        if (bucket >= buckets.length) {
            buckets = Arrays.copyOf(buckets, bucket + (1 << PRECISION));
        }
        buckets[bucket] += times;
    }

    private long quantile(double share) {
        long left = (long) Math.ceil(share * (double) delivered);
        for (int bucket = 0; bucket < buckets.length; bucket++) {
            left -= buckets[bucket];
            if (left <= 0) {
                int shift = Math.max(0, (bucket >> PRECISION) - 1);
                long middle = ((long) (bucket - (shift << PRECISION)) << shift) + (1L << shift) / 2;
                return Math.max(minMicros, Math.min(maxMicros, middle));
            }
        }
        return Math.max(0, maxMicros);
    }
}
