package org.tickwatt.cells.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Puts the paper's cell's steps off for as long as they are sure to be delivered, and takes them in one loop when its state is
 * asked for. They are the same steps, so no result changes. But a tick of a closed loop then has no physics in it, and a fleet's
 * physics comes in stretches that are worth sharing between cores.
 */
final class Deferring implements Storage {
    private static final int MAX_STEPS = 8192;

    /** Near a limit, so many steps are taken at once before the next look for leeway. */
    private static final int STEPS_BETWEEN_LOOKS = 32;

    /** The next powers may be this much larger than the last. */
    private static final double POWER_RESERVE = 1.5;

    private final Storage cell;
    private final PaperModel model;
    private final Levels levels;
    private @Nullable Leeway leeway;
    private int stepsUntilLook;

    /** Of the steps since the last look. */
    private double largestMw;

    /** Each step's power and length. */
    private double[] queue = new double[64];

    private int filled;

    Deferring(PaperModel model, Condition start, Levels levels) {
        this.model = model;
        this.levels = levels;
        cell = model.open(start, levels);
    }

    @Override
    public double step(double chargeMw, double seconds) {
        if (leeway == null || !leeway.take(chargeMw, seconds)) {
            return stepAndLook(chargeMw, seconds);
        }
        if (filled == queue.length) {
            makeRoom();
        }
        queue[filled++] = chargeMw;
        queue[filled++] = seconds;
        return chargeMw;
    }

    private void makeRoom() {
        if (filled < 2 * MAX_STEPS) {
            queue = Arrays.copyOf(queue, 2 * filled);
        } else {
            caughtUp();
        }
    }

    private double stepAndLook(double chargeMw, double seconds) {
        double deliveredMw = caughtUp().step(chargeMw, seconds);
        largestMw = Math.max(largestMw, Math.abs(chargeMw));
        leeway = null;
        if (--stepsUntilLook < 0) {
            leeway = Leeway.of(model, levels, cell.condition(), POWER_RESERVE * largestMw);
            stepsUntilLook = STEPS_BETWEEN_LOOKS;
            largestMw = 0;
        }
        return deliveredMw;
    }

    private Storage caughtUp() {
        if (filled > 0) {
            takeQueued();
        }
        return cell;
    }

    private void takeQueued() {
        for (int i = 0; i < filled; i += 2) {
            if (cell.step(queue[i], queue[i + 1]) != queue[i]) {
                throw new IllegalStateException("the cell met a limit, " + cell.bound() + ", that seemed out of reach");
            }
            largestMw = Math.max(largestMw, Math.abs(queue[i]));
        }
        stepsUntilLook = Math.max(0, stepsUntilLook - filled / 2);
        filled = 0;
    }

    @Override
    public @Nullable Bound bound() {
        return caughtUp().bound();
    }

    @Override
    public boolean tryStep(double chargeMw, double seconds) {
        leeway = null;
        return caughtUp().tryStep(chargeMw, seconds);
    }

    @Override
    public Condition condition() {
        return caughtUp().condition();
    }

    @Override
    public OptionalDouble volts() {
        return caughtUp().volts();
    }

    @Override
    public OptionalDouble filmNm() {
        return caughtUp().filmNm();
    }

    @Override
    public Storage copy() {
        return caughtUp().copy();
    }
}
