package org.tickwatt.cells.internal.physics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.bpx.Parameters;

/**
 * Nodes from the negative collector to the positive, with one on each boundary between layers. Face k lies between
 * nodes k and k + 1. All sizes are for a square metre of plate.
 */
final class Sandwich {
    private static final int SEPARATOR_SLICES = 2;

    final Salt salt;
    /** The nodes of each electrode. */
    final int perElectrode;

    final int nodes;
    final int firstPositive;
    /** The depth of electrolyte that belongs to each node. */
    final double[] poresM;
    /** Transport efficiency over width, for each face; and 0 after the last. */
    final double[] openings;
    /** One over that, and 0 after the last. */
    final double[] lengths;
    /** Of each face; 0 in the separator. */
    final double[] solidOhms;
    /** Each node's share of its electrode; 0 in the separator. */
    final double[] shares;
    /** Simpson's weights for a mean over an electrode. */
    final double[] weights;
    /** What each node's resistivity adds to the resistance under a uniform reaction. */
    final double[] ohmWeights;
    /** Of the electrolyte's slowest mode, at the reference temperature. */
    final double perSecond;
    /** The steady fall of u at the emptier collector for each A/m², were the diffusivity even. */
    final double depletionPerAmp;

    /** @param slices of each electrode, an even number */
    Sandwich(Salt salt, int slices) {
        this.salt = salt;
        perElectrode = slices + 1;
        firstPositive = slices + SEPARATOR_SLICES;
        nodes = firstPositive + perElectrode;
        poresM = new double[nodes];
        openings = new double[nodes];
        lengths = new double[nodes];
        solidOhms = new double[nodes];
        shares = new double[nodes];
        ohmWeights = new double[nodes];
        weights = new double[perElectrode];
        lay(salt.pores.negative(), 0, slices, 0, 1);
        lay(salt.pores.separator(), slices, SEPARATOR_SLICES, 1, 1);
        lay(salt.pores.positive(), firstPositive, slices, 1, 0);
        for (int k = 0; k <= slices; k++) {
            shares[k] = (k == 0 || k == slices ? 0.5 : 1) / slices;
            shares[firstPositive + k] = shares[k];
            weights[k] = simpson(k, slices);
        }
        double[] steady = steadyProfile();
        double stored = 0;
        double driven = 0;
        for (int k = 0; k < nodes; k++) {
            stored += poresM[k] * steady[k] * steady[k];
            driven += signedShare(k) * steady[k];
        }
        double diffusivity = salt.table.value(salt.table.place(1), Salt.DIFFUSIVITY);
        perSecond = diffusivity * driven / stored;
        depletionPerAmp = salt.releasedM * Math.min(-steady[0], steady[nodes - 1]) / diffusivity;
    }

    /** The two last arguments are the share of the current that the electrolyte carries at the layer's ends. */
    private void lay(Parameters.Layer layer, int first, int slices, double carriedFirst, double carriedLast) {
        double width = layer.thicknessM() / slices;
        for (int i = 0; i <= slices; i++) {
            double carried = carriedFirst + (carriedLast - carriedFirst) * i / slices;
            ohmWeights[first + i] +=
                    simpson(i, slices) * carried * carried * layer.thicknessM() / layer.transportEfficiency();
            poresM[first + i] += (i == 0 || i == slices ? 0.5 : 1) * width * layer.porosity();
            if (i < slices) {
                openings[first + i] = layer.transportEfficiency() / width;
                lengths[first + i] = width / layer.transportEfficiency();
                solidOhms[first + i] = width * layer.solidOhmM();
            }
        }
    }

    private static double simpson(int node, int slices) {
        return (node == 0 || node == slices ? 1 : node % 2 == 1 ? 4 : 2) / (3.0 * slices);
    }

    /** The share of a charging current that leaves the particles at a node, under a uniform reaction. */
    double signedShare(int node) {
        return node < perElectrode ? -shares[node] : shares[node];
    }

    /** Over all the electrolyte. */
    double mean(double[] profile) {
        return IntStream.range(0, nodes)
                        .mapToDouble(k -> poresM[k] * profile[k])
                        .reduce(0, Double::sum)
                / Arrays.stream(poresM).reduce(0, Double::sum);
    }

    /** Under a unit source and diffusivity, about its mean. */
    private double[] steadyProfile() {
        double[] profile = new double[nodes];
        double flow = 0;
        for (int k = 1; k < nodes; k++) {
            flow -= signedShare(k - 1);
            profile[k] = profile[k - 1] + flow / openings[k - 1];
        }
        double mean = mean(profile);
        return Arrays.stream(profile).map(u -> u - mean).toArray();
    }
}
