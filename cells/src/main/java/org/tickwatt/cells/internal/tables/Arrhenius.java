package org.tickwatt.cells.internal.tables;

import java.util.Arrays;
import org.tickwatt.cells.internal.bpx.Parameters;

/** Tables of exp(E/R·(1/T₀ − 1/T)), from -75 to 175 °C. */
public final class Arrhenius {
    public static final double ZERO_CELSIUS = 273.15;

    private Arrhenius() {}

    /** A column for each activation energy. */
    public static Lookup table(double referenceKelvin, double... joulesPerMol) {
        return Lookup.of(
                ZERO_CELSIUS - 75,
                ZERO_CELSIUS + 175,
                1000,
                kelvin -> Arrays.stream(joulesPerMol)
                        .map(energy ->
                                StrictMath.exp(energy / Parameters.GAS_CONSTANT * (1 / referenceKelvin - 1 / kelvin)))
                        .toArray());
    }
}
