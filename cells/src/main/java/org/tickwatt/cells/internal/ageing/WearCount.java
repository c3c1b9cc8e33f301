package org.tickwatt.cells.internal.ageing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.WearHistory;
import org.tickwatt.cells.internal.Condition;

/** What has been counted under a law. Only its {@link Wear} changes it; a {@link Condition} holds a copy. */
final class WearCount implements WearHistory, Rainflow.Ending {
    final Law law;
    /** One for each state. */
    final double[] sums;
    /** The part of each sum that is known to have arisen outside the fitted range. */
    final double[] outside;
    /** Its tallies are the parts of the sums that are inside the range, if the half cycle's depth and level prove to be. */
    final Rainflow cycles;

    /** What stands for the fade that the battery started with. */
    private final double[] firstSums;

    private WearCount(Law law, double[] sums, double[] outside, Rainflow cycles, double[] firstSums) {
        this.law = law;
        this.sums = sums;
        this.outside = outside;
        this.cycles = cycles;
        this.firstSums = firstSums;
    }

    /** Goes on from the condition's history, if it has one under this law. Its level and fade are believed over that. */
    static WearCount from(Law law, Condition start) {
        int states = law.states().size();
        double level = held(start.level());
        WearCount count = start.history().orElse(null) instanceof WearCount known && known.law.equals(law)
                ? known.copy()
                : new WearCount(
                        law, new double[states], new double[states], new Rainflow(level, states), new double[states]);
        while (count.cycles.level() != level) {
            count.cycles.moveTo(count.cycles.headFor(level, count), count);
        }
        return count.fade() == start.fade() ? count : count.withFade(start.fade());
    }

    /** A solver may step past full and empty, where a law has no meaning. */
    static double held(double level) {
        return level > 0 ? (level < 1 ? level : 1) : 0;
    }

    /** A fade alone does not tell its history, so then each state is taken to have an equal part. */
    private WearCount withFade(double fade) {
        double counted = fade();
        double[] scaled = new double[sums.length];
        double[] scaledFirst = new double[sums.length];
        for (int i = 0; i < sums.length; i++) {
            LawState state = law.states().get(i);
            double part = counted > 0 ? state.fade(sums[i]) / counted : 1.0 / sums.length;
            scaled[i] = state.sumAt(part * fade);
            scaledFirst[i] = sums[i] > 0 ? scaled[i] * firstSums[i] / sums[i] : scaled[i];
        }
        return new WearCount(law, scaled, new double[sums.length], cycles, scaledFirst);
    }

    double fade() {
        return law.fade(sums);
    }

    /** The part of a state's sum that was counted, and not assumed. */
    double countedSum(int state) {
        return Math.max(0, sums[state] - firstSums[state]);
    }

    WearCount copy() {
        return new WearCount(law, sums.clone(), outside.clone(), cycles.copy(), firstSums);
    }

    @Override
    public void ended(double fromLevel, double toLevel, double[] tally) {
        for (int i = 0; i < tally.length; i++) {
            if (!law.states().get(i).isFittedFor((fromLevel + toLevel) / 2, Math.abs(toLevel - fromLevel))) {
                outside[i] += tally[i];
            }
        }
    }

    @Override
    public double shareOutsideRange() {
        WearCount finished = copy();
        cycles.residue(finished);
        double fade = 0;
        double fadeOutside = 0;
        for (int i = 0; i < sums.length; i++) {
            if (sums[i] > firstSums[i]) {
                LawState state = law.states().get(i);
                double gained = state.fade(sums[i]) - state.fade(firstSums[i]);
                fade += gained;
                fadeOutside += gained * finished.outside[i] / (sums[i] - firstSums[i]);
            }
        }
        return fade > 0 ? Math.max(0, Math.min(1, fadeOutside / fade)) : 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WearCount that && Arrays.equals(sums, that.sums) && cycles.equals(that.cycles);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(sums);
    }
}
