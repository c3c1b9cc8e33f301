package org.tickwatt.cells.internal;

import org.jspecify.annotations.Nullable;

/** How far the paper's cell can surely go from one state without meeting a limit. Each step that it takes uses some up. */
final class Leeway {
    /** The most fade, and the most soc, that the side reaction may take meanwhile. */
    private static final double DRIFT = 0.001;

    /** By this share, a voltage may lie outside those of the corners. */
    private static final double VOLTS_DOUBT = 0.02;

    /** How far the soc may stray. The first that is clear of all limits is taken. */
    private static final double[] REACHES = {1, 0.2, 0.05};

    private final double maxMw;
    private final double socPerMwSecond;
    private final double doubtPerMwSecond;
    private double socAbove;
    private double socBelow;
    private double secondsLeft;

    private Leeway(double maxMw, double mostSoc, double leastSoc, double socAbove, double socBelow, double seconds) {
        this.maxMw = maxMw;
        socPerMwSecond = (mostSoc + leastSoc) / 2;
        doubtPerMwSecond = (mostSoc - leastSoc) / 2;
        this.socAbove = socAbove;
        this.socBelow = socBelow;
        secondsLeft = seconds;
    }

    /** For powers up to this size. Null if there is none. */
    static @Nullable Leeway of(PaperModel model, Levels levels, Condition now, double maxMw) {
        double empty = levels.min() * (1 - now.fade()) + 2 * DRIFT;
        double full = levels.max() * (1 - now.fade()) - 2 * DRIFT;
        Leeway found = null;
        for (int i = 0; i < REACHES.length && found == null && now.soc() > empty && now.soc() < full; i++) {
            double lowest = Math.max(empty, now.soc() - REACHES[i]);
            found = between(model, now, maxMw, lowest, Math.min(full, now.soc() + REACHES[i]));
        }
        return found;
    }

    private static @Nullable Leeway between(
            PaperModel model, Condition now, double maxMw, double lowestSoc, double highestSoc) {
        Corner corner = new Corner(model);
        CellStep at = corner.instant;
        double leastVolts = Double.POSITIVE_INFINITY;
        double mostVolts = 0;
        double mostSide = 0;
        for (int i = 0; i < 4; i++) {
            double soc = i < 2 ? lowestSoc - DRIFT : highestSoc;
            if (!corner.moveTo(soc, now.fade() + DRIFT, i % 2 == 0 ? -maxMw : maxMw) || !corner.isClear()) {
                return null;
            }
            leastVolts = Math.min(leastVolts, at.volts * (1 - VOLTS_DOUBT));
            mostVolts = Math.max(mostVolts, at.volts * (1 + VOLTS_DOUBT));
            mostSide = Math.max(mostSide, at.side);
        }
        double fillRate = model.cell().negative().fillRate();
        double socVoltsPerMwSecond = fillRate / (at.mwPerWatt * at.area);
        return new Leeway(
                maxMw,
                socVoltsPerMwSecond / leastVolts,
                socVoltsPerMwSecond / mostVolts,
                highestSoc - now.soc(),
                now.soc() - lowestSoc,
                DRIFT / (mostSide * Math.max(fillRate, model.cell().fadeRate())));
    }

    /** Whether this step too is sure to be delivered. After one that is not, it is of no more use. */
    boolean take(double chargeMw, double seconds) {
        double moved = chargeMw * seconds * socPerMwSecond;
        double doubt = Math.abs(chargeMw) * seconds * doubtPerMwSecond;
        socAbove -= moved + doubt;
        socBelow += moved - doubt;
        secondsLeft -= seconds;
        return Math.abs(chargeMw) <= maxMw && socAbove > 0 && socBelow > 0 && secondsLeft > 0;
    }
}
