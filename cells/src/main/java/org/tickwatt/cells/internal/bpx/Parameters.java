package org.tickwatt.cells.internal.bpx;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.tickwatt.settings.Range;

/**
 * What a BPX file says of a cell, in SI units. Functions hold at the reference temperature.
 *
 * @param source the file's name in messages
 * @param areaM2 of all its electrode pairs
 * @param pores empty in a file for the single-particle model
 * @param bodyFields the fields whose absence leaves {@code body} empty
 */
public record Parameters(
        String source,
        double areaM2,
        double nominalAh,
        double minVolts,
        double maxVolts,
        double referenceKelvin,
        Electrode negative,
        Electrode positive,
        Optional<Pores> pores,
        Optional<Body> body,
        List<String> bodyFields) {
    public static final double FARADAY = 96485.33212;
    public static final double GAS_CONSTANT = 8.314462618;

    /** Beyond these an electrode's potential is a fit's runaway, not a measurement. */
    public static final Range POTENTIALS = Range.between(-1, 7);

    public static final Range DIFFUSIVITIES = Range.between(1e-23, 1e-7);
    public static final double MAX_VOLTS_PER_KELVIN = 0.02;

    static final int SAMPLES = 1000;

    /** Spherical particles of one size. The functions are of the stoichiometry. */
    public record Electrode(
            double thicknessM,
            double radiusM,
            double surfacePerM,
            double maxMolPerM3,
            double minStoichiometry,
            double maxStoichiometry,
            DoubleUnaryOperator diffusivity,
            DoubleUnaryOperator volts,
            DoubleUnaryOperator voltsPerKelvin,
            double rateConstant,
            double diffusionJPerMol,
            double reactionJPerMol) {
        /** The particles' surface behind a square metre of plate. */
        public double surfaceRatio() {
            return surfacePerM * thicknessM;
        }

        /** From stoichiometry 0 to 1, behind a square metre of plate. */
        public double coulombsPerM2() {
            return FARADAY * maxMolPerM3 * surfaceRatio() * radiusM / 3;
        }

        public double window() {
            return maxStoichiometry - minStoichiometry;
        }

        /** The stoichiometry at a share of the way from the least to the greatest. */
        public double filled(double share) {
            return minStoichiometry + share * window();
        }
    }

    /** The electrolyte and the layers that it fills. The functions are of its concentration. */
    public record Pores(
            double molPerM3,
            double transference,
            DoubleUnaryOperator conductivity,
            DoubleUnaryOperator diffusivity,
            double conductionJPerMol,
            double diffusionJPerMol,
            Layer negative,
            Layer separator,
            Layer positive) {}

    /** One layer, with its solid's resistivity, which is 0 for the separator. */
    public record Layer(double thicknessM, double porosity, double transportEfficiency, double solidOhmM) {}

    public record Body(double joulesPerKelvin, double surfaceM2) {}

    public double capacityAh() {
        return capacityAh(negative);
    }

    double capacityAh(Electrode electrode) {
        return electrode.coulombsPerM2() * electrode.window() * areaM2 / 3600;
    }

    public double openCircuitVolts(double soc) {
        return positive.volts().applyAsDouble(positive.filled(1 - soc))
                - negative.volts().applyAsDouble(negative.filled(soc));
    }

    public double ratedWh() {
        double sum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            sum += openCircuitVolts((i + 0.5) / SAMPLES);
        }
        return capacityAh() * sum / SAMPLES;
    }
}
