package org.tickwatt.cells.internal.physics;

import java.util.Optional;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Curtailing;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;

/** One new cell on a test bench, which knows no cut-offs or levels and does not age. */
public final class LabCell {
    private static final Levels ANY = new Levels(-1e3, 1e3);

    private final CellDynamics dynamics;
    private final Storage storage;

    /** Its steps are asked in the cell's watts or amperes. */
    public LabCell(Assembly assembly, Heat heat, Drive drive, double soc) {
        BpxModel model = new BpxModel(assembly, 1, heat, false, Optional.empty());
        dynamics = new CellDynamics(model, drive, 1 / assembly.chemistry.parameters.areaM2(), new Condition(soc, 0));
        storage = Curtailing.byMargins(dynamics, ANY);
    }

    public Storage storage() {
        return storage;
    }

    /** In the last step. */
    public double amps() {
        return dynamics.amps();
    }

    Reaction.Inventory inventory() {
        return dynamics.inventory();
    }
}
