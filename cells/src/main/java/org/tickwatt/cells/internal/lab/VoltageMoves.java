package org.tickwatt.cells.internal.lab;

import java.util.List;
import java.util.Optional;

/**
 * How far a measured voltage moves with its current, rising under charge, and how far against it.
 *
 * @param firstAgainst the line of the first move against
 */
public record VoltageMoves(double withVolts, double againstVolts, long firstAgainst) {
    /** Smaller moves may be noise, which adds to both sums alike. */
    private static final double FINE_VOLTS = 0.01;
    /** No noise is as large. */
    private static final double COARSE_VOLTS = 0.1;
    /** Below this, a reading is a dropout. */
    private static final double LEAST_VOLTS = 0.05;
    /** Under a current that has fallen from its peak, a cell may relax against it. */
    private static final double HELD = 0.9;

    /** A voltage that contradicts the current: throughout, or only in part, as when the current has no sign. */
    public record Conflict(long line, boolean throughout) {}

    /** Empty if the voltage agrees with the demands as these signs turn them, or shows too little. */
    public static Optional<Conflict> conflict(List<Signs.Written> rows, Signs signs) {
        VoltageMoves fine = of(rows, signs, FINE_VOLTS);
        VoltageMoves coarse = of(rows, signs, COARSE_VOLTS);
        boolean unsigned = !Signs.isSigned(rows) && !signs.followsDirection();
        double lesser = Math.min(coarse.withVolts, coarse.againstVolts);
        if (unsigned && 3 * lesser > Math.max(coarse.withVolts, coarse.againstVolts)) {
            return Optional.of(new Conflict(coarse.firstAgainst, false));
        }
        boolean against =
                fine.againstVolts > 2 * fine.withVolts + FINE_VOLTS || coarse.againstVolts > 2 * coarse.withVolts;
        return against ? Optional.of(new Conflict(fine.firstAgainst, true)) : Optional.empty();
    }

    /** Counts each move of at least this size, in the rows whose current is about the strongest since it last turned. */
    private static VoltageMoves of(List<Signs.Written> rows, Signs signs, double leastMove) {
        double noise = Signs.NOISE
                * rows.stream()
                        .skip(1)
                        .mapToDouble(row -> Math.abs(row.demand()))
                        .max()
                        .orElse(0);
        double with = 0;
        double against = 0;
        long firstAgainst = 0;
        double peak = 0;
        double fromVolts = Double.NaN;
        for (Signs.Written row : rows) {
            double demand = signs.demand(row);
            boolean flows = Math.abs(demand) > noise;
            boolean turns = !flows || demand * peak <= 0;
            peak = turns || Math.abs(demand) > Math.abs(peak) ? demand : peak;
            if (!(row.volts() > LEAST_VOLTS)) {
                // The next reading cannot be laid to one current.
                fromVolts = turns ? Double.NaN : fromVolts;
                continue;
            }
            double move = Math.signum(demand) * (row.volts() - fromVolts);
            boolean counts = flows && Math.abs(demand) >= HELD * Math.abs(peak) && !Double.isNaN(move);
            if (counts && Math.abs(move) < leastMove) {
                continue;
            }
            if (counts && move > 0) {
                with += move;
            } else if (counts) {
                against -= move;
                firstAgainst = firstAgainst == 0 ? row.line() : firstAgainst;
            }
            fromVolts = row.volts();
        }
        return new VoltageMoves(with, against, firstAgainst);
    }
}
