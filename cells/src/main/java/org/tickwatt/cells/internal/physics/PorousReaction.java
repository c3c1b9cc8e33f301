package org.tickwatt.cells.internal.physics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.tables.Lookup;

/**
 * The Doyle-Fuller-Newman model: a particle at every node. Newton's method finds the salt and the electrolyte's
 * currents at the step's end together. In here, as in the literature, the cell's current is positive on discharge.
 */
final class PorousReaction extends Reaction {
    private static final int MAX_ITERATIONS = 30;
    /** Of a correction, in shares of what would change the slopes. It is applied, and leaves about its square. */
    private static final double TOLERANCE = 0.02;

    private static final double LEAST_SALT = 1e-9;

    private final Sandwich sandwich;
    private final int last;
    private final Sites sites;
    private final BlockSystem system;
    /** The state, and what the last step says of the next: its currents, and how they change with the cell's. */
    private final double[] salt;

    private final double[] lastFaces;
    private final double[] lastPerAmp;

    /** The guess. The last face is the positive collector, where the electrolyte carries nothing. */
    private final double[] endSalt;

    private final double[] faces;
    private double current;

    /** For each node: the salt that diffusion at the start would bring in a step, and its diffusivity's weight. */
    private final double[] drift;

    private final double[] spread;
    private double implicitness;
    private double startLogRatio;
    private double volts;
    private double voltsPerAmp;

    PorousReaction(Chemistry chemistry, Sandwich sandwich, Particles negative, Particles positive) {
        super(chemistry, negative, positive);
        this.sandwich = sandwich;
        int nodes = sandwich.nodes;
        last = nodes - 1;
        sites = new Sites(sandwich);
        system = new BlockSystem(nodes);
        salt = new double[nodes];
        lastFaces = new double[nodes];
        lastPerAmp = new double[nodes];
        endSalt = new double[nodes];
        faces = new double[nodes];
        drift = new double[nodes];
        spread = new double[nodes + 1];
        Arrays.fill(salt, 1);
        spreadEvenly(lastPerAmp, 1);
    }

    private void spreadEvenly(double[] currents, double total) {
        double sum = 0;
        for (int k = 0; k < last; k++) {
            sum -= sandwich.signedShare(k);
            currents[k] = total * sum;
        }
    }

    @Override
    void prepare(Ambience ambience) {
        super.prepare(ambience);
        double span = ambience.seconds * ambience.saltSpeed;
        implicitness = Decay.of(span * sandwich.perSecond).implicitness();
        Lookup table = sandwich.salt.table;
        double before = 0;
        startLogRatio = 0;
        for (int k = 0; k <= last; k++) {
            double place = table.place(salt[k]);
            double integral = sandwich.salt.integral(salt[k], place);
            spread[k] = implicitness * span * table.value(place, Salt.DIFFUSIVITY);
            startLogRatio += sandwich.signedShare(k) * table.value(place, Salt.LOGARITHM);
            drift[k] = 0;
            if (k > 0) {
                drift[k] = span * sandwich.openings[k - 1] * (before - integral);
                drift[k - 1] -= drift[k];
            }
            before = integral;
        }
    }

    @Override
    boolean attempt(Drive drive, double demand, Ambience ambience) {
        Drive held = demand == 0 ? Drive.CURRENT : drive;
        double lastCurrent = lastFaces[sandwich.perElectrode];
        double rest = lastVolts + lastOhms * lastCurrent;
        current = held == Drive.CURRENT
                ? -demand
                : -2 * demand / (rest + Math.sqrt(Math.max(0.25 * rest * rest, rest * rest + 4 * lastOhms * demand)));
        for (int k = 0; k < last; k++) {
            faces[k] = lastFaces[k] + (current - lastCurrent) * lastPerAmp[k];
        }
        if (!solve(held, demand, ambience)) {
            if (demand != 0) {
                return false;
            }
            restApart(ambience);
        }
        summarise(ambience);
        return true;
    }

    private boolean solve(Drive drive, double demand, Ambience ambience) {
        System.arraycopy(salt, 0, endSalt, 0, salt.length);
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            sites.evaluate(this, endSalt, faces, ambience);
            linearise(ambience, true);
            double endShift = voltsChange(system.u, system.e, ambience);
            voltsPerAmp = voltsChange(system.uPerAmp, system.ePerAmp, ambience) - ambience.filmOhms;
            double change = -demand - current;
            boolean reachable = true;
            if (drive == Drive.POWER) {
                // The mean voltage is about linear in the current, so the power is a parabola.
                double ohms = Math.max(0, -voltsPerAmp);
                double open = volts + endShift - rise(ambience, system.u) + ohms * current;
                double square = open * open + 4 * ohms * demand;
                reachable = square > 0 && open > 0;
                change = (reachable ? -2 * demand / (open + Math.sqrt(square)) : Math.max(0, open) / (2 * ohms))
                        - current;
            }
            double size = combine(change);
            if (!Double.isFinite(size)) {
                return false;
            }
            double share = size < TOLERANCE ? 1 : safeShare(size);
            current += share * change;
            for (int k = 0; k <= last; k++) {
                endSalt[k] += share * system.u[k];
                faces[k] += share * system.e[k];
            }
            if (size < TOLERANCE) {
                endVolts = volts + endShift + voltsPerAmp * change;
                return reachable;
            }
        }
        return false;
    }

    /** Should the currents between particles ever not be found, a rest passes without them. */
    private void restApart(Ambience ambience) {
        current = 0;
        Arrays.fill(faces, 0);
        System.arraycopy(salt, 0, endSalt, 0, salt.length);
        sites.evaluate(this, endSalt, faces, ambience);
        linearise(ambience, false);
        endVolts = 0;
        voltsPerAmp = -lastOhms;
        for (int k = 0; k <= last; k++) {
            endSalt[k] = Math.max(LEAST_SALT, salt[k] + system.u[k]);
            endVolts += sandwich.signedShare(k) * sites.volts[k];
        }
        spreadEvenly(system.ePerAmp, 1);
    }

    /** Solves for Newton's correction, and sets the voltage at the guess. */
    private void linearise(Ambience ambience, boolean reacting) {
        Sites s = sites;
        BlockSystem m = system;
        double released = ambience.seconds * sandwich.salt.releasedM;
        double saltVolts = ambience.saltVolts;
        double drop = 0;
        double openingBefore = 0;
        double inflow = 0;
        for (int k = 0; k <= last; k++) {
            double opening = sandwich.openings[k];
            double gained = endSalt[k] - salt[k];
            double outflow =
                    k == last ? 0 : opening * (spread[k] * gained - spread[k + 1] * (endSalt[k + 1] - salt[k + 1]));
            m.saltByLastU = k == 0 ? 0 : -openingBefore * spread[k - 1];
            m.saltByU = sandwich.poresM[k] + (openingBefore + opening) * spread[k];
            m.saltByNextU = -opening * spread[k + 1];
            m.saltByLastE = released;
            m.saltByE = -released;
            double unbalanced =
                    drift[k] + inflow - outflow + released * Sites.flow(faces, k) - sandwich.poresM[k] * gained;
            double halfWidth = 0.5 * sandwich.lengths[k];
            double ohms = halfWidth * (s.resistivity[k] + s.resistivity[k + 1]);
            double e = faces[k];
            drop += e * ohms;
            double solid = sandwich.solidOhms[k];
            double mismatch;
            double perAmp;
            if (solid > 0 && reacting) {
                m.faceByLastE = -s.voltsByFlow[k];
                m.faceByE = s.voltsByFlow[k] + s.voltsByFlow[k + 1] + solid + ohms;
                m.faceByNextE = -s.voltsByFlow[k + 1];
                m.faceByU = s.voltsBySalt[k] + saltVolts * s.perSalt[k] + e * halfWidth * s.resistivitySlope[k];
                m.faceByNextU =
                        e * halfWidth * s.resistivitySlope[k + 1] - s.voltsBySalt[k + 1] - saltVolts * s.perSalt[k + 1];
                mismatch = s.volts[k + 1]
                        - s.volts[k]
                        + (current - e) * solid
                        - e * ohms
                        + saltVolts * (s.log[k + 1] - s.log[k]);
                perAmp = solid;
            } else {
                m.faceByLastE = 0;
                m.faceByE = 1;
                m.faceByNextE = 0;
                m.faceByU = 0;
                m.faceByNextU = 0;
                perAmp = k == last ? 0 : 1;
                mismatch = perAmp * current - e;
            }
            m.eliminate(k, unbalanced, mismatch, perAmp);
            openingBefore = opening;
            inflow = outflow;
        }
        m.finish();
        volts = s.volts[last] - s.volts[0] - drop + saltVolts * (s.log[last] - s.log[0]) - current * ambience.filmOhms;
    }

    /** What changes of the salt and of the faces' currents add to the voltage, to first order. */
    private double voltsChange(double[] u, double[] e, Ambience ambience) {
        Sites s = sites;
        double sum = s.voltsByFlow[last] * Sites.flow(e, last)
                - s.voltsByFlow[0] * e[0]
                + (s.voltsBySalt[last] + ambience.saltVolts * s.perSalt[last]) * u[last]
                - (s.voltsBySalt[0] + ambience.saltVolts * s.perSalt[0]) * u[0];
        for (int k = 0; k < last; k++) {
            sum -= 0.5
                    * sandwich.lengths[k]
                    * (e[k] * (s.resistivity[k] + s.resistivity[k + 1])
                            + faces[k] * (s.resistivitySlope[k] * u[k] + s.resistivitySlope[k + 1] * u[k + 1]));
        }
        return sum;
    }

    /** How far the voltage at the step's end is above its mean over the step, once the salt is corrected. */
    private double rise(Ambience ambience, double[] correction) {
        double logRatio = 0;
        for (int k = 0; k <= last; k++) {
            logRatio += sandwich.signedShare(k) * (sites.log[k] + sites.perSalt[k] * correction[k]);
        }
        return sites.openRise + (1 - implicitness) * ambience.saltVolts * (logRatio - startLogRatio);
    }

    /** Adds a change of the cell's current to the correction, and returns the correction's size. */
    private double combine(double change) {
        double size = 0;
        for (int k = 0; k <= last; k++) {
            system.u[k] += change * system.uPerAmp[k];
            system.e[k] += change * system.ePerAmp[k];
            double flow = Math.abs(Sites.flow(system.e, k));
            size = Math.max(size, Math.abs(system.u[k]) * sites.perSalt[k] + flow * sites.bend[k]);
        }
        return size;
    }

    /** A correction is cut short where it would overshoot: it may not take a surface or the salt past its end. */
    private double safeShare(double size) {
        double share = Math.min(1, 1.5 / size + 0.2);
        for (int k = 0; k <= last; k++) {
            if (system.u[k] < 0) {
                share = Math.min(share, -0.9 * endSalt[k] / system.u[k]);
            }
            double move = -sites.surfaceFall[k] * Sites.flow(system.e, k);
            double room = move > 0 ? 1 - sites.surface[k] : sites.surface[k];
            if (room > 0 && Math.abs(move) * share > 0.9 * room + 1e-4) {
                share = (0.9 * room + 1e-4) / Math.abs(move);
            }
        }
        return share;
    }

    private void summarise(Ambience ambience) {
        amps = -current;
        double meanVolts = endVolts - rise(ambience, system.u);
        stiffness = 1 + current * voltsPerAmp / meanVolts;
        double heat = amps * meanVolts;
        double least = 1;
        for (int k = 0; k <= last; k++) {
            heat -= Sites.flow(faces, k) * sites.enthalpyVolts[k];
            least = Math.min(least, endSalt[k]);
            sites.surface[k] -= sites.surfaceFall[k] * Sites.flow(system.e, k);
        }
        heatWatts = heat;
        leanest = least;
        int positives = sandwich.firstPositive;
        setRoom(-extreme(0, -1), extreme(0, 1), -extreme(positives, -1), extreme(positives, 1));
    }

    private double extreme(int first, int sign) {
        double most = Double.NEGATIVE_INFINITY;
        for (int k = first; k < first + sandwich.perElectrode; k++) {
            most = Math.max(most, sign * sites.surface[k]);
        }
        return most;
    }

    @Override
    void commit() {
        for (int i = 0; i < sandwich.perElectrode; i++) {
            double perShare = -1 / sandwich.shares[i];
            negative.commit(i, Sites.flow(faces, i) * perShare * chemistry.negative.fillRate);
            positive.commit(i, Sites.flow(faces, sandwich.firstPositive + i) * perShare * chemistry.positive.fillRate);
        }
        System.arraycopy(endSalt, 0, salt, 0, salt.length);
        System.arraycopy(faces, 0, lastFaces, 0, faces.length);
        System.arraycopy(system.ePerAmp, 0, lastPerAmp, 0, faces.length);
        lastOhms = chemistry.plausibleOhms(-voltsPerAmp);
        lastVolts = chemistry.plausibleVolts(endVolts);
    }

    @Override
    double reducing(double volts, Ambience ambience) {
        double sum = 0;
        for (int k = 0; k < sandwich.perElectrode; k++) {
            double potential = sites.volts[k] + sites.voltsByFlow[k] * Sites.flow(system.e, k);
            sum += sandwich.shares[k] * StrictMath.exp(2 * (volts - potential) / ambience.kineticVolts);
        }
        return sum;
    }

    @Override
    Inventory inventory() {
        return new Inventory(mean(negative), mean(positive), sandwich.mean(salt));
    }

    private double mean(Particles particles) {
        return IntStream.range(0, sandwich.perElectrode)
                .mapToDouble(i -> sandwich.shares[i] * particles.mean(i))
                .sum();
    }

    @Override
    Reaction copy() {
        PorousReaction copy = new PorousReaction(chemistry, sandwich, negative.copy(), positive.copy());
        System.arraycopy(salt, 0, copy.salt, 0, salt.length);
        System.arraycopy(lastFaces, 0, copy.lastFaces, 0, salt.length);
        System.arraycopy(lastPerAmp, 0, copy.lastPerAmp, 0, salt.length);
        copy.lastVolts = lastVolts;
        copy.lastOhms = lastOhms;
        return copy;
    }
}
