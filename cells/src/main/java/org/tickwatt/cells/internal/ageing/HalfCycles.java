package org.tickwatt.cells.internal.ageing;

/** Counts half cycles into the square of Naumann's cycling fade. */
sealed interface HalfCycles {
    void move(double change, double seconds);

    /** What the half cycles that count as fade have added. */
    double square();

    /** With the unfinished half cycle, as if it ended now. */
    double squareIfEnded();

    HalfCycles copy();

    /** K² times the cycles, of one half cycle. */
    static double cost(double depth, double seconds) {
        if (!(depth > 0 && seconds > 0)) {
            return 0;
        }
        double off = depth - 0.6;
        double k = 0.01 * (0.0630 * 3600 * depth / seconds + 0.0971) * (4.0253 * off * off * off + 1.0923);
        return k * k * 0.5 * depth;
    }

    /** The law as published: a half cycle counts once the direction reverses. */
    final class Sharp implements HalfCycles {
        /** Less than this is rounding, not movement. */
        private static final double STILL = 1e-14;

        private double square;
        /** Of the unfinished half cycle, with its sign. */
        private double travel;

        private double movingSeconds;

        @Override
        public void move(double change, double seconds) {
            if (Math.abs(change) < STILL) {
                return;
            }
            if (change * travel < 0) {
                square = squareIfEnded();
                travel = 0;
                movingSeconds = 0;
            }
            travel += change;
            movingSeconds += seconds;
        }

        @Override
        public double square() {
            return square;
        }

        @Override
        public double squareIfEnded() {
            return square + cost(Math.abs(travel), movingSeconds);
        }

        @Override
        public HalfCycles copy() {
            Sharp copy = new Sharp();
            copy.square = square;
            copy.travel = travel;
            copy.movingSeconds = movingSeconds;
            return copy;
        }
    }

    /**
     * For solvers. In the published law the least reversal cuts a deep half cycle into two cheap ones, so its cost jumps
     * as a plan changes. Here a half cycle counts as it grows, and a reversal ends it gradually.
     */
    final class Smooth implements HalfCycles {
        /** The travel the other way that ends most of a half cycle. */
        private static final double REVERSAL = 1e-4;
        /** The speed, per second, below which a step counts only partly as moving: a hundredth an hour. */
        private static final double CREEP = 0.01 / 3600;

        /** The depth and the moving seconds of the half cycle upwards, and then of that downwards. */
        private final double[] open = new double[4];

        private double ended;

        @Override
        public void move(double change, double seconds) {
            double size = Math.abs(change);
            if (size == 0) {
                return;
            }
            int own = change > 0 ? 0 : 2;
            int other = 2 - own;
            open[own] += size;
            open[own + 1] += seconds * size / Math.sqrt(size * size + CREEP * CREEP * seconds * seconds);
            if (open[other] > 0) {
                double back = size / REVERSAL;
                double kept = back < 2 ? (1 - 0.5 * back) * (1 - 0.5 * back) : 0;
                ended += cost(open[other], open[other + 1]);
                open[other] *= kept;
                open[other + 1] *= kept;
                ended -= cost(open[other], open[other + 1]);
            }
        }

        @Override
        public double square() {
            return Math.max(0, ended + cost(open[0], open[1]) + cost(open[2], open[3]));
        }

        @Override
        public double squareIfEnded() {
            return square();
        }

        @Override
        public HalfCycles copy() {
            Smooth copy = new Smooth();
            System.arraycopy(open, 0, copy.open, 0, open.length);
            copy.ended = ended;
            return copy;
        }
    }
}
