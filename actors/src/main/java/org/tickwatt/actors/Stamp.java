package org.tickwatt.actors;

/**
 * A point in the order of events, packed into a long as (microseconds, phase, depth).
 *
 * <p>Depth counts the links of a causal chain within one phase, so that an effect always sorts after its cause.
 */
final class Stamp {
    static final long NEVER = Long.MAX_VALUE;
    static final int MAX_DEPTH = 511;

    private static final int DEPTH_BITS = 9;
    private static final int TIME_SHIFT = DEPTH_BITS + 3;
    private static final long MAX_MICROS = (NEVER >> TIME_SHIFT) - 1;
    private static final Phase[] PHASES = Phase.values();

    private Stamp() {}

    @SuppressWarnings("EnumOrdinal") // The phases are declared in their order.
    static long of(long micros, Phase phase) {
        return micros > MAX_MICROS ? NEVER : micros << TIME_SHIFT | (long) phase.ordinal() << DEPTH_BITS;
    }

    static long micros(long stamp) {
        return stamp >> TIME_SHIFT;
    }

    static Phase phase(long stamp) {
        return PHASES[(int) (stamp >> DEPTH_BITS & 7)];
    }

    static int depth(long stamp) {
        return (int) (stamp & MAX_DEPTH);
    }

    /** The same phase and depth at a later time. */
    static long shifted(long stamp, long byMicros) {
        return byMicros > MAX_MICROS - micros(stamp) ? NEVER : stamp + span(byMicros);
    }

    /** The difference between two stamps that are this far apart, in the same phase and depth. */
    static long span(long micros) {
        return micros << TIME_SHIFT;
    }

    /** How many of the stamps that lie whole steps after the first, itself included, come before the limit. */
    static long stepsBefore(long first, long stepMicros, long limit) {
        return first < limit ? 1 + micros(limit - 1 - first) / stepMicros : 0;
    }

    /** When the effect of an event at {@code cause} is due. Never decreases with either argument. */
    static long after(long cause, long delayMicros) {
        if (cause == NEVER || delayMicros > MAX_MICROS - micros(cause)) {
            return NEVER;
        }
        return delayMicros == 0 ? cause + 1 : (cause & ~MAX_DEPTH) + (delayMicros << TIME_SHIFT) + 1;
    }
}
