package org.tickwatt.cells.internal;

/** {@link CellStep#curvature} at a batch's points, under the same names. */
public final class BatchCurvature {
    public final double[] sideQq;
    public final double[] sideQx;
    public final double[] sideXx;
    public final double[] powerQq;
    public final double[] powerQx;
    public final double[] powerXx;

    private final CellBatch batch;

    public BatchCurvature(CellBatch batch) {
        this.batch = batch;
        int size = batch.q.length;
        sideQq = new double[size];
        sideQx = new double[size];
        sideXx = new double[size];
        powerQq = new double[size];
        powerQx = new double[size];
        powerXx = new double[size];
    }

    /** The points must have been evaluated, and lie within the tables. */
    public void evaluate(int count) {
        // Until they are combined, the outputs hold each electrode's part of the voltage.
        batch.anode.bend(batch.q, count, sideQq, sideQx, sideXx);
        batch.cathode.bend(batch.q, count, powerQq, powerQx, powerXx);
        combine(count);
    }

    private void combine(int count) {
        CellBatch b = batch;
        double perVolt = b.step.perThermalVolt;
        double mwPerVolt = b.step.mwPerWatt * b.step.area;
        double perSoc = b.step.positivePerSoc;
        for (int k = 0; k < count; k++) {
            double fallQ = b.anode.voltsQ[k];
            double fallX = b.anode.voltsX[k];
            double fallQq = sideQq[k];
            double fallQx = sideQx[k];
            double fallXx = sideXx[k];
            double scale = b.side[k] * perVolt;
            double qq = scale * (perVolt * fallQ * fallQ + fallQq);
            double qx = scale * (perVolt * fallQ * fallX + fallQx);
            double xx = scale * (perVolt * fallX * fallX + fallXx);
            double current = b.q[k] + b.side[k];
            double volts = b.volts[k];
            powerQq[k] = mwPerVolt * (2 * b.voltsQ[k] + qq * volts + current * (fallQq + powerQq[k]));
            powerQx[k] = mwPerVolt * (b.voltsX[k] + qx * volts + current * (fallQx + perSoc * powerQx[k]));
            powerXx[k] = mwPerVolt * (xx * volts + current * (fallXx + perSoc * perSoc * powerXx[k]));
            sideQq[k] = qq;
            sideQx[k] = qx;
            sideXx[k] = xx;
        }
    }
}
