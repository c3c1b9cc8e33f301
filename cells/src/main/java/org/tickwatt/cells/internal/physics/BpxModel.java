package org.tickwatt.cells.internal.physics;

import java.util.Optional;
import org.tickwatt.cells.internal.Cell;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Curtailing;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.StorageModel;

/**
 * A battery of identical BPX cells, which share its power equally. Its fade is lithium lost to a film.
 *
 * @param sei empty if no film grows
 */
public record BpxModel(Assembly assembly, double energyMwh, Heat heat, boolean voltageLimits, Optional<Cell.Film> sei)
        implements StorageModel {
    private static final double REDUCED_STEP_SECONDS = 60;

    public Chemistry chemistry() {
        return assembly.chemistry;
    }

    public Fidelity fidelity() {
        return assembly.fidelity;
    }

    public BpxModel as(Fidelity other) {
        return new BpxModel(chemistry().assembly(other), energyMwh, heat, voltageLimits, sei);
    }

    @Override
    public String name() {
        return assembly.fidelity.toString();
    }

    @Override
    public Storage open(Condition start, Levels levels) {
        double wattsPerMw =
                chemistry().ratedWh / (energyMwh * chemistry().parameters.areaM2());
        return Curtailing.byMargins(new CellDynamics(this, Drive.POWER, wattsPerMw, start), levels);
    }

    @Override
    public double mwhPerSoc() {
        return energyMwh;
    }

    @Override
    public StorageModel scaled(double factor) {
        return new BpxModel(assembly, factor * energyMwh, heat, voltageLimits, sei);
    }

    @Override
    public double maxStepSeconds() {
        return assembly.fidelity == Fidelity.REDUCED ? REDUCED_STEP_SECONDS : 2;
    }
}
