package org.tickwatt.controllers.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.market.Offer;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * Prices a lot's bid as an offer.
 *
 * @param offerUsdPerMw the scenario's price for an offer in one step; if empty, {@code asking} and the forecast set it
 */
public record Bidding(OptionalDouble offerUsdPerMw, Asking asking) {
    /**
     * What a type of controller asks where no {@code offer-price} is set. All but {@link #AT_COST} ask zero, unless the market
     * takes offers below zero.
     */
    public enum Asking {
        ZERO,
        /** It offers to pay as much as the energy of the calls is worth to it. */
        BREAK_EVEN,
        /** The lower of that and the forecast price, at which its plan has found the lot worth holding. */
        AS_PLANNED,
        /** What the energy of the calls costs it, so as not to win at a loss, but no more than the forecast price. */
        AT_COST
    }

    static Bidding read(Settings controller, Brief brief, Asking ofType) {
        Iso iso = brief.iso();
        Asking asking =
                ofType == Asking.AS_PLANNED && brief.forecast() == SignalForecast.TYPICAL ? Asking.AT_COST : ofType;
        double least =
                iso.reserves().stream().mapToDouble(Product::minOfferUsdPerMw).reduce(0, Math::min);
        boolean asBid =
                iso.services().stream().anyMatch(service -> service.rules().paysAsBid());
        if (!controller.has("offer-price") && (asBid || least < 0 || asking == Asking.AT_COST)) {
            return new Bidding(OptionalDouble.empty(), asking);
        }
        double usdPerMw = controller.number("offer-price", 0, Range.ANY);
        if (usdPerMw < least) {
            throw controller.error(
                    "offer-price",
                    "must be at least " + Places.number(least)
                            + "; where the market takes lower offers, set iso.min-offer-price.");
        }
        return new Bidding(OptionalDouble.of(usdPerMw), asking);
    }

    Offers.Curve offer(Horizon horizon, Horizon.Lot lot, Commitment.Bid bid, Bulletin bulletin, Brief brief) {
        Block block = lot.block();
        Service service = brief.iso().service(block.product());
        boolean auction = service.requirement().at(block.startMicros()).isPresent();
        double score = auction ? bulletin.quotes(block.product()).historicScore() : 1;
        double winning = highest(lot.price().usdPerMwh(), score);
        // Where pay is as bid, asking less than the forecast allows would give the difference away.
        double least = service.rules().paysAsBid() ? offerUsdPerMw.orElse(winning) : Double.NEGATIVE_INFINITY;
        if (!bid.curve().isEmpty()) {
            return new Offers.Curve(
                    block,
                    bid.curve().stream()
                            .map(step -> new Offer.Step(step.mw(), Math.max(step.usdPerMw(), least)))
                            .toList());
        }
        double asked = offerUsdPerMw.orElseGet(() -> Math.max(least, ownUsdPerMw(horizon, lot, winning, brief)));
        return new Offers.Curve(
                block,
                List.of(new Offer.Step(bid.mw(), Math.max(asked, block.product().minOfferUsdPerMw()))));
    }

    private double ownUsdPerMw(Horizon horizon, Horizon.Lot lot, double winningUsdPerMw, Brief brief) {
        if (asking == Asking.AT_COST) {
            return Math.min(0 - callsUsdPerMw(horizon, lot, brief.battery()), winningUsdPerMw);
        }
        if (asking == Asking.ZERO || lot.block().product().minOfferUsdPerMw() >= 0) {
            return 0;
        }
        double breakEven = Math.min(0, 0 - callsUsdPerMw(horizon, lot, brief.battery()));
        return asking == Asking.AS_PLANNED ? Math.min(breakEven, winningUsdPerMw) : breakEven;
    }

    /**
     * What the calls on a MW are worth in an hour, where their energy is not billed. The base point trades their mean away, and
     * what swings about it makes a round trip through the battery.
     */
    private static double callsUsdPerMw(Horizon horizon, Horizon.Lot lot, BatteryModel battery) {
        Product product = lot.block().product();
        if (product.pricesActivation() || !horizon.market().sells()) {
            return 0;
        }
        double efficiency = battery.converter().efficiency(battery.ratings().powerMw());
        double usd = 0;
        for (Horizon.Slot slot : horizon.slots().subList(lot.fromSlot(), lot.untilSlot())) {
            SignalTrace calls = slot.calls().of(product);
            double storedMw = Arrays.stream(calls.toArray())
                            .map(call -> Math.max(0, call - calls.mean()))
                            .sum()
                    / calls.steps();
            usd += slot.energyUsdPerMwh() * (calls.mean() - storedMw * (1 - efficiency * efficiency));
        }
        return usd / (lot.untilSlot() - lot.fromSlot());
    }

    /** The most that an offer can ask and be taken at this price, since an auction ranks it worse for a poor score. */
    private static double highest(double usdPerMw, double score) {
        if (score == 1) {
            return usdPerMw;
        }
        return usdPerMw >= 0 || score == 0
                ? Math.max(0, Math.nextDown(usdPerMw * score))
                : Math.nextDown(usdPerMw / score);
    }
}
