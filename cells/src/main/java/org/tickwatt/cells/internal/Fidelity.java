package org.tickwatt.cells.internal;

import org.tickwatt.inputs.internal.Spelling;

/** The models of a BPX cell, from the cheapest up. */
public enum Fidelity {
    /** For planning: SPMe with few lags in its particles and one for its electrolyte, for steps of up to a minute. */
    REDUCED,
    SPM,
    SPME,
    DFN;

    boolean needsElectrolyte() {
        return this == SPME || this == DFN;
    }

    /** As a setting names it. */
    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
