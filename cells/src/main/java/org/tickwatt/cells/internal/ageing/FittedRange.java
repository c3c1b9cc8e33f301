package org.tickwatt.cells.internal.ageing;

/** Where a state of a law was fitted. */
record FittedRange(Span kelvin, Span level, Span depth, Span rate) {
    record Span(double min, double max) {
        static final Span ANY = new Span(0, Double.POSITIVE_INFINITY);

        /** Of the width. A cycle from one level to the other stops a little short of both, and is no extrapolation. */
        private static final double SLACK = 0.025;

        double hold(double value) {
            return value < min ? min : value > max ? max : value;
        }

        boolean covers(double value) {
            double slack = SLACK * (max - min) + 1e-9;
            return value >= min - slack && value <= max + slack;
        }
    }
}
