package org.tickwatt.market.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** MW by product. It is immutable, and has zero of any product that it was not given. */
public final class Position {
    /** Nothing of any product. */
    public static final Position NONE = new Position(new double[0]);

    private final double[] mw;

    Position(double[] mw) {
        this.mw = mw;
    }

    /** Asks for each product's MW. They must be in the order of their indices. */
    public static Position of(List<Product> products, ToDoubleFunction<Product> mwOf) {
        double[] mw = new double
                [products.isEmpty() ? 0 : products.get(products.size() - 1).index() + 1];
        for (Product product : products) {
            mw[product.index()] = mwOf.applyAsDouble(product);
        }
        return new Position(mw);
    }

    /** Of one product. */
    public double mw(Product product) {
        return mw(product.index());
    }

    /** Of the product with this index. */
    public double mw(int index) {
        return index < mw.length ? mw[index] : 0;
    }

    /** The same with another amount of one product. */
    public Position with(Product product, double productMw) {
        double[] changed = Arrays.copyOf(mw, Math.max(mw.length, product.index() + 1));
        changed[product.index()] = productMw;
        return new Position(changed);
    }

    /** The sum over all products of its MW times the other's. */
    public double dot(Position other) {
        double sum = 0;
        for (int i = Math.min(mw.length, other.mw.length) - 1; i >= 0; i--) {
            sum += mw[i] * other.mw[i];
        }
        return sum;
    }

    /** Whether it has nothing of any product. */
    public boolean isNone() {
        return equals(NONE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Position that && Arrays.equals(trimmed(), that.trimmed());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(trimmed());
    }

    private double[] trimmed() {
        int length = mw.length;
        while (length > 0 && mw[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(mw, length);
    }

    @Override
    public String toString() {
        return Arrays.toString(mw);
    }
}
