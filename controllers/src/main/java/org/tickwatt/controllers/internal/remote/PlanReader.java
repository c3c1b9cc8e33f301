package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Offer;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.Baseline;

/** Reads a peer's plan. Each key holds one value for all that is due, or a list by block or by energy period. */
final class PlanReader {
    private static final List<String> BAND_KEYS = List.of("band_mw", "offer");
    private static final List<String> SIDE_KEYS = List.of("up_mw", "down_mw", "up_offer", "down_offer");
    private static final List<String> SERVICE_KEYS = List.of("service_mw", "service_offer");
    private static final List<String> KEYS = Stream.of(
                    BAND_KEYS,
                    SIDE_KEYS,
                    SERVICE_KEYS,
                    List.of("offer_price", "net_purchase_mw", "purchase_mw", "outflow_mw", "day_ahead_mw", "status"))
            .flatMap(List::stream)
            .toList();

    /** What the plan has under a key, which a complaint calls by this name. */
    private record Given(String key, JsonNode value) {}

    private final Answer plan;
    private final Horizon horizon;

    PlanReader(Answer plan, Horizon horizon) {
        this.plan = plan.only(KEYS);
        this.horizon = horizon;
        boolean oneReserve = OneReserve.terms(horizon.market()).isPresent();
        if (KEYS.stream().noneMatch(plan::has)) {
            throw plan.wrong("a plan needs at least one key, such as " + (oneReserve ? "band_mw" : "service_mw"));
        }
        List<String> oneReserveKeys =
                Stream.concat(BAND_KEYS.stream(), SIDE_KEYS.stream()).toList();
        for (String key : oneReserveKeys) {
            if (!oneReserve && plan.has(key)) {
                throw plan.wrong(
                        key + " needs " + OneReserve.need(horizon.market()) + ". Offer by service, in service_mw");
            }
        }
        if (plan.has("day_ahead_mw") && !horizon.market().tradesDayAhead()) {
            throw plan.wrong("day_ahead_mw needs a day-ahead market; set iso.energy.day-ahead.price");
        }
        exclude(BAND_KEYS, SIDE_KEYS);
        exclude(oneReserveKeys, SERVICE_KEYS);
        exclude(List.of("net_purchase_mw"), List.of("purchase_mw", "outflow_mw"));
        exclude(List.of("offer_price"), List.of("offer", "up_offer", "down_offer"));
    }

    private void exclude(List<String> some, List<String> others) {
        some.stream()
                .filter(plan::has)
                .forEach(one -> others.stream().filter(plan::has).forEach(other -> {
                    throw plan.wrong("a plan cannot have both " + one + " and " + other);
                }));
    }

    /** An object whose keys are the names of services. */
    static Answer byService(Answer parent, String key, MarketDesign market) {
        List<String> names = market.reserves().stream().map(Product::name).toList();
        Answer object = parent.object(key);
        parent.get(key).fieldNames().forEachRemaining(name -> {
            if (!names.contains(name)) {
                throw parent.wrong(key + " has " + Places.quote(name) + ", which is no service that is on"
                        + Spelling.hint(name, names).replaceFirst("\\.$", ""));
            }
        });
        return object;
    }

    /** For so many of the horizon's slots. */
    Commitment commitment(int slots) {
        List<Product> reserves = horizon.market().reserves();
        int[] blocks = reserves.stream()
                .mapToInt(product -> horizon.lots(product).size())
                .toArray();
        int[] next = new int[reserves.size()];
        List<Commitment.Bid> bids = new ArrayList<>();
        for (Horizon.Lot lot : horizon.lots()) {
            Product product = lot.block().product();
            if (lot.fromSlot() < slots) {
                bids.add(new BlockReader(product, next[product.index()]++, blocks[product.index()]).bid());
            }
        }
        return new Commitment(
                bids,
                IntStream.rangeClosed(0, horizon.slots().get(slots - 1).period())
                        .mapToObj(this::baseline)
                        .toList(),
                dayAheadMw());
    }

    /** Only the periods that are open need a value. */
    private List<Double> dayAheadMw() {
        String key = "day_ahead_mw";
        List<Horizon.Lot> lots = horizon.dayAhead();
        return IntStream.range(0, plan.has(key) ? lots.size() : 0)
                .mapToObj(i ->
                        lots.get(i).isOffered() ? plan.number(key, item(key, i, lots.size(), "day-ahead period")) : 0)
                .toList();
    }

    private Optional<Given> given(String key) {
        return plan.has(key) ? Optional.of(new Given(key, plan.get(key))) : Optional.empty();
    }

    /** Reads the bid for one block of one reserve. */
    private final class BlockReader {
        private final Product product;
        private final int block;
        private final int blocks;

        BlockReader(Product product, int block, int blocks) {
            this.product = product;
            this.block = block;
            this.blocks = blocks;
        }

        Commitment.Bid bid() {
            if (SERVICE_KEYS.stream().anyMatch(plan::has)) {
                return bid(own("service_mw"), own("service_offer"));
            }
            if (BAND_KEYS.stream().anyMatch(plan::has)) {
                return bid(given("band_mw"), given("offer"));
            }
            Commitment.Bid up = bid(given("up_mw"), given("up_offer"));
            Commitment.Bid down = bid(given("down_mw"), given("down_offer"));
            if (product.direction() == Product.Direction.BOTH && !up.equals(down)) {
                throw plan.wrong("this market has one band, so up and down cannot differ; give band_mw");
            }
            return product.serves(Product.Direction.UP) ? up : down;
        }

        private Optional<Given> own(String key) {
            if (!plan.has(key) || !byService(plan, key, horizon.market()).has(product.name())) {
                return Optional.empty();
            }
            return Optional.of(
                    new Given(key + "." + product.name(), plan.get(key).get(product.name())));
        }

        private Commitment.Bid bid(Optional<Given> power, Optional<Given> steps) {
            Plan.Status status = plan.choice("status", Plan.Status.OK);
            double mw =
                    power.map(given -> notNegative(given.key(), ofBlock(given))).orElse(0.0);
            Optional<Given> price =
                    given("offer_price").flatMap(all -> all.value().isObject() ? own("offer_price") : Optional.of(all));
            if (steps.isEmpty()) {
                return new Commitment.Bid(
                        mw,
                        price.stream()
                                .map(given -> step(given.key(), mw, ofBlock(given)))
                                .toList(),
                        status);
            }
            String key = steps.get().key();
            if (price.isPresent()) {
                throw plan.wrong("a plan cannot have both " + price.get().key() + " and " + key);
            }
            JsonNode all = steps.get().value();
            List<Offer.Step> curve =
                    curve(key, all.isEmpty() || all.path(0).path(0).isNumber() ? all : ofBlock(steps.get()));
            double totalMw = new Offer(0, curve).totalMw();
            if (power.isPresent() && Math.abs(totalMw - mw) > 1e-9 * (1 + mw)) {
                throw plan.wrong("the steps of " + key + " add up to " + totalMw + " MW, and not to "
                        + power.get().key());
            }
            return new Commitment.Bid(power.isPresent() ? mw : totalMw, curve, status);
        }

        private JsonNode ofBlock(Given given) {
            return item(given, block, blocks, "block");
        }

        private List<Offer.Step> curve(String key, JsonNode steps) {
            if (!steps.isArray() || steps.valueStream().anyMatch(step -> !step.isArray() || step.size() != 2)) {
                throw plan.wrong(key + " must be a list of [MW, price] steps, or one such list for each block");
            }
            return steps.valueStream()
                    .map(step -> step(key, notNegative(key, step.get(0)), step.get(1)))
                    .toList();
        }

        private Offer.Step step(String key, double mw, JsonNode price) {
            double usdPerMw = plan.number(key, price);
            double least = product.minOfferUsdPerMw();
            // One price for all services need not suit those of which nothing is offered.
            if (usdPerMw < least && (mw > 0 || horizon.market().reserves().size() == 1)) {
                throw plan.wrong(key + " cannot be " + (least == 0 ? "negative" : "below " + Places.number(least))
                        + ", by the min-offer-price of " + product.name());
            }
            return new Offer.Step(mw, Math.max(least, usdPerMw));
        }
    }

    private Baseline baseline(int period) {
        int periods = horizon.slots().get(horizon.slots().size() - 1).period() + 1;
        if (plan.has("net_purchase_mw")) {
            return Baseline.net(plan.number("net_purchase_mw", item("net_purchase_mw", period, periods, "period")));
        }
        double purchaseMw = plan.has("purchase_mw")
                ? notNegative("purchase_mw", item("purchase_mw", period, periods, "period"))
                : 0;
        return new Baseline(
                purchaseMw,
                plan.has("outflow_mw") ? outflowsMw(item("outflow_mw", period, periods, "period")) : List.of(0.0));
    }

    private List<Double> outflowsMw(JsonNode given) {
        if (!given.isArray()) {
            return List.of(notNegative("outflow_mw", given));
        }
        int steps = horizon.slotsPerPeriod() * horizon.slots().get(0).calls().steps();
        if (horizon.market().sells() || given.size() != steps) {
            throw plan.wrong(
                    horizon.market().sells()
                            ? "where energy is sold, a period has one outflow_mw"
                            : "a period's outflow_mw needs one value or " + steps + ", and not " + given.size());
        }
        List<Double> values = new ArrayList<>();
        given.forEach(value -> values.add(notNegative("outflow_mw", value)));
        return values;
    }

    private JsonNode item(String key, int index, int inHorizon, String unit) {
        return item(new Given(key, plan.get(key)), index, inHorizon, unit);
    }

    /** The key's one value, or its list's entry. */
    private JsonNode item(Given under, int index, int inHorizon, String unit) {
        String key = under.key();
        JsonNode given = under.value();
        if (!given.isArray()) {
            return given;
        }
        if (index >= given.size() || given.size() > inHorizon) {
            throw plan.wrong(key + " has " + given.size() + " values, one for each " + unit + "; "
                    + (index >= given.size()
                            ? "it lacks one for " + unit + " " + index + ", counted from 0"
                            : "the horizon has only " + inHorizon));
        }
        return given.get(index);
    }

    private double notNegative(String key, JsonNode value) {
        double number = plan.number(key, value);
        if (number < 0) {
            throw plan.wrong(key + " cannot be negative");
        }
        return number;
    }
}
