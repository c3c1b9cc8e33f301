package org.tickwatt.cells.internal.bpx;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.Range;

/** The fields of a BPX file, their physical ranges, and what is refused because no model here has it. */
final class BpxReader {
    private static final Pattern VERSION = Pattern.compile("(0\\.[1-9]|1\\.[01])(\\.\\d+)?|1");
    private static final Pattern HYSTERESIS = Pattern.compile("(?i)hysteresis|lithiation.*OCP|OCP.*lithiation");
    private static final String DENSITY = "Density [kg.m-3]";
    private static final String SPECIFIC_HEAT = "Specific heat capacity [J.K-1.kg-1]";
    private static final String VOLUME = "Volume [m3]";
    private static final String SURFACE = "External surface area [m2]";
    private static final String THICKNESS = "Thickness [m]";
    private static final String CONDUCTIVITY = "Conductivity [S.m-1]";
    private static final String DIFFUSIVITY = "Diffusivity [m2.s-1]";
    private static final String POTENTIAL = "OCP [V]";
    private static final String AMBIENT = "Ambient temperature [K]";
    private static final String INITIAL = "Initial temperature [K]";
    private static final String CONCENTRATION = "Initial electrolyte concentration [mol.m-3]";
    /** The most that an activation energy may be, were it in kJ/mol. */
    private static final double MAX_KILOJOULES = 300;

    private static final double MAX_IMBALANCE = 0.02;

    private BpxReader() {}

    static Parameters read(String source, Section top, Consumer<String> warnings) {
        checkHeader(top.section("Header"));
        top.pass("Validation");
        Section all = top.section("Parameterisation");
        checkUserDefined(all.optionalSection("User-defined"), warnings);
        Section cell = all.section("Cell");
        Section start = initialConditions(top.optionalSection("State"), cell, warnings);
        Section negative = all.section("Negative electrode");
        Section positive = all.section("Positive electrode");
        Parameters parameters = new Parameters(
                source,
                cell.number("Electrode area [m2]", 1e-8, 1e3) * pairs(cell),
                cell.number("Nominal cell capacity [A.h]", 1e-7, 1e5),
                cell.number("Lower voltage cut-off [V]", 0, 6),
                cell.number("Upper voltage cut-off [V]", 0, 6),
                cell.number("Reference temperature [K]", 298.15, 200, 400),
                electrode(negative, warnings),
                electrode(positive, warnings),
                all.has("Electrolyte") || all.has("Separator")
                        ? Optional.of(pores(all, start, negative, positive, warnings))
                        : Optional.empty(),
                body(cell),
                Stream.of(DENSITY, SPECIFIC_HEAT, VOLUME, SURFACE)
                        .filter(key -> !cell.has(key))
                        .toList());
        checkWhole(parameters, cell, positive, warnings);
        return parameters;
    }

    private static void checkHeader(Section header) {
        header.pass("Title", "Description", "References", "Model");
        String version = header.text("BPX");
        if (!VERSION.matcher(version).matches()) {
            throw header.error("BPX", "is " + Places.quote(version) + "; only versions 0.1 to 1.1 are read.");
        }
    }

    private static void checkUserDefined(Section own, Consumer<String> warnings) {
        refuseHysteresis(own);
        for (String key : own.keys()) {
            if (!key.equalsIgnoreCase("description")) {
                warnings.accept(own.place(key) + " is not modelled, and is ignored");
            }
            own.pass(key);
        }
    }

    private static void refuseHysteresis(Section section) {
        for (String key : section.keys()) {
            if (HYSTERESIS.matcher(key).find()) {
                throw section.error(
                        key, "describes hysteresis, which is not modelled; remove it, and give one " + POTENTIAL + ".");
            }
        }
    }

    /** A scenario sets the start and the surroundings, so of the file's state only the electrolyte is used. */
    private static Section initialConditions(Section state, Section cell, Consumer<String> warnings) {
        requireNew(state);
        Section start = state.optionalSection("Initial conditions");
        // Version 1.1.0 demands these, and they mean nothing without the branches of a potential, which are refused.
        start.pass("Initial hysteresis state: Negative electrode", "Initial hysteresis state: Positive electrode");
        start.pass(CONCENTRATION);
        start.number("Initial state-of-charge", 1, 0, 1);
        Section around = state.optionalSection("Thermal environment");
        String transfer = "Heat transfer coefficient [W.m-2.K-1]";
        if (around.number(transfer, 0, 0, 1e6) > 0) {
            warnings.accept(around.place(transfer) + " is not used; transfer-w-m2k sets it");
        }
        for (Section section : List.of(cell, start, around)) {
            for (String key : List.of(AMBIENT, INITIAL)) {
                if (Math.abs(section.number(key, 298.15, 150, 500) - 298.15) > 0.2) {
                    warnings.accept(section.place(key) + " is not used; ambient-c sets it, to 25 by default");
                }
            }
        }
        return start;
    }

    private static void requireNew(Section state) {
        Section losses = state.optionalSection("Degradation");
        for (String key : losses.keys()) {
            losses.pass(key);
            if (!losses.isZero(key)) {
                throw state.error(
                        "Degradation",
                        "is not modelled, and its " + Places.quote(key)
                                + " is not 0; remove it, and give the battery an initial fade.");
            }
        }
    }

    private static double pairs(Section cell) {
        String key = "Number of electrode pairs connected in parallel to make a cell";
        double pairs = cell.number(key, 1, 1e5);
        if (pairs != Math.rint(pairs)) {
            throw cell.error(key, "is " + Places.number(pairs) + "; it must be a whole number.");
        }
        return pairs;
    }

    private static Optional<Parameters.Body> body(Section cell) {
        cell.number("Thermal conductivity [W.m-1.K-1]", 0, 0, 1e4);
        double joulesPerKelvin = cell.number(DENSITY, 0, 100, 25_000)
                * cell.number(SPECIFIC_HEAT, 0, 50, 10_000)
                * cell.number(VOLUME, 0, 1e-12, 1);
        double surfaceM2 = cell.number(SURFACE, 0, 1e-8, 100);
        return joulesPerKelvin * surfaceM2 > 0
                ? Optional.of(new Parameters.Body(joulesPerKelvin, surfaceM2))
                : Optional.empty();
    }

    private static Parameters.Electrode electrode(Section section, Consumer<String> warnings) {
        if (section.has("Particle")) {
            throw section.error(
                    "Particle",
                    "makes a blended electrode, which is not modelled; give one material's fields in the electrode"
                            + " itself.");
        }
        refuseHysteresis(section);
        section.pass(CONDUCTIVITY, "Porosity", "Transport efficiency");
        double min = section.number("Minimum stoichiometry", 0, 1);
        double max = section.number("Maximum stoichiometry", 0, 1);
        if (max < min + 0.01) {
            throw section.error("Maximum stoichiometry", "must be at least 0.01 above the minimum.");
        }
        String entropic = "Entropic change coefficient [V.K-1]";
        String surface = "Surface area per unit volume [m-1]";
        Range entropies = Range.between(-Parameters.MAX_VOLTS_PER_KELVIN, Parameters.MAX_VOLTS_PER_KELVIN);
        Parameters.Electrode electrode = new Parameters.Electrode(
                section.number(THICKNESS, 1e-7, 1e-2),
                section.number("Particle radius [m]", 1e-9, 1e-3),
                section.number(surface, 10, 1e10),
                section.number("Maximum concentration [mol.m-3]", 100, 1e6),
                min,
                max,
                section.function(DIFFUSIVITY, min, max, Parameters.DIFFUSIVITIES),
                section.function(POTENTIAL, min, max, Parameters.POTENTIALS),
                section.has(entropic) ? section.function(entropic, min, max, entropies) : x -> 0,
                section.number("Reaction rate constant [mol.m-2.s-1]", 1e-12, 10),
                activation(section, "Diffusivity", warnings),
                activation(section, "Reaction rate constant", warnings));
        double solid = electrode.surfacePerM() * electrode.radiusM() / 3;
        if (solid > 1.001) {
            throw section.error(
                    surface,
                    "times a third of the particle radius is " + Places.number(solid)
                            + "; that is the particles' share of the volume, and cannot pass 1.");
        }
        return electrode;
    }

    private static double activation(Section section, String of, Consumer<String> warnings) {
        String key = of + " activation energy [J.mol-1]";
        double joules = section.number(key, 0, 0, 300_000);
        if (joules > 0 && joules <= MAX_KILOJOULES) {
            warnings.accept(
                    section.place(key) + " is " + Places.number(joules) + ", so temperature has almost no effect;"
                            + " if that is in kJ/mol, write " + Places.number(1000 * joules));
        }
        return joules;
    }

    private static Parameters.Pores pores(
            Section all, Section start, Section negative, Section positive, Consumer<String> warnings) {
        Section salt = all.section("Electrolyte");
        String old = "Initial concentration [mol.m-3]";
        double stated = salt.number(old, 1000, 10, 20_000);
        double molPerM3 = start.number(CONCENTRATION, stated, 10, 20_000);
        if (salt.has(old) && stated != molPerM3) {
            throw salt.error(old, "differs from the one under State; give only one.");
        }
        return new Parameters.Pores(
                molPerM3,
                salt.number("Cation transference number", 0, 1),
                salt.function(CONDUCTIVITY, 0.5 * molPerM3, 1.5 * molPerM3, Range.between(1e-5, 1e3)),
                salt.function(DIFFUSIVITY, 0.5 * molPerM3, 1.5 * molPerM3, Range.between(1e-15, 1e-4)),
                activation(salt, "Conductivity", warnings),
                activation(salt, "Diffusivity", warnings),
                layer(negative, 1 / negative.number(CONDUCTIVITY, 1e-5, 1e9)),
                layer(all.section("Separator"), 0),
                layer(positive, 1 / positive.number(CONDUCTIVITY, 1e-5, 1e9)));
    }

    private static Parameters.Layer layer(Section section, double solidOhmM) {
        return new Parameters.Layer(
                section.number(THICKNESS, 1e-7, 1e-2),
                section.number("Porosity", 1e-3, 1),
                section.number("Transport efficiency", 1e-4, 1),
                solidOhmM);
    }

    private static void checkWhole(Parameters cell, Section fields, Section positive, Consumer<String> warnings) {
        if (cell.minVolts() >= cell.maxVolts()) {
            throw fields.error("Upper voltage cut-off [V]", "must be above the lower one.");
        }
        for (int percent = 5; percent <= 95; percent++) {
            if (!(cell.openCircuitVolts(percent / 100.0) > 0.1)) {
                throw positive.error(POTENTIAL, "must be above the negative electrode's; are the two swapped?");
            }
        }
        double middle = cell.openCircuitVolts(0.5);
        if (middle <= cell.minVolts() || middle >= cell.maxVolts()) {
            throw fields.error(
                    (middle <= cell.minVolts() ? "Lower" : "Upper") + " voltage cut-off [V]",
                    "shuts out " + Places.number(middle) + " V, at which the cell rests when half full; check it and"
                            + " both potentials.");
        }
        String holds = Places.number(cell.capacityAh()) + " Ah";
        if (Math.abs(Math.log(cell.capacityAh() / cell.nominalAh())) > Math.log(2)) {
            warnings.accept(fields.place("Nominal cell capacity [A.h]") + " is far from the " + holds
                    + " that the negative electrode holds, which is what counts");
        }
        double other = cell.capacityAh(cell.positive());
        if (Math.abs(other / cell.capacityAh() - 1) > MAX_IMBALANCE) {
            warnings.accept(cell.source() + ": between their stoichiometries the negative electrode holds " + holds
                    + " and the positive " + Places.number(other)
                    + " Ah, so the voltage at a soc depends on the soc at the start");
        }
    }
}
