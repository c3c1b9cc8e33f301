package org.tickwatt.cells.internal.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A few lags that answer like a sphere's endless modes. Mode n decays at λ²·D/r², with λ the nth positive root of tan λ
 * = λ, and filling drives each alike.
 *
 * @param rates of each lag's decay, in units of D/r²
 * @param inputs how fast filling drives each lag
 * @param instant the offset of what is too quick to follow, in units of r²/D
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop, and never changed.
record Modes(double[] rates, double[] inputs, double instant) {
    private static final double INPUT = 2.0 / 3;
    private static final double STEADY_OFFSET = 1.0 / 15;
    private static final double SLOWEST = 10;
    private static final double QUICKEST = 1e8;
    private static final int MAX_LAGS = 16;

    /**
     * Projects the modes onto their responses at evenly spread rates (rational Krylov). That errs about ten times less
     * than as many groups of merged modes.
     *
     * @param quickest the greatest rate that matters, in units of D/r²
     * @param spacing the greatest ratio between one rate and the next
     */
    static Modes fitted(double quickest, double spacing) {
        double span = Math.max(10, Math.min(QUICKEST, quickest) / SLOWEST);
        int lags = Math.min(MAX_LAGS, 1 + (int) Math.ceil(StrictMath.log(span) / StrictMath.log(spacing)));
        // Quicker modes than these go into the instant offset.
        double[] squares = new double[20 + (int) (3 * Math.sqrt(SLOWEST * span))];
        Arrays.setAll(squares, n -> square(n + 1));
        RealVector modes = new ArrayRealVector(squares);
        List<RealVector> basis = new ArrayList<>();
        RealVector last = modes.map(rate -> 1);
        for (int j = 0; j < lags; j++) {
            last = last.ebeDivide(modes.mapAdd(SLOWEST * StrictMath.pow(span, j / (lags - 1.0))));
            for (int pass = 0; pass < 2; pass++) {
                for (RealVector earlier : basis) {
                    last = last.subtract(earlier.mapMultiply(earlier.dotProduct(last)));
                }
            }
            last = last.unitVector();
            basis.add(last);
        }
        return projected(modes, basis);
    }

    private static Modes projected(RealVector modes, List<RealVector> basis) {
        int lags = basis.size();
        RealMatrix decay = new Array2DRowRealMatrix(lags, lags);
        RealVector drive = new ArrayRealVector(lags);
        for (int i = 0; i < lags; i++) {
            drive.setEntry(i, Arrays.stream(basis.get(i).toArray()).reduce(0, Double::sum));
            RealVector scaled = basis.get(i).ebeMultiply(modes);
            for (int j = 0; j <= i; j++) {
                decay.setEntry(i, j, scaled.dotProduct(basis.get(j)));
                decay.setEntry(j, i, decay.getEntry(i, j));
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(decay);
        double[] rates = eigen.getEigenvalues();
        double[] inputs = new double[lags];
        double instant = STEADY_OFFSET;
        for (int i = 0; i < lags; i++) {
            double share = eigen.getEigenvector(i).dotProduct(drive);
            inputs[i] = INPUT * share * share;
            instant -= inputs[i] / rates[i];
        }
        return new Modes(rates, inputs, instant);
    }

    private static double square(int n) {
        double root = (n + 0.5) * Math.PI;
        for (int i = 0; i < 2 + 12 / n; i++) {
            root = n * Math.PI + StrictMath.atan(root);
        }
        return root * root;
    }
}
