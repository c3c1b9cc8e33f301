package org.tickwatt.cells.internal.physics;

import org.tickwatt.cells.internal.Logarithm;
import org.tickwatt.cells.internal.tables.Lookup;

/**
 * The DFN's particle surfaces and electrolyte at the end of a step, node by node, linearised about one guess. A node's
 * flow is the current that leaves its particles, in A/m² of plate.
 */
final class Sites {
    /** The solid's potential over the electrolyte's, and its slopes by the flow and by the salt. */
    final double[] volts;

    final double[] voltsByFlow;
    final double[] voltsBySalt;
    final double[] log;
    final double[] perSalt;
    /** The electrolyte's, with its slope by the salt. */
    final double[] resistivity;

    final double[] resistivitySlope;
    final double[] surface;
    /** The fall of the surface with the flow. */
    final double[] surfaceFall;
    /** A change of flow times this is about the share by which it changes those slopes. */
    final double[] bend;
    /** The open-circuit potential at the step's mean surface, less T times its change with T. */
    final double[] enthalpyVolts;

    /** How far the cell's open-circuit voltage at the step's end is above its mean over the step. */
    double openRise;

    private final Sandwich sandwich;

    Sites(Sandwich sandwich) {
        this.sandwich = sandwich;
        int nodes = sandwich.nodes;
        volts = new double[nodes + 1];
        voltsByFlow = new double[nodes + 1];
        voltsBySalt = new double[nodes + 1];
        log = new double[nodes + 1];
        perSalt = new double[nodes + 1];
        resistivity = new double[nodes + 1];
        resistivitySlope = new double[nodes + 1];
        surface = new double[nodes];
        surfaceFall = new double[nodes];
        bend = new double[nodes];
        enthalpyVolts = new double[nodes];
    }

    void evaluate(Reaction cell, double[] salt, double[] faces, Ambience ambience) {
        Lookup table = sandwich.salt.table;
        for (int k = 0; k < sandwich.nodes; k++) {
            double place = table.place(salt[k]);
            log[k] = Logarithm.of(salt[k]);
            perSalt[k] = 1 / salt[k];
            resistivity[k] = ambience.resistive * table.value(place, Salt.RESISTIVITY);
            resistivitySlope[k] = ambience.resistive * table.slope(place, Salt.RESISTIVITY);
        }
        Chemistry chemistry = cell.chemistry;
        openRise = electrode(
                        chemistry.positive,
                        cell.positive,
                        sandwich.firstPositive,
                        ambience.positiveSlowness,
                        faces,
                        ambience)
                - electrode(chemistry.negative, cell.negative, 0, ambience.negativeSlowness, faces, ambience);
    }

    private double electrode(
            Material material, Particles particles, int first, double slowness, double[] faces, Ambience ambience) {
        double rise = 0;
        double slices = sandwich.perElectrode - 1;
        for (int i = 0; i < sandwich.perElectrode; i++) {
            int k = first + i;
            double flow = flow(faces, k);
            double perShare = i == 0 || i == slices ? 2 * slices : slices;
            double emptying = material.fillRate * perShare;
            double fall = particles.gainEnd[i] * emptying;
            double x = particles.freeEnd[i] - fall * flow;
            Material.Potential open = material.potential(x, ambience.warmer);
            double perRoom = 1 / Material.room(x);
            double g = slowness * perShare * Math.sqrt(perRoom * perSalt[k]);
            double z = g * flow;
            double root = Math.sqrt(1 + z * z);
            double perRoot = 1 / root;
            double byLog = ambience.kineticVolts * z * perRoot;
            volts[k] = open.volts() + Math.copySign(ambience.kineticVolts * Logarithm.of(Math.abs(z) + root), z);
            // A potential that rises with x would make the system singular; a flat one in its place still converges.
            double bySurface = open.slope() - 0.5 * byLog * Material.roomSlope(x) * perRoom;
            double kinetic = ambience.kineticVolts * g * perRoot;
            voltsByFlow[k] = Math.max(0.2 * kinetic, kinetic - bySurface * fall);
            voltsBySalt[k] = -0.5 * byLog * perSalt[k];
            surface[k] = x;
            surfaceFall[k] = fall;
            bend[k] = g * perRoot + fall * Math.abs(open.slope()) * 10;
            Material.Potential mean = material.potential(
                    particles.freeMean[i] - particles.gainMean[i] * emptying * flow, ambience.warmer);
            enthalpyVolts[k] = mean.volts() - ambience.kelvin * mean.perKelvin();
            rise += sandwich.shares[k] * (open.volts() - mean.volts());
        }
        return rise;
    }

    /** From the currents in the faces, or from their changes. */
    static double flow(double[] faces, int node) {
        return node == 0 ? faces[0] : faces[node] - faces[node - 1];
    }
}
