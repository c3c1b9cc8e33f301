package org.tickwatt.market.internal;

import static org.tickwatt.market.protocol.Product.Direction.BOTH;
import static org.tickwatt.market.protocol.Product.Direction.DOWN;
import static org.tickwatt.market.protocol.Product.Direction.UP;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** Products as the released types see them: one reserve, with an up and a down. */
public final class OneReserve {
    private OneReserve() {}

    /** Empty if they cannot express this market. */
    public static Optional<MarketTerms> terms(MarketDesign market) {
        Product first = market.reserves().get(0);
        MarketTerms terms = new MarketTerms(
                first.direction() == BOTH,
                market.sells(),
                market.pricesActivation(),
                first.holdHours(),
                first.keepFree());
        return MarketDesign.of(terms).equals(market) ? Optional.of(terms) : Optional.empty();
    }

    /** The sum on each side. */
    public static Reserve reserve(List<Product> products, ToDoubleFunction<Product> mw) {
        double bandMw = sum(products, BOTH, mw);
        return new Reserve(bandMw + sum(products, UP, mw), bandMw + sum(products, DOWN, mw));
    }

    public static double mw(Reserve reserve, Product product) {
        return product.serves(UP) ? reserve.upMw() : reserve.downMw();
    }

    public static ReservePrices prices(List<Product> products, Function<Product, Price> price) {
        ToDoubleFunction<Product> capability = product -> price.apply(product).usdPerMwh();
        double performance = 0;
        for (Product product : products) {
            performance += price.apply(product).performanceUsdPerMwh();
        }
        return new ReservePrices(
                sum(products, BOTH, capability),
                sum(products, UP, capability),
                sum(products, DOWN, capability),
                performance);
    }

    public static Price price(ReservePrices prices, Product product) {
        return new Price(
                prices.bandUsdPerMw() * product.bandShare()
                        + (product.serves(UP) ? prices.upUsdPerMw() : 0)
                        + (product.serves(DOWN) ? prices.downUsdPerMw() : 0),
                prices.performanceUsdPerMw() * product.bandShare());
    }

    private static double sum(List<Product> products, Product.Direction direction, ToDoubleFunction<Product> value) {
        double sum = 0;
        for (Product product : products) {
            sum += product.direction() == direction ? value.applyAsDouble(product) : 0;
        }
        return sum;
    }
}
