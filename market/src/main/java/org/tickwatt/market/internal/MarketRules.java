package org.tickwatt.market.internal;

import java.time.Duration;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * The rules that hold for a whole run.
 *
 * @param paysAsBid whether an award earns its own offer's price, and not the clearing price
 * @param pricePerBlock whether the reserve prices are for a MW over a whole block, and not for an hour of it
 */
public record MarketRules(
        PayRule pay,
        Gate gate,
        Late late,
        long settlementDelayMicros,
        boolean symmetric,
        boolean paysAsBid,
        boolean pricePerBlock,
        Backing backing,
        EnergyRules energy,
        String currency) {
    private static final Duration MAX_SETTLEMENT_DELAY = Duration.ofHours(6);

    public enum Late {
        STAND_DOWN,
        REPEAT_LAST
    }

    private enum ClearingType {
        PRICE_TAKER,
        AUCTION
    }

    private enum Directions {
        SYMMETRIC,
        APART
    }

    private enum Pay {
        CLEARING_PRICE,
        AS_BID
    }

    private enum PricePer {
        HOUR,
        BLOCK
    }

    public static MarketRules read(Settings iso, TimeGrid.Spec grid) {
        Duration delay = iso.duration("settlement-delay", Duration.ZERO);
        if (delay.compareTo(MAX_SETTLEMENT_DELAY) > 0) {
            throw iso.error("settlement-delay", "is longer than the limit of " + MAX_SETTLEMENT_DELAY.toHours() + "h.");
        }
        String currency = iso.text("currency", "USD");
        if (!currency.matches("[\\p{L}\\p{Sc}]{1,8}")) {
            throw iso.error("currency", "must be a short label of letters or a currency sign, such as EUR.");
        }
        return new MarketRules(
                PayRule.read(iso, grid),
                Gate.read(iso),
                iso.choice("late", Late.STAND_DOWN),
                Time.micros(delay),
                iso.choice("directions", Directions.SYMMETRIC) == Directions.SYMMETRIC,
                iso.choice("pay", Pay.CLEARING_PRICE) == Pay.AS_BID,
                iso.choice("price-per", PricePer.HOUR) == PricePer.BLOCK,
                Backing.read(iso),
                EnergyRules.read(iso.section("energy")),
                currency);
    }

    /** Reads {@code iso.clearing}: empty for price takers. */
    public Optional<Reserve> requirement(Settings clearing) {
        if (clearing.choice("type", ClearingType.PRICE_TAKER) == ClearingType.PRICE_TAKER) {
            return Optional.empty();
        }
        double mw = clearing.number("requirement-mw", Range.NOT_NEGATIVE);
        boolean ownDown = !symmetric && clearing.has("down-requirement-mw");
        return Optional.of(new Reserve(mw, ownDown ? clearing.number("down-requirement-mw", Range.NOT_NEGATIVE) : mw));
    }

    public MarketTerms terms() {
        return new MarketTerms(
                symmetric, energy.sells(), energy.pricesActivation(), backing.holdHours(), backing.keepFree());
    }
}
