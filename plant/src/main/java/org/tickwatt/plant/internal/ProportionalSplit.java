package org.tickwatt.plant.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tickwatt.plant.followers.BatteryStatus;
import org.tickwatt.plant.followers.Split;
import org.tickwatt.plant.followers.SplitProvider;
import org.tickwatt.plant.followers.SplitSource;
import org.tickwatt.plant.followers.Tick;
import org.tickwatt.settings.Settings;

/** Shares a request in proportion to a weight. What a member's rating holds back goes to the others, in the same proportion. */
public record ProportionalSplit(String type, ToDoubleFunction<BatteryStatus> weight) implements Split, SplitProvider {
    public static final ProportionalSplit BY_ROOM = new ProportionalSplit("by-room", BatteryStatus::roomMwh);
    public static final ProportionalSplit PRO_RATA = new ProportionalSplit("pro-rata", BatteryStatus::ratingMw);

    @Override
    public SplitSource configure(Settings settings) {
        return random -> this;
    }

    /** Each pass takes out all members that reach their rating, so a few passes serve any number of them. */
    @Override
    public double[] share(Tick tick, List<BatteryStatus> members) {
        double[] weights = new double[members.size()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = weight.applyAsDouble(members.get(i));
        }
        double[] mw = new double[weights.length];
        double leftMw = tick.requestMw();
        for (boolean again = true; again; ) {
            again = false;
            double sum = 0;
            for (double each : weights) {
                sum += each;
            }
            double sharedMw = leftMw;
            for (int i = 0; i < mw.length; i++) {
                if (weights[i] == 0) {
                    continue;
                }
                mw[i] = sharedMw * weights[i] / sum;
                if (Math.abs(mw[i]) > members.get(i).ratingMw()) {
                    mw[i] = Math.copySign(members.get(i).ratingMw(), sharedMw);
                    leftMw -= mw[i];
                    weights[i] = 0;
                    again = true;
                }
            }
        }
        return mw;
    }
}
