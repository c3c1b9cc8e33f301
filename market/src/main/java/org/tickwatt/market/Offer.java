package org.tickwatt.market;

import java.util.List;

/** A resource's supply curve for one hour. A later offer for the same hour replaces it, until the gate closes. */
public record Offer(int hour, List<Step> steps) {
    /** Copies the steps. */
    public Offer {
        steps = List.copyOf(steps);
    }

    /** A further {@code mw} of band, for at least {@code usdPerMw}. Neither may be negative. */
    public record Step(double mw, double usdPerMw) {
        /** Refuses negative and non-finite numbers. */
        public Step {
            if (!(mw >= 0 && usdPerMw >= 0 && Double.isFinite(mw + usdPerMw))) {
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
}
