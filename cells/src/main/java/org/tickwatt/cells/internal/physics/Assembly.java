package org.tickwatt.cells.internal.physics;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.bpx.Parameters;

/** Which particles, electrolyte and reaction make up each model of a cell, and how fine their meshes are. */
public final class Assembly {
    /** The shortest time that a particle's mesh is made for. It follows ten times shorter ones nearly as well. */
    private static final double QUICKEST_SECONDS = 1;

    private static final double REDUCED_QUICKEST_SECONDS = 20;

    final Chemistry chemistry;
    final Fidelity fidelity;

    private final Grain negative;
    private final Grain positive;
    private final Builder builder;

    /** Makes the particles of one electrode, all at one stoichiometry. */
    private interface Grain {
        Particles open(int count, double stoichiometry);
    }

    /** Makes a cell at rest, from its electrodes' stoichiometries. */
    private interface Builder {
        Reaction open(double negativeX, double positiveX);
    }

    /** @param refinement 1 for the default mesh, 2 for one twice as fine, and so on */
    public Assembly(Chemistry chemistry, Fidelity fidelity, int refinement) {
        this.chemistry = chemistry;
        this.fidelity = fidelity;
        negative = grain(chemistry.negative, fidelity, refinement);
        positive = grain(chemistry.positive, fidelity, refinement);
        builder = switch (fidelity) {
            case SPM -> uniform(Electrolyte.Absent::new, 0);
            case REDUCED -> chemistry.salt.isPresent() ? reduced() : uniform(Electrolyte.Absent::new, 0);
            case SPME -> {
                Sandwich sandwich = sandwich(4 * refinement);
                yield uniform(() -> new Slices(sandwich), solidOhms());
            }
            case DFN -> {
                Sandwich sandwich = sandwich(10 * refinement);
                int count = sandwich.perElectrode;
                yield (n, p) ->
                        new PorousReaction(chemistry, sandwich, negative.open(count, n), positive.open(count, p));
            }
        };
    }

    private static Grain grain(Material material, Fidelity fidelity, int refinement) {
        boolean reduced = fidelity == Fidelity.REDUCED;
        double seconds = reduced ? REDUCED_QUICKEST_SECONDS : QUICKEST_SECONDS;
        double quickest = refinement * refinement / (seconds * material.slowestPerSecond);
        if (!material.evenDiffusivity) {
            double coarseness = (reduced ? 2.5 : 1) / refinement;
            double thinnest = Math.max(1e-4, Math.min(0.02 * coarseness, 0.5 / Math.sqrt(quickest)));
            Shells.Radii radii = Shells.Radii.graded(thinnest, 1 + 0.35 * coarseness, 0.12 * coarseness);
            return (count, x) -> new Shells(material, radii, count, x);
        }
        Modes modes = Modes.fitted(quickest, 1 + (reduced ? 11.0 : 5.0) / refinement);
        return (count, x) -> new Lags(material, modes, count, x);
    }

    private Sandwich sandwich(int slices) {
        return new Sandwich(chemistry.salt.orElseThrow(), slices);
    }

    private Builder reduced() {
        SaltLag.Steady steady = SaltLag.Steady.of(sandwich(8), 50 * chemistry.hourAmps());
        return uniform(() -> new SaltLag(steady), solidOhms());
    }

    private Builder uniform(Supplier<Electrolyte> electrolyte, double solidOhms) {
        return (n, p) ->
                new UniformReaction(chemistry, negative.open(1, n), positive.open(1, p), electrolyte.get(), solidOhms);
    }

    private double solidOhms() {
        Parameters.Pores pores = chemistry.parameters.pores().orElseThrow();
        return Stream.of(pores.negative(), pores.positive())
                .mapToDouble(layer -> layer.thicknessM() * layer.solidOhmM() / 3)
                .reduce(0, Double::sum);
    }

    /** Uniform and at rest. Lithium that a film has taken, as a share of the capacity, is missing from the positive. */
    Reaction open(double soc, double lost) {
        Parameters cell = chemistry.parameters;
        double missing = lost * chemistry.coulombsPerSoc * chemistry.positive.fillRate;
        return builder.open(cell.negative().filled(soc), cell.positive().filled(1 - soc) - missing);
    }
}
