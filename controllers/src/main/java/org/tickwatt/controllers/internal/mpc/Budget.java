package org.tickwatt.controllers.internal.mpc;

/** How much of a solve's work fits before its deadline. It counts iterations and never reads a clock, so results repeat. */
public sealed interface Budget {
    Budget UNLIMITED = new Unlimited();

    /** Of a solve that needs so many iterations, how many are done in time. */
    long inTime(long needed);

    record Unlimited() implements Budget {
        @Override
        public long inTime(long needed) {
            return needed;
        }
    }

    /** Each iteration has a time of its own. */
    record Iterations(long most) implements Budget {
        @Override
        public long inTime(long needed) {
            return Math.min(needed, most);
        }
    }

    /** The whole solve has a time, longer than the deadline, of which each iteration takes an even part. */
    record Share(long deadlineMicros, long wholeMicros) implements Budget {
        @Override
        public long inTime(long needed) {
            return needed * deadlineMicros / wholeMicros;
        }
    }
}
