package org.tickwatt.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A resource's supply curve for one hour. A later offer for the same hour replaces it, until the gate closes. */
public record Offer(int hour, List<Step> steps) {
    /** Copies the steps. */
    public Offer {
        steps = List.copyOf(steps);
    }

    /** A further {@code mw} of band, for at least {@code usdPerMw}. The price may be as low as the market's {@code min-offer-price}. */
    public record Step(double mw, double usdPerMw) {
        /** Refuses a negative power, and non-finite numbers. */
        public Step {
            if (!(mw >= 0 && Double.isFinite(mw + usdPerMw))) {
                throw new IllegalArgumentException("cannot offer " + mw + " MW at " + usdPerMw + " $/MW");
            }
        }
    }

    /** The band if every step is taken. */
    public double totalMw() {
        double total = 0;
        for (Step step : steps) {
            total += step.mw();
        }
        return total;
    }

    /** Its cheapest steps, up to so many MW in all. */
    public Offer cheapest(double mw) {
        List<Step> kept = new ArrayList<>();
        double leftMw = mw;
        for (Step step : steps.stream()
                .sorted(Comparator.comparingDouble(Step::usdPerMw))
                .toList()) {
            if (leftMw > 0) {
                kept.add(new Step(Math.min(leftMw, step.mw()), step.usdPerMw()));
            }
            leftMw -= step.mw();
        }
        return new Offer(hour, kept);
    }
}
