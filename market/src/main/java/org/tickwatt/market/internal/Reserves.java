package org.tickwatt.market.internal;

import java.time.Duration;
import java.util.List;
import org.tickwatt.actors.Time;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Reads the products that follow a signal. */
public final class Reserves {
    /**
     * Stands in where no service is on, so that time still has blocks and steps. Nobody is awarded it, and the results leave it
     * out.
     */
    public static final String NONE = "none";

    public static final Range OFFER_PRICE = Range.between(-1e7, 1e7);

    private enum Directions {
        SYMMETRIC,
        APART
    }

    private enum Side {
        BOTH,
        UP,
        DOWN
    }

    private enum Activated {
        UNPAID,
        PRICED
    }

    private Reserves() {}

    /** The one reserve of a market without {@code services}: a band, or up and down. */
    public static List<Product> of(Settings iso) {
        boolean priced = pricesActivation(iso.section("energy"));
        double anyMw = Double.POSITIVE_INFINITY;
        return iso.choice("directions", Directions.SYMMETRIC) == Directions.SYMMETRIC
                ? List.of(read(iso, 0, "regulation", Product.Direction.BOTH, priced, anyMw))
                : List.of(
                        read(iso, 0, "up", Product.Direction.UP, priced, anyMw),
                        read(iso, 1, "down", Product.Direction.DOWN, priced, anyMw));
    }

    /** One of {@code iso.services}. */
    public static Product ofService(Settings service, int index, String name) {
        double maxMw =
                service.has("max-mw") ? service.number("max-mw", Range.between(0, 1e7)) : Double.POSITIVE_INFINITY;
        return read(service, index, name, direction(service), pricesActivation(service), maxMw);
    }

    public static Product none(Settings iso) {
        return new Product(0, NONE, Product.Direction.BOTH, 0, 0, pricesActivation(iso.section("energy")), 0, 0);
    }

    public static Product.Direction direction(Settings service) {
        return Product.Direction.valueOf(service.choice("direction", Side.BOTH).name());
    }

    public static boolean pricesActivation(Settings settings) {
        return settings.choice("activated", Activated.UNPAID) == Activated.PRICED;
    }

    private static Product read(
            Settings settings, int index, String name, Product.Direction direction, boolean priced, double maxMw) {
        Duration hold = settings.duration("hold", Duration.ZERO);
        if (hold.toHours() > 24) {
            throw settings.error("hold", "is longer than the limit of 24h.");
        }
        return new Product(
                index,
                name,
                direction,
                (double) Time.micros(hold) / Time.HOUR,
                settings.number("keep-free", 0, Range.FRACTION),
                priced,
                maxMw,
                settings.number("min-offer-price", 0, OFFER_PRICE));
    }
}
