package org.tickwatt.cells.internal.physics;

import org.tickwatt.cells.internal.bpx.Parameters;
import org.tickwatt.cells.internal.tables.Arrhenius;
import org.tickwatt.cells.internal.tables.Lookup;

/** What a step's length, temperature and film make of the parameters. The fields hold until the next {@link #set}. */
final class Ambience {
    double seconds;
    double kelvin;
    /** Above the reference temperature. */
    double warmer;
    /** 2RT/F. */
    double kineticVolts;
    /** The voltage of a unit step in ln c. */
    double saltVolts;
    /** Arrhenius factors of the three diffusivities. */
    double negativeSpeed;

    double positiveSpeed;
    double saltSpeed;
    /** {@link Material#slowness} at this temperature. */
    double negativeSlowness;

    double positiveSlowness;
    /** The factor of the electrolyte's resistivity. */
    double resistive;
    /** Of a square metre of plate. */
    double filmOhms;

    private final Chemistry chemistry;

    Ambience(Chemistry chemistry) {
        this.chemistry = chemistry;
    }

    /** A column for each factor that {@link #set} reads. */
    static Lookup factors(Parameters cell) {
        return Arrhenius.table(
                cell.referenceKelvin(),
                cell.negative().diffusionJPerMol(),
                cell.positive().diffusionJPerMol(),
                cell.pores().map(Parameters.Pores::diffusionJPerMol).orElse(0.0),
                -cell.negative().reactionJPerMol(),
                -cell.positive().reactionJPerMol(),
                -cell.pores().map(Parameters.Pores::conductionJPerMol).orElse(0.0));
    }

    void set(double seconds, double kelvin, double filmOhms) {
        this.seconds = seconds;
        this.kelvin = kelvin;
        this.filmOhms = filmOhms;
        warmer = kelvin - chemistry.parameters.referenceKelvin();
        kineticVolts = kelvin * (2 * Parameters.GAS_CONSTANT / Parameters.FARADAY);
        saltVolts = kineticVolts * chemistry.anionShare;
        Lookup factors = chemistry.factors;
        double place = factors.place(kelvin);
        negativeSpeed = factors.value(place, 0);
        positiveSpeed = factors.value(place, 1);
        saltSpeed = factors.value(place, 2);
        negativeSlowness = factors.value(place, 3) * chemistry.negative.slowness;
        positiveSlowness = factors.value(place, 4) * chemistry.positive.slowness;
        resistive = factors.value(place, 5);
    }
}
