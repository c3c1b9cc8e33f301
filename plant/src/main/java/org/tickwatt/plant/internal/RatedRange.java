package org.tickwatt.plant.internal;

/** What a user's plant may answer for a quantity. A bench's instruments may err by a percent of the rating. */
record RatedRange(double least, double most) {
    static final double INSTRUMENT_ERROR = 0.01;
    static final RatedRange SOC = new RatedRange(0, 1);

    /** Where a limit is zero, the error is a share of the other. */
    boolean admits(double value) {
        double below = INSTRUMENT_ERROR * (least == 0 ? most : -least);
        double above = INSTRUMENT_ERROR * most;
        return value >= least - below && value <= most + above;
    }
}
