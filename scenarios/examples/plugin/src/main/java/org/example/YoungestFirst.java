package org.example;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.tickwatt.plant.followers.SplitProvider;
import org.tickwatt.plant.followers.SplitSource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Spares an aggregator's worn members: each gets only what the younger ones cannot take. */
public final class YoungestFirst implements SplitProvider {
    @Override
    public String type() {
        return "youngest-first";
    }

    @Override
    public SplitSource configure(Settings settings) {
        double hours = settings.number("must-last-hours", 0.1, Range.POSITIVE);
        return random -> (tick, members) -> {
            double[] mw = new double[members.size()];
            double leftMw = tick.requestMw();
            for (int i : IntStream.range(0, mw.length)
                    .boxed()
                    .sorted(Comparator.comparing(i -> members.get(i).state().fade()))
                    .toList()) {
                double mostMw =
                        Math.min(members.get(i).ratingMw(), members.get(i).roomMwh() / hours);
                mw[i] = Math.max(-mostMw, Math.min(mostMw, leftMw));
                leftMw -= mw[i];
            }
            return mw;
        };
    }
}
