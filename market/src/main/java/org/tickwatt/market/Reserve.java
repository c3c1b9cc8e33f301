package org.tickwatt.market;

/** The power held for the signal in each direction. Up discharges, and down charges; a band is as much of each. */
public record Reserve(double upMw, double downMw) {
    /** Nothing either way. */
    public static final Reserve NONE = band(0);

    /** Refuses negative and non-finite powers. */
    public Reserve {
        if (!(upMw >= 0 && downMw >= 0 && Double.isFinite(upMw + downMw))) {
            throw new IllegalArgumentException("a reserve cannot be " + upMw + " MW up and " + downMw + " MW down");
        }
    }

    /** The same in both directions. */
    public static Reserve band(double mw) {
        return new Reserve(mw, mw);
    }

    /** The mean of the two directions. */
    public double bandMw() {
        return (upMw + downMw) / 2;
    }

    /** What a signal value asks of it, charge positive. */
    public double chargeMw(double signal) {
        return signal * (signal > 0 ? downMw : upMw);
    }
}
