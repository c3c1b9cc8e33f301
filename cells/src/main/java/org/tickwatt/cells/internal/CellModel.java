package org.tickwatt.cells.internal;

import java.util.List;

/** A cell with its functions tabulated. It is immutable, so any number of batteries can share it. */
public final class CellModel {
    public static final CellModel A123_LFP = new CellModel(Cell.A123_LFP);

    public final Cell cell;
    final Curves negative;
    final Curves positive;

    /** An open-circuit potential with its first two derivatives. */
    public record Potential(double volts, double slope, double curvature) {}

    public CellModel(Cell cell) {
        this.cell = cell;
        Cell.Electrode n = cell.negative();
        Cell.Electrode p = cell.positive();
        negative = new Curves(List.of(
                n.openCircuitVolts(),
                x -> 0.5 / cell.exchangeAmpsPerM2(n, x),
                x -> cell.film().exchangeAmpsPerM2()
                        * StrictMath.exp((cell.film().referenceVolts()
                                        - n.openCircuitVolts().applyAsDouble(x))
                                / cell.thermalVolts())));
        positive = new Curves(List.of(p.openCircuitVolts(), x -> 0.5 / (cell.exchangeAmpsPerM2(p, x) * p.surfaceM2())));
    }

    public Potential negativePotential(double surface) {
        return potential(negative, surface);
    }

    public Potential positivePotential(double surface) {
        return potential(positive, surface);
    }

    private static Potential potential(Curves curves, double x) {
        return new Potential(
                curves.value(Curves.VOLTS, x), curves.slope(Curves.VOLTS, x), curves.curvature(Curves.VOLTS, x));
    }
}
