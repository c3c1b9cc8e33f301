package org.tickwatt.controllers.internal.mpc.paper;

/** The Newton equations of any program that can describe itself row by row. */
record SparseNewton(InteriorPoint.Program program, LocalModel model) implements InteriorPoint.Newton {
    @Override
    public boolean describe(double[] x, double[] multipliers) {
        model.clear();
        return program.describe(x, multipliers, model);
    }

    @Override
    public int rows() {
        return model.rows;
    }

    @Override
    public double[] values() {
        return model.values;
    }

    @Override
    public double[] gradient() {
        return model.gradient;
    }

    @Override
    public void addRowsSquared(double[] weights) {
        for (int i = 0; i < model.rows; i++) {
            model.addRowSquared(i, weights[i]);
        }
    }

    @Override
    public boolean factorise(double shift) {
        return model.matrix.factorise(shift);
    }

    @Override
    public void solve(double[] factors, double[] dx) {
        for (int j = 0; j < dx.length; j++) {
            dx[j] = -model.gradient[j];
        }
        for (int i = 0; i < model.rows; i++) {
            model.subtractRow(i, factors[i], dx);
        }
        model.matrix.solve(dx);
    }

    @Override
    public void times(double[] dx, double[] changes) {
        for (int i = 0; i < model.rows; i++) {
            changes[i] = model.times(i, dx);
        }
    }
}
