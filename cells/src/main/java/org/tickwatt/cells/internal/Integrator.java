package org.tickwatt.cells.internal;

/** Advances the cell at a constant power. The results are those of the last successful {@link #advance}. */
public sealed interface Integrator permits MidpointIntegrator, ReferenceIntegrator {
    enum Type {
        BUILTIN,
        HIPPARCHUS;

        public Integrator open(PaperModel battery) {
            return this == BUILTIN ? new MidpointIntegrator(battery) : new ReferenceIntegrator(battery);
        }
    }

    /** False if the cell cannot take or give this power for so long. */
    boolean advance(double soc, double fade, double mw, double seconds);

    double soc();

    double fade();

    /** The surface stoichiometry at the end of the step. */
    double negativeSurface();

    double positiveSurface();

    /** The voltage at a state and power, or NaN if there is none. */
    double volts(double soc, double fade, double mw);
}
