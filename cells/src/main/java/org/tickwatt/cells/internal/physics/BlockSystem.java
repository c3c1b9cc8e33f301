package org.tickwatt.cells.internal.physics;

/**
 * The DFN's linear system, with two right-hand sides. Node k has two unknowns: u, of its salt, and e, the current in
 * the face after it. Its salt row has no e of the next node, and its face row no u of the one before.
 */
final class BlockSystem {
    /** After {@link #finish}: the solution for the residuals, and that for each unit of the cell's current. */
    final double[] u;

    final double[] e;
    final double[] uPerAmp;
    final double[] ePerAmp;

    /** How each node's unknowns fall with the next node's. */
    private final double[] uByU;

    private final double[] uByE;
    private final double[] eByU;
    private final double[] eByE;

    /** The coefficients of the row pair that {@link #eliminate} takes next. */
    double saltByLastU;

    double saltByLastE;
    double saltByU;
    double saltByE;
    double saltByNextU;
    double faceByLastE;
    double faceByU;
    double faceByE;
    double faceByNextU;
    double faceByNextE;

    BlockSystem(int nodes) {
        u = new double[nodes];
        e = new double[nodes];
        uPerAmp = new double[nodes];
        ePerAmp = new double[nodes];
        uByU = new double[nodes];
        uByE = new double[nodes];
        eByU = new double[nodes];
        eByE = new double[nodes];
    }

    /** Takes node k's rows, in order from 0, with their right-hand sides. */
    void eliminate(int k, double salt, double face, double facePerAmp) {
        double a = saltByU;
        double b = saltByE;
        double c = faceByU;
        double d = faceByE;
        double top = salt;
        double bottom = face;
        double topPerAmp = 0;
        double bottomPerAmp = facePerAmp;
        if (k > 0) {
            int j = k - 1;
            a -= saltByLastU * uByU[j] + saltByLastE * eByU[j];
            b -= saltByLastU * uByE[j] + saltByLastE * eByE[j];
            c -= faceByLastE * eByU[j];
            d -= faceByLastE * eByE[j];
            top -= saltByLastU * u[j] + saltByLastE * e[j];
            bottom -= faceByLastE * e[j];
            topPerAmp -= saltByLastU * uPerAmp[j] + saltByLastE * ePerAmp[j];
            bottomPerAmp -= faceByLastE * ePerAmp[j];
        }
        double inverse = 1 / (a * d - b * c);
        uByU[k] = (d * saltByNextU - b * faceByNextU) * inverse;
        uByE[k] = -b * faceByNextE * inverse;
        eByU[k] = (a * faceByNextU - c * saltByNextU) * inverse;
        eByE[k] = a * faceByNextE * inverse;
        u[k] = (d * top - b * bottom) * inverse;
        e[k] = (a * bottom - c * top) * inverse;
        uPerAmp[k] = (d * topPerAmp - b * bottomPerAmp) * inverse;
        ePerAmp[k] = (a * bottomPerAmp - c * topPerAmp) * inverse;
    }

    void finish() {
        for (int k = u.length - 2; k >= 0; k--) {
            u[k] -= uByU[k] * u[k + 1] + uByE[k] * e[k + 1];
            e[k] -= eByU[k] * u[k + 1] + eByE[k] * e[k + 1];
            uPerAmp[k] -= uByU[k] * uPerAmp[k + 1] + uByE[k] * ePerAmp[k + 1];
            ePerAmp[k] -= eByU[k] * uPerAmp[k + 1] + eByE[k] * ePerAmp[k + 1];
        }
    }
}
