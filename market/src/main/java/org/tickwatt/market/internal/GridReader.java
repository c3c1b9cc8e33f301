package org.tickwatt.market.internal;

import com.typesafe.config.ConfigObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Providers;
import org.tickwatt.market.GridProvider;
import org.tickwatt.market.GridSource;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.grid.Agc;
import org.tickwatt.market.internal.grid.Disturbance;
import org.tickwatt.market.internal.grid.Machines;
import org.tickwatt.market.internal.grid.Swing;
import org.tickwatt.market.internal.grid.UsersGrid;
import org.tickwatt.market.internal.sources.Droop;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Reads {@code grid}, and the signals that act on it. Where it names no areas, the keys of {@code agc} describe the only one. */
public final class GridReader {
    private static final String BUILT_IN = "swing";
    private static final long LEAST_STEP_MICROS = 10_000;
    private static final int MAX_AREAS = 50;
    private static final int MAX_TIES = 200;
    /** The stream from which the signal drew its area's load in the releases, which must repeat. */
    private static final List<String> SIGNAL_STREAM = List.of("participant", "iso.dispatcher", "signal");

    private final ConfigSettings root;
    private final List<GridProvider> providers;
    private final List<Settings> agcs = new ArrayList<>();

    public GridReader(ConfigSettings root, List<GridProvider> providers) {
        this.root = root;
        this.providers =
                Stream.concat(providers.stream(), Stream.of(RemoteGrid.PROCESS)).toList();
    }

    /** Configures a signal of any type. */
    public SignalSource signal(SignalProvider provider, Settings settings, Duration step) {
        if (provider instanceof Agc) {
            agcs.add(settings);
            return Agc.OnGrid.read(settings, step);
        }
        if (provider instanceof Droop && root.has("grid") && !settings.has("path")) {
            settings.note("local: each plant follows the frequency of its own area");
            return new LocalDroop.Source(Droop.Curve.read(settings), step);
        }
        return provider.configureFor(settings, step);
    }

    /** Whether the grid makes this signal's values, so that it has no data and no start of its own. */
    public static boolean drives(SignalSource signal) {
        return signal instanceof Agc.OnGrid || signal instanceof LocalDroop.Source;
    }

    /** The {@code grid} section that describes the area in the keys of this {@code agc}. */
    public static ConfigObject sectionFor(ConfigObject agc) {
        ConfigObject area = agc;
        for (String key : agc.keySet()) {
            area = Machines.KEYS.contains(key) || Disturbance.KEYS.contains(key) ? area : area.withoutKey(key);
        }
        return agc.withOnlyKey("nominal-hz")
                .withValue("areas", area.atKey(GridSpec.ONLY_AREA).root());
    }

    /** Call it after the signals are configured. Empty if nothing models a grid. */
    public Optional<GridSpec> read(long isoStepMicros) {
        Settings iso = root.section("iso");
        if (root.has("grid")) {
            ConfigSettings grid = root.section("grid");
            long stepMicros = stepMicros(grid, isoStepMicros);
            String type = grid.text("type", BUILT_IN);
            if (!type.equals(BUILT_IN)) {
                return Optional.of(users(grid, type, iso, stepMicros));
            }
            if (agcs.isEmpty() || hasAreas(grid)) {
                return Optional.of(builtIn(grid, iso, stepMicros));
            }
            ties(grid, List.of(GridSpec.ONLY_AREA));
            return Optional.of(ofAgc(grid.has("nominal-hz") ? grid : agcs.get(0), iso, stepMicros));
        }
        if (agcs.isEmpty()) {
            GridSpec.areaOf(iso, Optional.empty());
            return Optional.empty();
        }
        return Optional.of(ofAgc(agcs.get(0), iso, isoStepMicros));
    }

    private static long stepMicros(Settings grid, long isoStepMicros) {
        long micros = Time.micros(grid.duration("step", Duration.ofMillis(20)));
        if (micros < LEAST_STEP_MICROS || isoStepMicros % micros != 0) {
            throw grid.error(
                    "step",
                    "must be at least 10ms and divide iso.step, which is " + Time.seconds(isoStepMicros)
                            + "s; 10ms, 20ms, 100ms and 1s always do.");
        }
        return micros;
    }

    private GridSpec ofAgc(Settings ofNominalHz, Settings iso, long stepMicros) {
        double nominalHz = Machines.nominalHz(ofNominalHz);
        Agc.OwnArea own = Agc.OwnArea.read(agcs.get(0), nominalHz);
        for (Settings agc : agcs) {
            if (agc.has("nominal-hz") && Machines.nominalHz(agc) != nominalHz) {
                throw agc.error("nominal-hz", "differs from the grid's; set it once.");
            }
            if (!Agc.OwnArea.read(agc, nominalHz).equals(own)) {
                throw agc.error(
                        "type", "is agc on another grid than an earlier service's; describe one in grid.areas.");
            }
        }
        GridSpec.Area area =
                new GridSpec.Area(GridSpec.ONLY_AREA, own.machines().biasMwPerHz(), own.disturbance(), SIGNAL_STREAM);
        return new GridSpec(
                stepMicros,
                nominalHz,
                List.of(area),
                isoArea(iso, List.of(area.name())),
                setup -> new Swing(List.of(own.machines()), List.of(), setup.stepSeconds()));
    }

    private GridSpec builtIn(ConfigSettings grid, Settings iso, long stepMicros) {
        refuseAreaKeysOfAgc();
        double nominalHz = Machines.nominalHz(grid);
        List<String> names = names(grid);
        List<Machines> machines = new ArrayList<>();
        List<GridSpec.Area> areas = new ArrayList<>();
        for (String name : names) {
            Settings area = grid.section("areas").section(name);
            Machines own = Machines.read(area, nominalHz);
            machines.add(own);
            areas.add(area(name, own.biasMwPerHz(), Disturbance.read(area, Disturbance.USUAL_NOISE_MW)));
        }
        List<Swing.Tie> ties = ties(grid, names);
        return new GridSpec(
                stepMicros,
                nominalHz,
                areas,
                isoArea(iso, names),
                setup -> new Swing(machines, ties, setup.stepSeconds()));
    }

    /** It keeps the scenario's areas and what disturbs them, and replaces the machines and the ties. */
    private GridSpec users(ConfigSettings grid, String type, Settings iso, long stepMicros) {
        refuseAreaKeysOfAgc();
        GridSource source = Providers.configure(
                providers, GridProvider::type, List.of(BUILT_IN), grid, "type", type, p -> p.configure(grid));
        List<String> names = names(grid);
        int isoArea = isoArea(iso, names);
        List<GridSpec.Area> areas = new ArrayList<>();
        for (String name : names) {
            ConfigSettings area = grid.section("areas").section(name);
            boolean controlled = !agcs.isEmpty() && areas.size() == isoArea;
            if (controlled && !area.has("bias-mw-per-hz")) {
                throw area.error(
                        "bias-mw-per-hz",
                        "is missing: on a grid of your own, AGC must be told the surplus that holds its area 1 Hz high.");
            }
            double biasMwPerHz = area.has("bias-mw-per-hz") ? area.number("bias-mw-per-hz", Range.POSITIVE) : 0;
            areas.add(area(name, biasMwPerHz, Disturbance.read(area, 0)));
            ignore(area, Machines.KEYS);
        }
        ignore(grid, List.of("ties"));
        return new GridSpec(
                stepMicros, Machines.nominalHz(grid), areas, isoArea, setup -> new UsersGrid(source, setup));
    }

    private static void ignore(ConfigSettings settings, List<String> keys) {
        List<String> unread = keys.stream()
                .filter(key -> !settings.knows(key) && settings.has(key))
                .toList();
        unread.forEach(settings::setAside);
        if (!unread.isEmpty()) {
            settings.warn("a grid of your own replaces the built-in one, so these are not used: "
                    + String.join(", ", unread));
        }
    }

    private static GridSpec.Area area(String name, double biasMwPerHz, Disturbance disturbance) {
        return new GridSpec.Area(name, biasMwPerHz, disturbance, List.of("load", name));
    }

    private static boolean hasAreas(Settings grid) {
        return grid.has("areas") && !grid.section("areas").keys().isEmpty();
    }

    private static List<String> names(Settings grid) {
        List<String> names = hasAreas(grid) ? grid.section("areas").keys() : List.of(GridSpec.ONLY_AREA);
        if (names.size() > MAX_AREAS) {
            throw grid.error("areas", "has more than the limit of " + MAX_AREAS + " areas.");
        }
        for (String name : names) {
            if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
                throw grid.section("areas").error(name, "is no name for an area: use some characters on one line.");
            }
        }
        return names;
    }

    private static int isoArea(Settings iso, List<String> names) {
        if (!iso.has("area") && names.size() > 1) {
            throw iso.error(
                    "area",
                    "is missing: the grid has several areas, so name the ISO's: " + String.join(", ", names) + ".");
        }
        return iso.has("area") ? GridSpec.index(iso, "area", names) : 0;
    }

    private static List<Swing.Tie> ties(Settings grid, List<String> names) {
        List<Swing.Tie> ties = new ArrayList<>();
        for (Settings tie : grid.sections("ties")) {
            int from = GridSpec.index(tie, "from", names);
            int to = GridSpec.index(tie, "to", names);
            if (from == to) {
                throw tie.error("to", "is the same area as from; a tie joins two.");
            }
            ties.add(new Swing.Tie(from, to, tie.number("mw-per-rad", 2000, Range.between(0, 1e7))));
        }
        if (ties.size() > MAX_TIES) {
            throw grid.error("ties", "has more than the limit of " + MAX_TIES + " ties.");
        }
        return ties;
    }

    private void refuseAreaKeysOfAgc() {
        for (Settings agc : agcs) {
            if (agc.has("nominal-hz")) {
                throw agc.error("nominal-hz", "describes the grid, which has a section; move it to grid.nominal-hz.");
            }
            Stream.concat(Machines.KEYS.stream(), Disturbance.KEYS.stream())
                    .filter(agc::has)
                    .findFirst()
                    .ifPresent(key -> {
                        throw agc.error(
                                key,
                                "describes an area, and the grid has its own; move it to grid.areas.NAME." + key + ".");
                    });
        }
    }
}
