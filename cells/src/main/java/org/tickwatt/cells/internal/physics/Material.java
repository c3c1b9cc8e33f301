package org.tickwatt.cells.internal.physics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.bpx.Parameters;
import org.tickwatt.cells.internal.tables.Lookup;

/**
 * An electrode's functions of the stoichiometry, tabulated. They are trusted as far around the file's window as they
 * stay physical. Beyond that the potential runs up a steep ramp, so that a step too far still has a solution, and the
 * size of its breach can be told.
 */
final class Material {
    private static final int INTERVALS = 2048;
    private static final int STRIDE = 8;
    private static final double RAMP_VOLTS = 50;
    /** How near to the end of its range a surface counts as full or empty. */
    private static final double EDGE = 2e-4;

    private static final double LEAST_ROOM = 2e-5;

    final Parameters.Electrode electrode;
    final double emptySurface;
    final double fullSurface;
    /** The rise of the mean stoichiometry in a second, for each A/m² of plate. */
    final double fillRate;
    /** One over twice the exchange current of a square metre of plate, without its factors of x, c and T. */
    final double slowness;

    final boolean evenDiffusivity;
    /** The least and the usual D/r² within the window. */
    final double slowestPerSecond;

    final double usualPerSecond;

    /** For each interval, and one more at either end, a cubic for the potential and one for its change with T. */
    private final double[] cubics = new double[STRIDE * (INTERVALS + 2)];

    private final Lookup diffusion;

    Material(Parameters.Electrode electrode) {
        this.electrode = electrode;
        fillRate = 1 / electrode.coulombsPerM2();
        slowness = 1 / (2 * electrode.surfaceRatio() * Parameters.FARADAY * electrode.rateConstant());
        double[] volts = sample(electrode.volts(), 3 * INTERVALS);
        double[] diffusivity = sample(electrode.diffusivity(), INTERVALS);
        IntPredicate sound =
                i -> IntStream.rangeClosed(3 * i, 3 * i + 3).allMatch(k -> Parameters.POTENTIALS.contains(volts[k]));
        int middle = (int) (electrode.filled(0.5) * INTERVALS);
        int first = middle;
        while (first > 0 && sound.test(first - 1)) {
            first--;
        }
        int end = middle;
        while (end < INTERVALS && sound.test(end)) {
            end++;
        }
        emptySurface = (double) first / INTERVALS + EDGE;
        fullSurface = (double) end / INTERVALS - EDGE;
        tabulate(volts, sample(electrode.voltsPerKelvin(), 3 * INTERVALS), first, end);

        double perArea = 1 / (electrode.radiusM() * electrode.radiusM());
        holdWhereUnsound(diffusivity, middle, -1);
        holdWhereUnsound(diffusivity, middle, 1);
        diffusion = Lookup.of(0, 1, INTERVALS, x -> new double[] {diffusivity[(int) (x * INTERVALS)] * perArea});
        evenDiffusivity = Arrays.stream(diffusivity).allMatch(d -> Math.abs(d / diffusivity[middle] - 1) < 1e-9);
        usualPerSecond = diffusivity[middle] * perArea;
        slowestPerSecond = IntStream.rangeClosed(0, 100)
                .mapToDouble(percent -> perSecond(electrode.filled(percent / 100.0)))
                .min()
                .orElseThrow();
    }

    private static double[] sample(DoubleUnaryOperator function, int intervals) {
        double[] values = new double[intervals + 1];
        Arrays.setAll(values, i -> function.applyAsDouble((double) i / intervals));
        return values;
    }

    private static void holdWhereUnsound(double[] diffusivity, int from, int direction) {
        for (int i = from + direction; i >= 0 && i < diffusivity.length; i += direction) {
            if (!Parameters.DIFFUSIVITIES.contains(diffusivity[i])) {
                diffusivity[i] = diffusivity[i - direction];
            }
        }
    }

    private void tabulate(double[] volts, double[] perKelvin, int first, int end) {
        double most = Parameters.MAX_VOLTS_PER_KELVIN;
        Arrays.setAll(perKelvin, k -> Double.isNaN(perKelvin[k]) ? 0 : Math.max(-most, Math.min(most, perKelvin[k])));
        for (int i = -1; i <= INTERVALS; i++) {
            int at = STRIDE * (i + 1);
            if (i >= first && i < end) {
                fit(volts, 3 * i, at);
                fit(perKelvin, 3 * i, at + 4);
            } else {
                int edge = i < first ? first : end;
                cubics[at] = volts[3 * edge] - RAMP_VOLTS * (i - edge) / INTERVALS;
                cubics[at + 1] = -RAMP_VOLTS / INTERVALS;
                cubics[at + 4] = perKelvin[3 * edge];
            }
        }
    }

    /** Through four evenly spaced values. */
    private void fit(double[] y, int from, int at) {
        double first = y[from + 1] - y[from];
        double second = y[from + 2] - y[from + 1] - first;
        double third = y[from + 3] - 2 * y[from + 2] + y[from + 1] - second;
        cubics[at] = y[from];
        cubics[at + 1] = 3 * first - 1.5 * second + third;
        cubics[at + 2] = 4.5 * (second - third);
        cubics[at + 3] = 4.5 * third;
    }

    /** The open-circuit potential, with its derivatives by the stoichiometry and by the temperature. */
    record Potential(double volts, double slope, double perKelvin) {}

    /** @param warmer kelvins above the reference temperature */
    Potential potential(double x, double warmer) {
        double place = x * INTERVALS + 1;
        int row = Math.max(0, Math.min(INTERVALS + 1, (int) place));
        double t = place - row;
        double square = t * t;
        double[] c = cubics;
        int at = STRIDE * row;
        double perKelvin = (c[at + 4] + t * c[at + 5]) + square * (c[at + 6] + t * c[at + 7]);
        return new Potential(
                (c[at] + t * c[at + 1]) + square * (c[at + 2] + t * c[at + 3]) + warmer * perKelvin,
                INTERVALS * (c[at + 1] + warmer * c[at + 5] + 2 * t * c[at + 2] + 3 * square * c[at + 3]),
                perKelvin);
    }

    /** D/r² at the reference temperature. */
    double perSecond(double x) {
        return diffusion.value(diffusion.place(x), 0);
    }

    /** x·(1 − x), kept above zero so that a full or empty surface can be left again. */
    static double room(double x) {
        double room = x * (1 - x);
        return room > LEAST_ROOM ? room : LEAST_ROOM;
    }

    static double roomSlope(double x) {
        return x * (1 - x) > LEAST_ROOM ? 1 - 2 * x : 0;
    }
}
