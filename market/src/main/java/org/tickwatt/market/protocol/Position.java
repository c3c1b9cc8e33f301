package org.tickwatt.market.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** MW by product. It is immutable, and has zero of any product that it was not given. */
public final class Position {
    private static final double[] NO_OTHERS = {};

    /** Nothing of any product. */
    public static final Position NONE = only(0);

    /** One is made for each step of a signal, and most markets have one reserve, which so needs no array. */
    private final double first;

    private final double[] others;

    /** The {@code others} are from the index 1 on. */
    Position(double first, double[] others) {
        this.first = first;
        this.others = others;
    }

    /** Of the product with the index 0. */
    static Position only(double mw) {
        return new Position(mw, NO_OTHERS);
    }

    /** Asks for each product's MW. They must be in the order of their indices. */
    public static Position of(List<Product> products, ToDoubleFunction<Product> mwOf) {
        int last = products.isEmpty() ? 0 : products.get(products.size() - 1).index();
        double first = 0;
        double[] others = last == 0 ? NO_OTHERS : new double[last];
        for (int i = 0; i < products.size(); i++) {
            Product product = products.get(i);
            if (product.index() == 0) {
                first = mwOf.applyAsDouble(product);
            } else {
                others[product.index() - 1] = mwOf.applyAsDouble(product);
            }
        }
        return new Position(first, others);
    }

    /** Of one product. */
    public double mw(Product product) {
        return mw(product.index());
    }

    /** Of the product with this index. */
    public double mw(int index) {
        return index == 0 ? first : index <= others.length ? others[index - 1] : 0;
    }

    /** The same with another amount of one product. */
    public Position with(Product product, double productMw) {
        if (product.index() == 0) {
            return new Position(productMw, others);
        }
        double[] changed = Arrays.copyOf(others, Math.max(others.length, product.index()));
        changed[product.index() - 1] = productMw;
        return new Position(first, changed);
    }

    /** The sum over all products of its MW times the other's. */
    public double dot(Position other) {
        double sum = 0;
        for (int i = Math.min(others.length, other.others.length) - 1; i >= 0; i--) {
            sum += others[i] * other.others[i];
        }
        return sum + first * other.first;
    }

    /** Whether it has nothing of any product. */
    public boolean isNone() {
        return first == 0 && heldOthers() == 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Position that && Arrays.equals(trimmed(), that.trimmed());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(trimmed());
    }

    /** Up to the last product that it has any of. */
    private double[] trimmed() {
        double[] mw = new double[isNone() ? 0 : 1 + heldOthers()];
        Arrays.setAll(mw, this::mw);
        return mw;
    }

    private int heldOthers() {
        int count = others.length;
        while (count > 0 && others[count - 1] == 0) {
            count--;
        }
        return count;
    }

    @Override
    public String toString() {
        return Arrays.toString(trimmed());
    }
}
