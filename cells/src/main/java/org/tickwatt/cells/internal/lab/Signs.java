package org.tickwatt.cells.internal.lab;

import java.util.List;
import java.util.Optional;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Table;
import org.tickwatt.settings.InputException;

/** Makes a profile's demands positive to charge, by the flag and by its column of direction. */
public final class Signs {
    /** What a positive number in the file does. */
    public enum Positive {
        CHARGE,
        DISCHARGE
    }

    /** A row as the file has it. {@code volts} is NaN if none was measured. */
    public record Written(long line, double seconds, double demand, double volts, Direction direction) {}

    /** Below this share of the largest, a demand may be a sensor's offset. */
    static final double NOISE = 0.02;

    private final boolean flipsCharge;
    private final boolean flipsDischarge;
    private final boolean flipsOthers;

    /**
     * Each direction is turned as a whole, if its sum has the wrong sign. So a signed column keeps its noise, and the
     * braking within a drive cycle.
     */
    public Signs(List<Written> rows, Optional<Positive> positive) {
        flipsCharge = sum(rows, Direction.CHARGE) < 0;
        flipsDischarge = sum(rows, Direction.DISCHARGE) > 0;
        flipsOthers =
                positive.map(Positive.DISCHARGE::equals).orElse((flipsCharge || flipsDischarge) && isSigned(rows));
    }

    private static double sum(List<Written> rows, Direction direction) {
        return rows.stream()
                .filter(row -> row.direction() == direction)
                .mapToDouble(Written::demand)
                .sum();
    }

    private static double noise(List<Written> rows) {
        return NOISE
                * rows.stream().mapToDouble(row -> Math.abs(row.demand())).max().orElse(0);
    }

    /** Whether any demand is below zero by more than noise. */
    public static boolean isSigned(List<Written> rows) {
        double noise = noise(rows);
        return rows.stream().anyMatch(row -> row.demand() < -noise);
    }

    /** Whether the column of direction overrules the sign of some row. */
    public boolean followsDirection() {
        return flipsCharge || flipsDischarge;
    }

    public double demand(Written row) {
        boolean flips =
                switch (row.direction()) {
                    case CHARGE -> flipsCharge;
                    case DISCHARGE -> flipsDischarge;
                    case REST, UNKNOWN -> flipsOthers;
                };
        return flips && row.demand() != 0 ? -row.demand() : row.demand();
    }

    /** Where the demand has no sign, every row in which it flows needs a direction. */
    public void requireDirections(List<Written> rows, Table table, int column) {
        if (!flipsDischarge || isSigned(rows)) {
            return;
        }
        double noise = noise(rows);
        for (int i = 1; i < rows.size(); i++) {
            Written row = rows.get(i);
            boolean flows =
                    row.demand() > noise && row.seconds() > rows.get(i - 1).seconds();
            if (flows && row.direction() == Direction.UNKNOWN) {
                throw new InputException(table.name() + ":" + row.line() + ": the current has no sign, and "
                        + Places.quote(table.label(column)) + " gives this row no direction; write C or D there.");
            }
        }
    }
}
