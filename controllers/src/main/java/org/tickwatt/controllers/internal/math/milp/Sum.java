package org.tickwatt.controllers.internal.math.milp;

import java.util.Arrays;

/** A constant plus multiples of a program's variables, built up in place. */
public final class Sum {
    int[] variables = new int[8];
    double[] factors = new double[8];
    int size;
    double constant;

    public Sum plus(double value) {
        constant += value;
        return this;
    }

    public Sum plus(double factor, int variable) {
        if (factor == 0) {
            return this;
        }
        for (int k = size - 1; k >= 0; k--) {
            if (variables[k] == variable) {
                factors[k] += factor;
                return this;
            }
        }
        if (size == variables.length) {
            variables = Arrays.copyOf(variables, 2 * size);
            factors = Arrays.copyOf(factors, 2 * size);
        }
        variables[size] = variable;
        factors[size++] = factor;
        return this;
    }

    public Sum plus(double factor, Sum other) {
        for (int k = 0; k < other.size; k++) {
            plus(factor * other.factors[k], other.variables[k]);
        }
        return plus(factor * other.constant);
    }

    public double at(double[] values) {
        double sum = constant;
        for (int k = 0; k < size; k++) {
            sum += factors[k] * values[variables[k]];
        }
        return sum;
    }
}
