package org.tickwatt.cells.internal;

/** Advances the cell at a constant power. The fields are where the last successful {@link #advance} ended. */
public abstract sealed class Integrator permits MidpointIntegrator, ReferenceIntegrator {
    public enum Type {
        BUILTIN,
        HIPPARCHUS;

        Integrator open(PaperModel battery) {
            return this == BUILTIN ? new MidpointIntegrator(battery) : new ReferenceIntegrator(battery);
        }
    }

    double endSoc;
    double endFade;
    /** The surface stoichiometries. */
    double endNegative;

    double endPositive;

    /** False if the cell cannot take or give this power for so long. */
    abstract boolean advance(double soc, double fade, double mw, double seconds);

    /** The voltage at a state and power, or NaN if there is none. */
    abstract double volts(double soc, double fade, double mw);
}
