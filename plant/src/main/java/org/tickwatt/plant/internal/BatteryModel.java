package org.tickwatt.plant.internal;

import org.tickwatt.plant.Battery;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;

/** A cell scaled to a battery, with its limits. */
public record BatteryModel(CellModel model, Ratings ratings, boolean voltageLimits) implements Battery {
    /** The range of surface stoichiometry in which the model holds. */
    public static final double MIN_SURFACE = 0.05;

    public static final double MAX_SURFACE = 0.99;

    /** This is the only implementation of the public interface. */
    public static BatteryModel of(Battery battery) {
        return (BatteryModel) battery;
    }

    public Cell cell() {
        return model.cell;
    }

    /** The power through one square metre of electrode for each MW through the battery. */
    public double wattsPerMw() {
        return cell().capacityAh() * cell().ratedVolts() / ratings.energyMwh();
    }

    @Override
    public CellState after(CellState state, double chargeMw, double seconds) {
        Pack pack = new Pack(this, state);
        pack.step(chargeMw, seconds);
        return pack.state();
    }
}
