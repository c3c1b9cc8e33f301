package org.tickwatt.scenarios.internal.report;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import org.tickwatt.scenarios.internal.files.Digits;

/** A series cut down to a fixed number of points, written with the few digits that a chart can show. */
final class Bins {
    private static final int DIGITS = 5;

    private final double[] sums;
    private final int[] counts;

    Bins(int size) {
        sums = new double[size];
        counts = new int[size];
    }

    /** A bin for each item. */
    static <T> Bins of(List<T> items, ToDoubleFunction<T> value) {
        Bins bins = new Bins(items.size());
        for (int i = 0; i < items.size(); i++) {
            bins.add(i, value.applyAsDouble(items.get(i)));
        }
        return bins;
    }

    /** The bin shows the mean. NaN is left out. */
    void add(int bin, double value) {
        if (Double.isFinite(value)) {
            sums[bin] += value;
            counts[bin]++;
        }
    }

    /** The bin shows the last value. */
    void set(int bin, double value) {
        sums[bin] = 0;
        counts[bin] = 0;
        add(bin, value);
    }

    /** The bin shows the least value. */
    void keepLeast(int bin, double value) {
        if (Double.isFinite(value) && (counts[bin] == 0 || value < sums[bin])) {
            set(bin, value);
        }
    }

    void keepMost(int bin, double value) {
        if (Double.isFinite(value) && (counts[bin] == 0 || value > sums[bin])) {
            set(bin, value);
        }
    }

    @JsonValue
    @JsonRawValue
    String json() {
        StringJoiner list = new StringJoiner(",", "[", "]");
        for (int bin = 0; bin < sums.length; bin++) {
            list.add(counts[bin] == 0 ? "null" : shorten(sums[bin] / counts[bin]));
        }
        return list.toString();
    }

    private static String shorten(double value) {
        return Math.abs(value) < 1e-9 ? "0" : Digits.plain(value, DIGITS);
    }
}
