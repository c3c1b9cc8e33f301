package org.tickwatt.cells.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tickwatt.cells.internal.ageing.AgedModel;
import org.tickwatt.cells.internal.ageing.Datasheet;
import org.tickwatt.cells.internal.ageing.Law;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.inputs.internal.Switchable;
import org.tickwatt.settings.Settings;

/**
 * What {@code ageing} and {@code datasheet} choose.
 *
 * @param law empty for the side reaction within a cell's own model
 */
record Ageing(Optional<Law> law) {
    static final Ageing SEI = new Ageing(Optional.empty());
    static final Ageing NONE = by(Law.NONE);

    static Ageing by(Law law) {
        return new Ageing(Optional.of(law));
    }

    /** A default stays out of the resolved scenario, so that it follows the model when a study changes that. */
    static Optional<Ageing> read(Settings battery) {
        Optional<Ageing> named = battery.has("ageing") ? Optional.of(named(battery)) : Optional.empty();
        if (!Switchable.isOn(battery, "datasheet", "{ calendar.years = 25, cycling.cycles = 8000 }")) {
            return named;
        }
        Law chosen = named.orElseGet(() -> by(Laws.builtIn(Laws.GASPER_LFP)))
                .law()
                .orElseThrow(() -> battery.error(
                        "datasheet", "scales an ageing law, which sei is not; leave out one of the two."));
        if (!chosen.ages()) {
            // Its keys are still checked, so that a study can switch ageing off and on.
            Datasheet.check(battery);
            battery.warn("datasheet changes nothing with ageing = none");
            return named;
        }
        return Optional.of(by(Datasheet.fit(chosen, battery)));
    }

    private static Ageing named(Settings battery) {
        String name = battery.text("ageing");
        if (Spelling.isPath(name)) {
            Laws.Loaded loaded = Laws.load(battery.path("ageing"));
            loaded.warnings().forEach(battery::warn);
            return by(loaded.law());
        }
        if (Laws.NAMES.contains(name)) {
            return by(Laws.builtIn(name));
        }
        List<String> names =
                Stream.concat(Laws.NAMES.stream(), Stream.of("sei", "none")).toList();
        return switch (name) {
            case "sei" -> SEI;
            case "none" -> NONE;
            default ->
                throw battery.error(
                        "ageing",
                        "is " + Places.quote(name) + ", which is neither built in nor a path such as law.json"
                                + Spelling.hint(name, names));
        };
    }

    /** The cells under this law. Cells with a side reaction age by themselves. */
    StorageModel around(StorageModel cells, double ambientC, Settings battery) {
        return law.isPresent() ? new AgedModel(cells, law.get(), EndOfLife.read(battery), ambientC) : cells;
    }
}
