package org.tickwatt.cells.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.tickwatt.cells.internal.bpx.BpxFile;
import org.tickwatt.cells.internal.physics.Chemistry;
import org.tickwatt.cells.internal.tables.Arrhenius;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.settings.Settings;

/** Reads the built-in models from a battery's settings. */
public final class StorageModels {
    public static final List<String> NAMES = List.of(PaperModel.NAME, Reservoir.NAME, "reduced", "spm", "spme", "dfn");

    private StorageModels() {}

    /** The model of a battery that names none. */
    public static String usualName(Settings battery) {
        return CellFiles.bpx(battery)
                .map(cell -> BpxModels.usual(cell).toString())
                .orElse(PaperModel.NAME);
    }

    /** The name is one of {@link #NAMES}. */
    public static StorageModel read(String name, Settings battery, double energyMwh) {
        if (name.equals(Reservoir.NAME)) {
            return reservoir(battery, energyMwh);
        }
        Optional<Chemistry> bpx = CellFiles.bpx(battery);
        if (name.equals(PaperModel.NAME) == bpx.isPresent()) {
            throw battery.error(
                    "model",
                    bpx.isPresent()
                            ? "cannot be paper for a BPX cell; choose spm, spme, dfn or reservoir."
                            : "cannot be " + name + " without a BPX cell; set cell to " + BpxFile.BUILT_IN
                                    + " or to a BPX file.");
        }
        return bpx.isPresent()
                ? BpxModels.read(bpx.get(), Fidelity.valueOf(name.toUpperCase(Locale.ROOT)), battery, energyMwh)
                : paper(battery, energyMwh);
    }

    private static StorageModel reservoir(Settings battery, double energyMwh) {
        ignoreCell(battery, Reservoir.NAME);
        Optional<Heat> heat = heldAt(battery, Reservoir.NAME);
        return underLaw(new Reservoir(energyMwh), heat, battery, "a reservoir, which has no electrodes");
    }

    /** A plug-in's model under the law that the battery names, if it names one. */
    public static StorageModel aged(StorageModel plugin, Settings battery) {
        if (!battery.has("ageing") && !battery.has("datasheet")) {
            return plugin;
        }
        Optional<Heat> heat =
                ConfigSettings.isTaken(battery, "heat") ? Optional.empty() : heldAt(battery, plugin.name());
        return underLaw(plugin, heat, battery, "a plug-in");
    }

    /** For a model that can grow no film, which an error calls by its {@code kind}. */
    private static StorageModel underLaw(StorageModel model, Optional<Heat> heat, Settings battery, String kind) {
        Ageing ageing = Ageing.read(battery).orElse(Ageing.NONE);
        if (ageing.equals(Ageing.SEI)) {
            throw battery.error(
                    "ageing", "cannot be sei for " + kind + "; choose a law, such as naumann-lfp, or none.");
        }
        return ageing.equals(Ageing.NONE)
                ? model
                : ageing.around(model, heat.orElse(Heat.OFF).ambientC(), battery);
    }

    /** Whether it ages by the side reaction of the paper's cell, which ends its life in two years even at rest. */
    public static boolean agesAsInThePaper(StorageModel model) {
        return model instanceof PaperModel paper && paper.cell().film().equals(Cell.A123_LFP.film());
    }

    private static StorageModel paper(Settings battery, double energyMwh) {
        if (battery.has("sei")) {
            throw battery.error("sei", "stands here only for a BPX cell; this cell's film is set in cell.sei.");
        }
        CellModel tables = CellReader.read(battery);
        Optional<Heat> heat = heldAt(battery, PaperModel.NAME);
        Ageing ageing = Ageing.read(battery).orElse(Ageing.SEI);
        Cell cell = tables.cell;
        if (heat.isPresent()) {
            cell = cell.heldAt(heat.get().ambientC() + Arrhenius.ZERO_CELSIUS);
            if (ageing.equals(Ageing.SEI) && cell.kelvin() != tables.cell.kelvin()) {
                battery.warn("the paper's cell has no activation energies, so warmth does not speed its SEI; ageing ="
                        + " naumann-lfp follows the temperature");
            }
        }
        cell = ageing.equals(Ageing.SEI) ? cell : cell.withoutSideReaction();
        PaperModel model = new PaperModel(
                cell.equals(tables.cell) ? tables : new CellModel(cell),
                energyMwh,
                battery.flag("voltage-limits", false),
                battery.choice("integrator", Integrator.Type.BUILTIN));
        return ageing.equals(Ageing.NONE)
                ? model
                : ageing.around(model, cell.kelvin() - Arrhenius.ZERO_CELSIUS, battery);
    }

    private static Optional<Heat> heldAt(Settings battery, String modelName) {
        Optional<Heat> heat = Heat.read(battery);
        if (heat.isPresent() && heat.get().transferWM2k().isPresent()) {
            battery.warn("model = " + modelName
                    + " has no heat capacity, so it is held at heat.ambient-c whatever the transfer");
        }
        return heat;
    }

    /** Lets a study change the model alone, with the cell's keys still in place. */
    public static void ignoreCell(Settings battery, String modelName) {
        if (Stream.of("cell", "voltage-limits", "integrator").noneMatch(battery::has)) {
            return;
        }
        if (CellFiles.bpx(battery).isEmpty()) {
            CellReader.read(battery);
        } else if (battery.hasSection("sei")) {
            CellReader.film(battery.section("sei"));
        }
        battery.flag("voltage-limits", false);
        battery.choice("integrator", Integrator.Type.BUILTIN);
        battery.warn("model = " + modelName + " has no cell, so cell, voltage-limits and integrator change nothing");
    }
}
