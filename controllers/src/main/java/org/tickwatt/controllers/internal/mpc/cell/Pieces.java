package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Arrays;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.internal.BatteryModel;

/** A signal in fewer steps: neighbours of one sign and nearly one value are joined, and keep their mean. */
final class Pieces {
    private static final double LONGEST_SECONDS = 60;
    /** The most that full power may move the level in one piece. */
    private static final double LONGEST_LEVEL = 0.05;

    final SignalTrace signal;
    final int count;
    final double[] values;
    final double[] seconds;
    /** The step after each piece. */
    final int[] ends;

    /** @param spread how far the values of one piece may differ; at zero, each step is a piece */
    Pieces(SignalTrace signal, BatteryModel battery, double spread) {
        this.signal = signal;
        int longest = spread == 0 ? 1 : (int) Math.max(1, longestSeconds(battery) / signal.stepSeconds());
        double[] means = new double[signal.steps()];
        int[] untils = new int[signal.steps()];
        int made = 0;
        for (int from = 0, until = 1; from < signal.steps(); from = until++) {
            double sum = signal.get(from);
            double low = sum;
            double high = sum;
            for (; until < signal.steps() && until - from < longest; until++) {
                double next = signal.get(until);
                low = next < low ? next : low;
                high = next > high ? next : high;
                if (high - low > spread || (low < 0 && high > 0)) {
                    break;
                }
                sum += next;
            }
            means[made] = sum / (until - from);
            untils[made++] = until;
        }
        count = made;
        values = Arrays.copyOf(means, count);
        ends = Arrays.copyOf(untils, count);
        seconds = new double[count];
        Arrays.setAll(seconds, k -> (ends[k] - start(k)) * signal.stepSeconds());
    }

    private static double longestSeconds(BatteryModel battery) {
        if (battery.storage() instanceof Reservoir) {
            return 3600;
        }
        double mw = Math.max(battery.ratings().maxChargeMw(), battery.ratings().maxDischargeMw());
        double longest = PlanningModels.isBpx(battery.storage())
                ? Math.min(LONGEST_SECONDS, 10 * battery.storage().maxStepSeconds())
                : LONGEST_SECONDS;
        return Math.min(longest, 3600 * LONGEST_LEVEL * battery.storage().mwhPerSoc() / mw);
    }

    int start(int piece) {
        return piece == 0 ? 0 : ends[piece - 1];
    }

    /** The mean rate that the signal brings in. */
    Expansion called() {
        return Expansion.linear(0, 0, signal.meanMw(new Reserve(1, 0)), signal.meanMw(new Reserve(0, 1)));
    }
}
