package org.tickwatt.cells.internal;

import java.util.List;

/**
 * How fade grows over a life of steady use: by the sum of {@code fade} · life^{@code power} over its parts, where life
 * runs from 0 to 1.
 */
public record LifeCurve(List<Part> parts) {
    /** One state of a law, with its fade at the end of life. */
    public record Part(double fade, double power) {}

    public static LifeCurve linear(double endOfLife) {
        return new LifeCurve(List.of(new Part(endOfLife, 1)));
    }

    /** The share of a life at which a positive fade is reached. */
    public double lifeAt(double fade) {
        // The logarithm of the fade is convex in that of the life, so Newton's method converges from anywhere.
        double logLife = 0;
        for (int i = 0; i < 50; i++) {
            double reached = 0;
            double slope = 0;
            for (Part part : parts) {
                double own = part.fade() * StrictMath.exp(part.power() * logLife);
                reached += own;
                slope += part.power() * own;
            }
            double step = StrictMath.log(fade / reached) * reached / slope;
            logLife += step;
            if (!(Math.abs(step) > 1e-7)) {
                break;
            }
        }
        return StrictMath.exp(logLife);
    }

    /** The same use, until its fade is the given one. */
    public LifeCurve until(double fade) {
        double life = lifeAt(fade);
        return new LifeCurve(parts.stream()
                .map(part -> new Part(part.fade() * StrictMath.pow(life, part.power()), part.power()))
                .toList());
    }
}
