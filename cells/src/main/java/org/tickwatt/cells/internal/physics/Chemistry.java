package org.tickwatt.cells.internal.physics;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.bpx.Parameters;
import org.tickwatt.cells.internal.tables.Lookup;

/** A BPX cell with its functions tabulated. Any number of batteries and threads can share it. */
public final class Chemistry {
    public final Parameters parameters;
    public final double ratedWh;

    final Material negative;
    final Material positive;
    final Optional<Salt> salt;
    final Lookup factors;
    /** 1 − t₊. */
    final double anionShare;
    /** The charge of one unit of soc, in a square metre of plate. */
    final double coulombsPerSoc;

    private final double mostOhms;
    private final Map<Fidelity, Assembly> assemblies = new ConcurrentHashMap<>();

    public Chemistry(Parameters parameters) {
        this.parameters = parameters;
        ratedWh = parameters.ratedWh();
        negative = new Material(parameters.negative());
        positive = new Material(parameters.positive());
        salt = parameters.pores().map(Salt::new);
        factors = Ambience.factors(parameters);
        anionShare = parameters.pores().map(pores -> 1 - pores.transference()).orElse(0.0);
        coulombsPerSoc = 3600 * parameters.capacityAh() / parameters.areaM2();
        mostOhms = 0.3 / hourAmps();
    }

    /** At the default mesh. SPMe and DFN need a cell with pores. */
    public Assembly assembly(Fidelity fidelity) {
        return assemblies.computeIfAbsent(fidelity, key -> new Assembly(this, key, 1));
    }

    /** A guess from a step that ended at a limit must not be wild. */
    double plausibleVolts(double volts) {
        return volts > 0.5 ? (volts < 6 ? volts : 6) : 0.5;
    }

    double plausibleOhms(double ohms) {
        return ohms > 0 ? (ohms < mostOhms ? ohms : mostOhms) : 0;
    }

    /** The A/m² that would empty it in an hour. */
    double hourAmps() {
        return coulombsPerSoc / 3600;
    }
}
