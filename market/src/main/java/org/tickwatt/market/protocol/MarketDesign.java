package org.tickwatt.market.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tickwatt.market.MarketTerms;

/**
 * What a market trades.
 *
 * @param reserves the products that follow a signal
 * @param sells whether a base point below zero is a sale; if not, it is a load that earns nothing
 * @param pricesActivation whether the energy that any reserve's signal moves is settled at the energy price too
 * @param tradesDayAhead whether energy is traded on the day before too
 */
public record MarketDesign(List<Product> reserves, boolean sells, boolean pricesActivation, boolean tradesDayAhead) {
    /** One band, and energy that is only bought. */
    public static final MarketDesign PAPER = of(MarketTerms.PAPER);

    /** Copies the list. */
    public MarketDesign {
        reserves = List.copyOf(reserves);
    }

    /** With no day-ahead market. */
    public MarketDesign(List<Product> reserves, boolean sells, boolean pricesActivation) {
        this(reserves, sells, pricesActivation, false);
    }

    /** A market of one reserve: the product {@code regulation}, or {@code up} and {@code down}. */
    public static MarketDesign of(MarketTerms terms) {
        return new MarketDesign(
                terms.symmetric()
                        ? List.of(reserve(0, "regulation", Product.Direction.BOTH, terms))
                        : List.of(
                                reserve(0, "up", Product.Direction.UP, terms),
                                reserve(1, "down", Product.Direction.DOWN, terms)),
                terms.sells(),
                terms.pricesActivation());
    }

    private static Product reserve(int index, String name, Product.Direction direction, MarketTerms terms) {
        return new Product(
                index,
                name,
                direction,
                terms.holdHours(),
                terms.keepFree(),
                terms.pricesActivation(),
                Double.POSITIVE_INFINITY,
                0);
    }

    /** The reserve of this name; throws {@link IllegalArgumentException} if there is none. */
    public Product reserve(String name) {
        return reserves.stream()
                .filter(product -> product.name().equals(name))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("this market has no service " + name + ", only "
                        + reserves.stream().map(Product::name).collect(Collectors.joining(", "))));
    }

    /** The energy that base points buy and sell. */
    public Product energy() {
        return new Product(reserves.size(), "energy", Product.Direction.ENERGY, 0, 0);
    }

    /** The energy that is traded on the day before, in {@link Trade}s. */
    public Optional<Product> dayAhead() {
        return tradesDayAhead
                ? Optional.of(new Product(reserves.size() + 1, "day-ahead", Product.Direction.ENERGY, 0, 0))
                : Optional.empty();
    }

    /** The reserves, then energy, and then day-ahead energy if there is such. */
    public List<Product> products() {
        List<Product> all = new ArrayList<>(reserves);
        all.add(energy());
        dayAhead().ifPresent(all::add);
        return List.copyOf(all);
    }

    /** An energy price as planners take it. Where energy can only be bought and shed, a negative one counts as zero. */
    public double plannedUsdPerMwh(double usdPerMwh) {
        return sells || pricesActivation ? usdPerMwh : Math.max(0, usdPerMwh);
    }
}
