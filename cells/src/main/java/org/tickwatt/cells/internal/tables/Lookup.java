package org.tickwatt.cells.internal.tables;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/** Functions of one variable on an even grid, joined linearly and held beyond its ends. One search serves them all. */
public final class Lookup {
    private final double from;
    private final double perUnit;
    private final int intervals;
    private final int stride;
    /** For each grid point and column, the value and its rise to the next point. */
    private final double[] cells;

    /** @param points the columns' values at each of at least two points */
    public Lookup(double from, double to, double[][] points) {
        this.from = from;
        intervals = points.length - 1;
        perUnit = intervals / (to - from);
        stride = 2 * points[0].length;
        cells = new double[stride * points.length];
        for (int i = 0; i <= intervals; i++) {
            for (int column = 0; column < points[i].length; column++) {
                cells[i * stride + 2 * column] = points[i][column];
                cells[i * stride + 2 * column + 1] = points[Math.min(intervals, i + 1)][column] - points[i][column];
            }
        }
    }

    public static Lookup of(double from, double to, int intervals, DoubleFunction<double[]> columns) {
        double[][] points = new double[intervals + 1][];
        Arrays.setAll(points, i -> columns.apply(from + (to - from) * i / intervals));
        return new Lookup(from, to, points);
    }

    /** Where x lies, in intervals from the start. */
    public double place(double x) {
        double place = (x - from) * perUnit;
        return place > 0 ? (place < intervals ? place : intervals) : 0;
    }

    public double value(double place, int column) {
        int row = (int) place;
        int at = row * stride + 2 * column;
        return cells[at] + (place - row) * cells[at + 1];
    }

    public double slope(double place, int column) {
        return cells[((int) place) * stride + 2 * column + 1] * perUnit;
    }
}
