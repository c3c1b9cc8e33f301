package org.tickwatt.cells.internal;

import java.util.Locale;
import java.util.Optional;
import org.tickwatt.cells.internal.bpx.Parameters;
import org.tickwatt.cells.internal.physics.BpxModel;
import org.tickwatt.cells.internal.physics.Chemistry;
import org.tickwatt.settings.Settings;

/** Puts a BPX cell's model together from a battery's settings, and says which parts do not fit it. */
final class BpxModels {
    private BpxModels() {}

    static Fidelity usual(Chemistry cell) {
        return cell.parameters.pores().isPresent() ? Fidelity.SPME : Fidelity.SPM;
    }

    static StorageModel read(Chemistry cell, Fidelity fidelity, Settings battery, double energyMwh) {
        Heat heat = Heat.read(battery).orElse(Heat.OFF);
        lackFor(cell, fidelity).ifPresent(lack -> {
            throw battery.error("model", "cannot be " + fidelity + ": " + lack);
        });
        lackFor(cell, heat).ifPresent(lack -> {
            throw battery.section("heat").error("transfer-w-m2k", "cannot be used: " + lack);
        });
        if (battery.has("integrator")) {
            battery.choice("integrator", Integrator.Type.class);
            battery.warn("integrator serves only model = paper, and changes nothing here");
        }
        Optional<Cell.Film> sei =
                battery.has("sei") ? Optional.of(CellReader.film(battery.section("sei"))) : Optional.empty();
        Ageing ageing = ageing(battery, sei.isPresent());
        Parameters parameters = cell.parameters;
        battery.note(String.format(
                Locale.ROOT,
                "%s: BPX, %.4f Ah and %.4f Wh a cell, run as %s",
                parameters.source(),
                parameters.capacityAh(),
                cell.ratedWh,
                fidelity));
        BpxModel model = new BpxModel(
                cell.assembly(fidelity),
                energyMwh,
                heat,
                battery.flag("voltage-limits", false),
                ageing.equals(Ageing.SEI) ? sei : Optional.empty());
        return ageing.around(model, heat.ambientC(), battery);
    }

    private static Ageing ageing(Settings battery, boolean hasFilm) {
        Optional<Ageing> given = Ageing.read(battery);
        if (given.isEmpty() && !hasFilm) {
            battery.warn("a BPX file says nothing of ageing, so this cell ages by naumann-lfp, a law fitted to another"
                    + " cell; give a datasheet, or set ageing to a law, sei or none");
            return Ageing.by(Laws.builtIn(Laws.NAUMANN_LFP));
        }
        Ageing ageing = given.orElse(Ageing.SEI);
        if (ageing.equals(Ageing.SEI) && !hasFilm) {
            throw battery.error(
                    "ageing",
                    "is sei, but a BPX file has no SEI parameters; give them in sei { ... } beside it, or borrow the"
                            + " paper's with sei.base = a123-lfp.");
        }
        if (!ageing.equals(Ageing.SEI) && hasFilm) {
            battery.warn("sei changes nothing unless ageing = sei");
        }
        return ageing;
    }

    /** Why the cell cannot run so, with the cure. */
    static Optional<String> lackFor(Chemistry cell, Fidelity fidelity) {
        return fidelity.needsElectrolyte() && cell.parameters.pores().isEmpty()
                ? Optional.of(cell.parameters.source() + " has no electrolyte, so it runs only as spm.")
                : Optional.empty();
    }

    static Optional<String> lackFor(Chemistry cell, Heat heat) {
        return heat.transferWM2k().isPresent() && cell.parameters.body().isEmpty()
                ? Optional.of(
                        cell.parameters.source() + " has no " + String.join(" and no ", cell.parameters.bodyFields())
                                + ". Add to its Cell what is missing, or give no transfer, which holds the cell at ambient.")
                : Optional.empty();
    }
}
