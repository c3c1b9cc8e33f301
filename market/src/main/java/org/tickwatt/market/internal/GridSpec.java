package org.tickwatt.market.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.GridSource;
import org.tickwatt.market.internal.grid.Disturbance;
import org.tickwatt.market.internal.grid.Dynamics;
import org.tickwatt.settings.Settings;

/**
 * All that a scenario says about the grid.
 *
 * @param stepMicros how often it exchanges power and frequency with the plants
 * @param isoArea the index of the area that AGC controls, and that results speak of where they name none
 */
public record GridSpec(
        long stepMicros,
        double nominalHz,
        List<Area> areas,
        int isoArea,
        Function<GridSource.Setup, Dynamics> dynamics) {
    /** The name of a grid's only area, unless the scenario gives it one. */
    public static final String ONLY_AREA = "main";

    /**
     * @param biasMwPerHz by which AGC weighs the frequency's error
     * @param stream names the random stream of its load
     */
    record Area(String name, double biasMwPerHz, Disturbance disturbance, List<String> stream) {}

    public List<String> names() {
        return areas.stream().map(Area::name).toList();
    }

    /** The index of the area that these settings name, if they name one. Without a grid they may name none. */
    public static OptionalInt areaOf(Settings settings, Optional<GridSpec> grid) {
        if (!settings.has("area")) {
            return OptionalInt.empty();
        }
        GridSpec spec = grid.orElseThrow(
                () -> settings.error("area", "names an area, but the scenario has no grid; add it to grid.areas."));
        return OptionalInt.of(index(settings, "area", spec.names()));
    }

    static int index(Settings settings, String key, List<String> areas) {
        String name = settings.text(key);
        if (!areas.contains(name)) {
            throw settings.error(
                    key, "is " + Places.quote(name) + ", which is not in grid.areas" + Spelling.hint(name, areas));
        }
        return areas.indexOf(name);
    }
}
