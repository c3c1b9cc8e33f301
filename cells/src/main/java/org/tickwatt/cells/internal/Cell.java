package org.tickwatt.cells.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * The parameters of a single-particle cell with SEI growth, per square metre of electrode.
 *
 * @param capacityAh the charge against which fade is counted
 * @param ratedVolts what turns that charge into rated energy
 */
public record Cell(
        Electrode negative,
        Electrode positive,
        Film film,
        double electrolyteMolPerM3,
        double kelvin,
        double capacityAh,
        double ratedVolts,
        double minVolts,
        double maxVolts) {

    /** The paper's values, on which its results rest. A BPX cell uses the exact ones, in {@code bpx.Parameters}. */
    public static final double FARADAY = 96487;

    public static final double GAS_CONSTANT = 8.3143;

    /**
     * An A123 ANR26650M1 lithium iron phosphate cell: Forman et al. 2012, as used by Cao, Lee, Subramanian and Zavala
     * (zavalab/JuliaBox, Battery_FP). The fitted potentials mean nothing below a stoichiometry of about 0.05.
     */
    public static final Cell A123_LFP = new Cell(
            new Electrode(29480, 2.885e-5, 3.596e-6, 0.381, 8.256e-14, 8.696e-7, Cell::graphiteVolts),
            new Electrode(10350, 6.521e-5, 1.637e-7, 0.48, 1.736e-14, 1.127e-7, Cell::phosphateVolts),
            new Film(1.5e-12, 0.4, 0.01, 5e-6, 0.073, 2100, 1e-10),
            1042,
            298.15,
            2.3 / 0.3108,
            3.1,
            2.0,
            3.65);

    /**
     * Spherical particles of one size.
     *
     * @param rateConstant F·k, in A·m^2.5/mol^1.5
     * @param openCircuitVolts of the surface stoichiometry
     */
    public record Electrode(
            double maxMolPerM3,
            double thicknessM,
            double radiusM,
            double activeFraction,
            double diffusivityM2PerS,
            double rateConstant,
            DoubleUnaryOperator openCircuitVolts) {

        public double surfaceM2() {
            return 3 * activeFraction * thicknessM / radiusM;
        }

        /** The lithium that it holds when full. */
        double capacityMol() {
            return maxMolPerM3 * thicknessM * activeFraction;
        }

        /** How fast one A/m² of reaction current changes the mean stoichiometry, per second. */
        public double fillRate() {
            return 3 / (radiusM * FARADAY * maxMolPerM3);
        }

        /** How far one A/m² sets the surface stoichiometry off from the mean. */
        public double surfaceOffset() {
            return radiusM / (5 * diffusivityM2PerS * FARADAY * maxMolPerM3);
        }
    }

    /** The solid electrolyte interphase, and the side reaction that grows it. */
    public record Film(
            double exchangeAmpsPerM2,
            double referenceVolts,
            double baseOhmM2,
            double siemensPerM,
            double kgPerMol,
            double kgPerM3,
            double initialM) {}

    Cell heldAt(double otherKelvin) {
        return with(film, otherKelvin);
    }

    /** The same cell with a film that no longer grows. */
    Cell withoutSideReaction() {
        return with(
                new Film(
                        0,
                        film.referenceVolts,
                        film.baseOhmM2,
                        film.siemensPerM,
                        film.kgPerMol,
                        film.kgPerM3,
                        film.initialM),
                kelvin);
    }

    private Cell with(Film otherFilm, double otherKelvin) {
        return new Cell(
                negative,
                positive,
                otherFilm,
                electrolyteMolPerM3,
                otherKelvin,
                capacityAh,
                ratedVolts,
                minVolts,
                maxVolts);
    }

    /** RT/F. */
    public double thermalVolts() {
        return GAS_CONSTANT * kelvin / FARADAY;
    }

    public double exchangeAmpsPerM2(Electrode electrode, double surface) {
        return electrode.rateConstant()
                * electrode.maxMolPerM3()
                * Math.sqrt(electrolyteMolPerM3 * surface * (1 - surface));
    }

    /** How fast one A/m² of side reaction adds to the fade, per second. */
    public double fadeRate() {
        return negative.surfaceM2() / (3600 * capacityAh);
    }

    /** The lithium that is neither in the negative electrode nor lost is in the positive one. */
    public double positiveStoichiometry(double soc, double fade) {
        return 1 - (soc * negative.capacityMol() + lostMol(fade)) / positive.capacityMol();
    }

    public double filmM(double fade) {
        return film.initialM() + lostMol(fade) * film.kgPerMol() / (film.kgPerM3() * negative.surfaceM2());
    }

    /** The film's resistance to the current through one square metre of electrode. */
    public double filmOhms(double thicknessM) {
        return (film.baseOhmM2() + thicknessM / film.siemensPerM()) / negative.surfaceM2();
    }

    double lostMol(double fade) {
        return fade * capacityAh * 3600 / FARADAY;
    }

    private static double graphiteVolts(double x) {
        double root = Math.sqrt(x);
        return 9.99877
                - 9.99961 * root
                - 9.98836 * x
                + 8.2024 * x * root
                + 0.23584 / x
                - 2.03569 / root
                - 1.47266 * StrictMath.exp(2.13185 - 1.14872 * x)
                - 9.9989 * StrictMath.tanh(0.60345 * x - 1.58171);
    }

    private static double phosphateVolts(double x) {
        double root = Math.sqrt(x);
        return 7.49983
                - 13.7758 * root
                + 21.7683 * x
                - 12.6985 * x * root
                + 0.0174967 / x
                - 0.41649 / root
                - 0.0161404 * StrictMath.exp(100 * x - 97.1069)
                + 0.363031 * StrictMath.tanh(5.89493 * x - 4.21921);
    }
}
