package org.tickwatt.plant;

/** A configured model. It is immutable, and serves the plant and its controller's guard and estimator alike. */
@FunctionalInterface
public interface PlantModel {
    /** The state of a battery that has rested with this summary. */
    PlantState atRest(CellState summary);
}
