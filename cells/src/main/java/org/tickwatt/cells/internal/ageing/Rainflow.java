package org.tickwatt.cells.internal.ageing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts half cycles by rainflow, as they grow. The open one runs from the latest turn of a stack to the present level.
 * The turns are immutable and linked, so a copy shares them.
 *
 * <p>Each half cycle has a tally of numbers, which the caller adds to while it is open, and gets back when it ends.
 */
final class Rainflow {
    /** Only a swing that shrinks this many times in a row fills the stack. */
    static final int MAX_TURNS = 256;

    @FunctionalInterface
    interface Ending {
        void ended(double fromLevel, double toLevel, double[] tally);
    }

    private static final class Turn {
        final double level;
        final @Nullable Turn before;
        final int height;
        /** Of the half cycle that led here. */
        final double[] tally;

        Turn(double level, @Nullable Turn before, double[] tally) {
            this.level = level;
            this.before = before;
            this.tally = tally;
            height = before == null ? 1 : before.height + 1;
        }
    }

    private Turn top;
    private double level;
    private double[] tally;

    Rainflow(double level, int tallies) {
        this(new Turn(level, null, new double[tallies]), level, new double[tallies]);
    }

    private Rainflow(Turn top, double level, double[] tally) {
        this.top = top;
        this.level = level;
        this.tally = tally;
    }

    Rainflow copy() {
        return new Rainflow(top, level, tally.clone());
    }

    double level() {
        return level;
    }

    /** Where the open half cycle began. */
    double turnLevel() {
        return top.level;
    }

    int turns() {
        return top.height;
    }

    void tally(int index, double amount) {
        tally[index] += amount;
    }

    /** Turns if the target lies behind. Returns how far towards it the open half cycle can then grow before it closes. */
    double headFor(double target, Ending ending) {
        if (target > level ? level < top.level : level > top.level) {
            turn(ending);
        }
        Turn before = top.before;
        boolean closes = before != null && (target > level ? target > before.level : target < before.level);
        return before != null && closes ? before.level : target;
    }

    private void turn(Ending ending) {
        Turn before = top.before;
        if (top.height >= MAX_TURNS && before != null) {
            // The two shallowest half cycles end early, so that no deep one is lost.
            close(before, ending);
        }
        top = new Turn(level, top, tally);
        tally = new double[tally.length];
    }

    /** To a level no further than {@link #headFor} allowed. */
    void moveTo(double next, Ending ending) {
        level = next;
        Turn before = top.before;
        if (before != null && level == before.level) {
            close(before, ending);
        }
    }

    private void close(Turn before, Ending ending) {
        ending.ended(before.level, top.level, top.tally);
        Turn interrupted = before.before;
        if (interrupted == null) {
            top = new Turn(top.level, null, before.tally);
        } else {
            ending.ended(top.level, level, tally);
            top = interrupted;
            tally = before.tally.clone();
        }
    }

    /** The half cycles that are still open, as if they ended now. */
    void residue(Ending ending) {
        ending.ended(top.level, level, tally);
        for (Turn turn = top; turn.before != null; turn = turn.before) {
            ending.ended(turn.before.level, turn.level, turn.tally);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rainflow that && level == that.level && Arrays.equals(turnLevels(), that.turnLevels());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(turnLevels());
    }

    private double[] turnLevels() {
        double[] levels = new double[top.height];
        for (Turn turn = top; turn != null; turn = turn.before) {
            levels[turn.height - 1] = turn.level;
        }
        return levels;
    }
}
