package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.internal.BatteryModel;

/** A signal in fewer steps: neighbours of one sign and nearly one value are joined, and keep their means. */
final class Pieces {
    private static final double LONGEST_SECONDS = 60;
    /** The most that full power may move the level in one piece. */
    private static final double LONGEST_LEVEL = 0.05;

    final Calls calls;
    final int count;
    /** By reserve and piece. */
    final double[][] values;
    /** What a MW of each reserve is asked for together. */
    final double[] totals;

    final double[] seconds;
    /** The step after each piece. */
    final int[] ends;
    /** The mean rate that the signal brings in. */
    final Expansion called;

    /** @param spread how far a reserve's values may differ in one piece; at zero, each step is a piece */
    Pieces(Calls calls, Problem problem, double spread) {
        this.calls = calls;
        int longest = spread == 0 ? 1 : (int) Math.max(1, longestSeconds(problem.battery()) / calls.stepSeconds());
        double[] total = calls.chargeMw(Position.of(problem.reserves(), product -> 1));
        int[] untils = new int[calls.steps()];
        int made = 0;
        for (int from = 0; from < calls.steps(); from = untils[made++]) {
            untils[made] = alikeUntil(k -> total[k], from, Math.min(calls.steps(), from + longest), spread);
            for (SignalTrace trace : calls.traces()) {
                untils[made] = alikeUntil(trace::get, from, untils[made], spread);
            }
        }
        count = made;
        ends = Arrays.copyOf(untils, count);
        values = calls.traces().stream().map(trace -> means(trace::get)).toArray(double[][]::new);
        totals = means(k -> total[k]);
        seconds = new double[count];
        Arrays.setAll(seconds, k -> (ends[k] - start(k)) * calls.stepSeconds());
        called = Expansion.linear(
                0, Point.of(problem, 0, 0, i -> calls.traces().get(i).mean()));
    }

    private static int alikeUntil(IntToDoubleFunction value, int from, int latest, double spread) {
        double low = value.applyAsDouble(from);
        double high = low;
        for (int until = from + 1; until < latest; until++) {
            double next = value.applyAsDouble(until);
            low = next < low ? next : low;
            high = next > high ? next : high;
            if (high - low > spread || (low < 0 && high > 0)) {
                return until;
            }
        }
        return latest;
    }

    private double[] means(IntToDoubleFunction value) {
        double[] means = new double[count];
        for (int k = 0; k < count; k++) {
            for (int step = start(k); step < ends[k]; step++) {
                means[k] += value.applyAsDouble(step);
            }
            means[k] /= ends[k] - start(k);
        }
        return means;
    }

    static double longestSeconds(BatteryModel battery) {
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

    /** What each piece asks of the battery under a plan. */
    double[] rates(Point plan) {
        double[] rates = new double[count];
        Arrays.fill(rates, plan.net());
        for (int i = 0; i < values.length; i++) {
            double reserve = plan.reserve(i);
            for (int k = 0; k < count; k++) {
                rates[k] += values[i][k] * reserve;
            }
        }
        return rates;
    }
}
