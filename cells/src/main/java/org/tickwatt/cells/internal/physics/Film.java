package org.tickwatt.cells.internal.physics;

import org.tickwatt.cells.internal.Cell;
import org.tickwatt.cells.internal.bpx.Parameters;

/**
 * The paper's SEI on a BPX cell: a side reaction takes lithium from the negative particles, and leaves a film whose
 * resistance is in series with the cell. Sizes are for a square metre of plate.
 */
record Film(
        double referenceVolts,
        double fadePerSecond,
        double initialM,
        double mPerFade,
        double freshOhms,
        double ohmsPerFade) {
    static Film of(Cell.Film sei, Chemistry chemistry) {
        double surface = chemistry.parameters.negative().surfaceRatio();
        double mPerFade = chemistry.coulombsPerSoc / Parameters.FARADAY * sei.kgPerMol() / (sei.kgPerM3() * surface);
        return new Film(
                sei.referenceVolts(),
                sei.exchangeAmpsPerM2() * surface / chemistry.coulombsPerSoc,
                sei.initialM(),
                mPerFade,
                (sei.baseOhmM2() + sei.initialM() / sei.siemensPerM()) / surface,
                mPerFade / (sei.siemensPerM() * surface));
    }

    double ohms(double fade) {
        return freshOhms + ohmsPerFade * fade;
    }

    double nanometres(double fade) {
        return 1e9 * (initialM + mPerFade * fade);
    }

    /** In the step last attempted. It can take no more than the lithium that is there. */
    double growth(Reaction reaction, Ambience ambience, double available) {
        double growth = fadePerSecond * ambience.seconds * reaction.reducing(referenceVolts, ambience);
        return growth < available ? growth : Math.max(0, available);
    }
}
