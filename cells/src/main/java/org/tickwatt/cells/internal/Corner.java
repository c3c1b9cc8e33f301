package org.tickwatt.cells.internal;

/** The paper's cell at an extreme of charge and of power. What holds at four such corners, by a margin, holds between them. */
final class Corner {
    /** Of a lossless cell's. Nearer to its peak, the current is too curved in the power to be judged from a few points. */
    static final double LEAST_POWER_GAIN = 0.5;

    private static final double SURFACE_MARGIN = 0.002;
    private static final double VOLTAGE_MARGIN = 0.03;

    final CellStep instant;
    private final PaperModel model;

    Corner(PaperModel model) {
        this.model = model;
        instant = new CellStep(model, CellStep.MIDPOINT, 0);
    }

    /** False if the cell is near its peak power there, or beyond it. */
    boolean moveTo(double soc, double fade, double mw) {
        return instant.solve(soc, fade, mw, 0) && instant.powerQ * instant.ratedQPerMw() >= LEAST_POWER_GAIN;
    }

    /** Whether the surfaces and the voltage are well within their limits. */
    boolean isClear() {
        Cell cell = model.cell();
        return Math.min(instant.negative, instant.positive) > PaperModel.MIN_SURFACE + SURFACE_MARGIN
                && Math.max(instant.negative, instant.positive) < PaperModel.MAX_SURFACE - SURFACE_MARGIN
                && (!model.voltageLimits()
                        || (instant.volts > cell.minVolts() + VOLTAGE_MARGIN
                                && instant.volts < cell.maxVolts() - VOLTAGE_MARGIN));
    }
}
