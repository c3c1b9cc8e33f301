package org.tickwatt.cells.internal;

import java.util.Optional;
import org.tickwatt.cells.internal.ageing.AgedModel;
import org.tickwatt.cells.internal.physics.BpxModel;
import org.tickwatt.cells.internal.physics.Chemistry;
import org.tickwatt.settings.Settings;

/** The models that a controller derives from its plant's. */
public final class PlanningModels {
    private PlanningModels() {}

    /**
     * What a controller takes its battery to be, and so its guard's and its estimator's model: the plant's own, unless
     * {@code controller.cell} names another cell. That one keeps the plant's heat, ageing and limits.
     */
    public static StorageModel believed(Settings controller, StorageModel plant, double energyMwh) {
        if (!controller.has("cell")) {
            return plant.forPlanning();
        }
        StorageModel cells = cells(plant);
        boolean voltageLimits = (cells instanceof PaperModel paper && paper.voltageLimits())
                || (cells instanceof BpxModel bpx && bpx.voltageLimits());
        Optional<Chemistry> other = CellFiles.bpx(controller);
        if (other.isEmpty()) {
            CellModel tables = CellReader.read(controller);
            return plant instanceof AgedModel aged
                    ? aged.of(
                            new PaperModel(new CellModel(tables.cell.withoutSideReaction()), energyMwh, voltageLimits))
                    : new PaperModel(tables, energyMwh, voltageLimits);
        }
        Chemistry cell = other.get();
        Heat heat = cells instanceof BpxModel bpx ? bpx.heat() : Heat.heldAt(ambientC(plant));
        BpxModels.lackFor(cell, heat).ifPresent(lack -> {
            throw controller.error("cell", "cannot warm as the battery's does: " + lack);
        });
        Fidelity fidelity = cells instanceof BpxModel bpx
                        && BpxModels.lackFor(cell, bpx.fidelity()).isEmpty()
                ? bpx.fidelity()
                : BpxModels.usual(cell);
        BpxModel model = new BpxModel(cell.assembly(fidelity), energyMwh, heat, voltageLimits, film(plant));
        if (plant instanceof AgedModel aged) {
            return aged.of(model);
        }
        return model.sei().isPresent() ? model : AgedModel.ageless(model, heat.ambientC());
    }

    private static double ambientC(StorageModel plant) {
        return plant instanceof AgedModel aged ? aged.ambientC() : Heat.OFF.ambientC();
    }

    private static Optional<Cell.Film> film(StorageModel plant) {
        if (plant instanceof PaperModel paper) {
            return Optional.of(paper.cell().film());
        }
        return plant instanceof BpxModel bpx ? bpx.sei() : Optional.empty();
    }

    /** The model under an empirical ageing law, or the model itself if it has none around it. */
    public static StorageModel cells(StorageModel model) {
        return model instanceof AgedModel aged ? aged.fresh() : model;
    }

    public static boolean isBpx(StorageModel model) {
        return cells(model) instanceof BpxModel;
    }

    /** The plainest model to plan on: the same energy with no loss and no limit of its own, and any empirical ageing. */
    public static StorageModel reservoirFor(StorageModel believed) {
        Reservoir reservoir = new Reservoir(believed.mwhPerSoc());
        return believed instanceof AgedModel aged && aged.law().ages() ? aged.of(reservoir) : reservoir;
    }

    /** What a solver plans on: for a BPX cell the model that {@code controller.model} names, by default the reduced. */
    public static StorageModel forSolver(Settings controller, StorageModel believed) {
        if (!(cells(believed) instanceof BpxModel bpx)) {
            if (controller.has("model")) {
                controller.choice("model", Fidelity.class);
                controller.warn("model chooses among a BPX cell's models, and changes nothing for " + believed.name());
            }
            return forSolver(Fidelity.REDUCED, believed);
        }
        Fidelity fidelity = controller.choice("model", Fidelity.REDUCED);
        BpxModels.lackFor(bpx.chemistry(), fidelity).ifPresent(lack -> {
            throw controller.error("model", "cannot be " + fidelity + ": " + lack);
        });
        return forSolver(fidelity, believed);
    }

    /** With the same heat, limits and ageing. Only a BPX cell has fidelities; any other model keeps its own. */
    public static StorageModel forSolver(Fidelity fidelity, StorageModel believed) {
        StorageModel cells = cells(believed) instanceof BpxModel bpx
                ? bpx.as(fidelity)
                : cells(believed).forPlanning();
        return believed instanceof AgedModel aged ? aged.of(cells) : cells;
    }
}
