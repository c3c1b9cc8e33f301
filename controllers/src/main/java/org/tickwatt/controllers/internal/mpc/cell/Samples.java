package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Calls;

/** The sampled hours cut into slots, and what they tell of a slot's signal from the last value seen before it. */
final class Samples {
    /** The samples' own error is far larger than what this loses. */
    private static final double SPREAD = 0.25;
    /** Fewer slots with a value before them would fit a slope to noise. */
    private static final int MIN_PAIRS = 30;

    /** @param before the value that a controller would have seen last, if that lies in the same hour */
    record Sample(Pieces pieces, SignalTrace signal, OptionalDouble before) {}

    final List<Sample> slots = new ArrayList<>();
    /** The mean rate that the signal brings in. */
    final Expansion called;

    private final double meanBefore;
    /** What {@code called} gains for each unit by which the last value was above its mean, by least squares. */
    private final Point slopes;

    Samples(Problem problem) {
        Calls like = problem.slot(0).calls();
        int back = problem.horizon()
                .latest()
                .map(seen -> 1 + (int) (seen.ageSeconds() / like.stepSeconds()))
                .orElse(Integer.MAX_VALUE);
        // They come ranked by their means, and like hours in a row would drift further than real ones.
        List<Calls> hours = problem.horizon().samples();
        for (int i = 0; i < hours.size(); i++) {
            Calls hour = hours.get(i % 2 == 0 ? i / 2 : (hours.size() + 1) / 2 + i / 2);
            SignalTrace signal = hour.signal(problem.reserves());
            for (int from = 0; from < hour.steps(); from += like.steps()) {
                slots.add(new Sample(
                        new Pieces(hour.slice(from, from + like.steps()), problem, SPREAD),
                        signal.slice(from, from + like.steps()),
                        from >= back ? OptionalDouble.of(signal.get(from - back)) : OptionalDouble.empty()));
            }
        }
        called = Expansion.linear(0, new Point(Point.axes(problem), this::meanCalled));
        meanBefore = slots.stream()
                .flatMapToDouble(slot -> slot.before().stream())
                .average()
                .orElse(0);
        slopes = new Point(Point.axes(problem), this::slope);
    }

    private double meanCalled(int axis) {
        return slots.stream()
                .mapToDouble(slot -> slot.pieces().called.slopes[axis])
                .average()
                .orElseThrow();
    }

    private double slope(int axis) {
        int pairs = 0;
        double together = 0;
        double squares = 0;
        for (Sample slot : slots) {
            double above = slot.before().orElse(meanBefore) - meanBefore;
            pairs += slot.before().isPresent() ? 1 : 0;
            together += above * (slot.pieces().called.slopes[axis] - called.slopes[axis]);
            squares += above * above;
        }
        return pairs >= MIN_PAIRS && squares > 1e-9 ? together / squares : 0;
    }

    /** How much more than usual the signal is expected to bring in, after this value. */
    Expansion lean(OptionalDouble before) {
        return Expansion.linear(0, slopes.times(before.orElse(meanBefore) - meanBefore));
    }
}
