package org.tickwatt.cells.internal.physics;

import java.util.OptionalDouble;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.bpx.Parameters;
import org.tickwatt.cells.internal.tables.Arrhenius;

/**
 * A cell's one temperature. One that is held at ambient has a heat capacity without end.
 *
 * @param kelvinPerJoule the warming by a joule in each square metre of plate
 * @param perSecond how fast it settles towards ambient
 */
record Thermal(double ambientKelvin, double kelvinPerJoule, double perSecond, double maxKelvin) {
    static Thermal of(Heat heat, Parameters cell) {
        double ambient = heat.ambientC() + Arrhenius.ZERO_CELSIUS;
        if (heat.transferWM2k().isEmpty()) {
            return new Thermal(ambient, 0, 0, Double.POSITIVE_INFINITY);
        }
        Parameters.Body body = cell.body().orElseThrow();
        return new Thermal(
                ambient,
                cell.areaM2() / body.joulesPerKelvin(),
                heat.transferWM2k().getAsDouble() * body.surfaceM2() / body.joulesPerKelvin(),
                heat.maxC() + Arrhenius.ZERO_CELSIUS);
    }

    double start(OptionalDouble celsius) {
        return kelvinPerJoule > 0 && celsius.isPresent()
                ? celsius.getAsDouble() + Arrhenius.ZERO_CELSIUS
                : ambientKelvin;
    }

    Decay over(double seconds) {
        return Decay.of(seconds * perSecond);
    }

    double end(double kelvin, double joules, Decay step) {
        return ambientKelvin + (kelvin - ambientKelvin) * step.kept() + joules * kelvinPerJoule * step.mean();
    }

    double mean(double kelvin, double joules, Decay step) {
        return ambientKelvin + (kelvin - ambientKelvin) * step.mean() + joules * kelvinPerJoule * step.meanInput();
    }
}
