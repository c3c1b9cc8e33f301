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

/** What {@code ageing} and {@code datasheet} choose. */
sealed interface Ageing {
    Ageing SEI = new Sei();
    Ageing NONE = new Empirical(Law.NONE);

    /** The side reaction within a cell's own model. */
    record Sei() implements Ageing {}

    record Empirical(Law law) implements Ageing {}

    /** A default stays out of the resolved scenario, so that it follows the model when a study changes that. */
    static Optional<Ageing> read(Settings battery) {
        Optional<Ageing> named = battery.has("ageing") ? Optional.of(named(battery)) : Optional.empty();
        if (!Switchable.isOn(battery, "datasheet", "{ calendar.years = 25, cycling.cycles = 8000 }")) {
            return named;
        }
        Law usual = Laws.builtIn(Laws.GASPER_LFP);
        if (!(named.orElse(new Empirical(usual)) instanceof Empirical chosen)) {
            throw battery.error("datasheet", "scales an ageing law, and sei is none; leave out one of the two.");
        }
        if (!chosen.law().ages()) {
            // Its keys are still checked, so that a study can switch ageing off and on.
            Datasheet.check(battery);
            battery.warn("datasheet changes nothing with ageing = none");
            return named;
        }
        return Optional.of(new Empirical(Datasheet.fit(chosen.law(), battery)));
    }

    private static Ageing named(Settings battery) {
        String name = battery.text("ageing");
        if (Spelling.isPath(name)) {
            Laws.Loaded loaded = Laws.load(battery.path("ageing"));
            loaded.warnings().forEach(battery::warn);
            return new Empirical(loaded.law());
        }
        if (Laws.NAMES.contains(name)) {
            return new Empirical(Laws.builtIn(name));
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
    default StorageModel around(StorageModel cells, double ambientC, Settings battery) {
        return this instanceof Empirical empirical
                ? new AgedModel(cells, empirical.law(), Storage.LIFE_FADE, ambientC)
                : cells;
    }
}
