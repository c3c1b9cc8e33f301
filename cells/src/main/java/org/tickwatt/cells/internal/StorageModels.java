package org.tickwatt.cells.internal;

import java.util.List;
import java.util.stream.Stream;
import org.tickwatt.settings.Settings;

/** Reads the built-in models from a battery's settings. */
public final class StorageModels {
    public static final List<String> NAMES = List.of(PaperModel.NAME, Reservoir.NAME);

    private StorageModels() {}

    /** The model of a battery that names none. */
    public static String usualName(Settings battery) {
        return PaperModel.NAME;
    }

    /** The name is one of {@link #NAMES}. */
    public static StorageModel read(String name, Settings battery, double energyMwh) {
        if (name.equals(Reservoir.NAME)) {
            ignoreCell(battery, name);
            return new Reservoir(energyMwh);
        }
        return new PaperModel(
                CellReader.read(battery, "cell"),
                energyMwh,
                battery.flag("voltage-limits", false),
                battery.choice("integrator", Integrator.Type.BUILTIN));
    }

    /** Lets a study change the model alone, with the cell's keys still in place. */
    public static void ignoreCell(Settings battery, String modelName) {
        if (Stream.of("cell", "voltage-limits", "integrator").anyMatch(battery::has)) {
            read(usualName(battery), battery, 1);
            battery.warn(
                    "model = " + modelName + " has no cell, so cell, voltage-limits and integrator change nothing");
        }
    }

    /** What a controller plans on: the plant's model, unless {@code controller.cell} names another cell. */
    public static StorageModel believed(Settings controller, StorageModel plant, double energyMwh) {
        return controller.has("cell")
                ? new PaperModel(
                        CellReader.read(controller, "cell"),
                        energyMwh,
                        plant instanceof PaperModel paper && paper.voltageLimits())
                : plant.forPlanning();
    }
}
