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
import org.tickwatt.market.protocol.Position;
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
        // Two services may differ in their blocks and signals, so of pairs only a single reserve's up and down will do.
        boolean fits = terms.symmetric()
                ? market.reserves().size() == 1
                : names(market).equals(List.of("up", "down"));
        return fits ? Optional.of(terms) : Optional.empty();
    }

    /** Ends the complaint about something that knows one reserve, in a market that they cannot express. */
    public static String need(MarketDesign market) {
        return "a market of one band, or of iso.directions = apart; this one has the "
                + (market.reserves().size() == 1 ? "one-sided service " : "services ")
                + String.join(", ", names(market));
    }

    private static List<String> names(MarketDesign market) {
        return market.reserves().stream().map(Product::name).toList();
    }

    /** The sum on each side. */
    public static Reserve reserve(List<Product> products, ToDoubleFunction<Product> mw) {
        double bandMw = sum(products, BOTH, mw);
        return new Reserve(bandMw + sum(products, UP, mw), bandMw + sum(products, DOWN, mw));
    }

    public static double mw(Reserve reserve, Product product) {
        return product.serves(UP) ? reserve.upMw() : reserve.downMw();
    }

    /** Of several products of one direction, the dearest counts. */
    public static ReservePrices prices(List<Product> products, Function<Product, Price> price) {
        return prices(products, price, Position.NONE);
    }

    /** Of several products of one direction, the mean over what is held counts; if nothing is, the dearest. */
    static ReservePrices prices(List<Product> products, Function<Product, Price> price, Position held) {
        Price band = price(products, BOTH, price, held);
        Price up = price(products, UP, price, held);
        Price down = price(products, DOWN, price, held);
        return new ReservePrices(
                band.usdPerMwh(),
                up.usdPerMwh(),
                down.usdPerMwh(),
                band.performanceUsdPerMwh() + up.performanceUsdPerMwh() + down.performanceUsdPerMwh());
    }

    private static Price price(
            List<Product> products, Product.Direction direction, Function<Product, Price> prices, Position held) {
        Price found = null;
        double heldMw = 0;
        for (Product product : products) {
            if (product.direction() != direction) {
                continue;
            }
            Price own = prices.apply(product);
            heldMw += held.mw(product);
            if (found != null && heldMw > 0) {
                double share = held.mw(product) / heldMw;
                found = new Price(
                        (1 - share) * found.usdPerMwh() + share * own.usdPerMwh(),
                        (1 - share) * found.performanceUsdPerMwh() + share * own.performanceUsdPerMwh());
            } else if (found == null || own.usdPerMwh() > found.usdPerMwh()) {
                found = own;
            }
        }
        return found == null ? Price.ZERO : found;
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
