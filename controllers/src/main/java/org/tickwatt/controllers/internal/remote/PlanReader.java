package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.plant.Baseline;

/** Reads a peer's plan. Each key holds one value for all that is due, or a list by block or by energy period. */
final class PlanReader {
    private static final List<String> KEYS = List.of(
            "band_mw",
            "up_mw",
            "down_mw",
            "offer",
            "up_offer",
            "down_offer",
            "offer_price",
            "net_purchase_mw",
            "purchase_mw",
            "outflow_mw",
            "status");

    private record Side(double mw, List<Offer.Step> curve) {}

    private final Answer plan;
    private final Outlook outlook;

    PlanReader(Answer plan, Outlook outlook) {
        this.plan = plan.only(KEYS);
        this.outlook = outlook;
        if (KEYS.stream().noneMatch(plan::has)) {
            throw plan.wrong("a plan needs at least one key, such as band_mw");
        }
        exclude(List.of("band_mw", "offer"), List.of("up_mw", "down_mw", "up_offer", "down_offer"));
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

    /** For so many of the outlook's slots. */
    Schedule schedule(int slots) {
        Outlook.Slot last = outlook.slots().get(slots - 1);
        return new Schedule(
                IntStream.rangeClosed(0, last.block()).mapToObj(this::block).toList(),
                IntStream.rangeClosed(0, last.period()).mapToObj(this::baseline).toList());
    }

    private Schedule.BlockPlan block(int block) {
        boolean band = Stream.of("band_mw", "offer").anyMatch(plan::has);
        Side up = band ? side("band_mw", "offer", block) : side("up_mw", "up_offer", block);
        Side down = band ? up : side("down_mw", "down_offer", block);
        if (outlook.terms().symmetric() && !up.equals(down)) {
            throw plan.wrong("this market has one band, so up and down cannot differ; give band_mw");
        }
        return new Schedule.BlockPlan(
                new Reserve(up.mw(), down.mw()), up.curve(), down.curve(), plan.choice("status", Plan.Status.OK));
    }

    private Side side(String powerKey, String curveKey, int block) {
        int blocks = outlook.blocks().size();
        double mw = plan.has(powerKey) ? notNegative(powerKey, item(powerKey, block, blocks, "block")) : 0;
        if (plan.has("offer_price")) {
            double price = notNegative("offer_price", item("offer_price", block, blocks, "block"));
            return new Side(mw, List.of(new Offer.Step(mw, price)));
        }
        if (!plan.has(curveKey)) {
            return new Side(mw, List.of());
        }
        JsonNode given = plan.get(curveKey);
        boolean forAll = given.isEmpty() || given.path(0).path(0).isNumber();
        List<Offer.Step> curve = curve(curveKey, forAll ? given : item(curveKey, block, blocks, "block"));
        double totalMw = new Offer(0, curve).totalMw();
        if (plan.has(powerKey) && Math.abs(totalMw - mw) > 1e-9 * (1 + mw)) {
            throw plan.wrong("the steps of " + curveKey + " add up to " + totalMw + " MW, and not to " + powerKey);
        }
        return new Side(plan.has(powerKey) ? mw : totalMw, curve);
    }

    private List<Offer.Step> curve(String key, JsonNode steps) {
        if (!steps.isArray() || steps.valueStream().anyMatch(step -> !step.isArray() || step.size() != 2)) {
            throw plan.wrong(key + " must be a list of [MW, price] steps, or one such list for each block");
        }
        return steps.valueStream()
                .map(step -> new Offer.Step(notNegative(key, step.get(0)), notNegative(key, step.get(1))))
                .toList();
    }

    private Baseline baseline(int period) {
        int periods = outlook.slots().get(outlook.slots().size() - 1).period() + 1;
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
        int steps = outlook.dueSlots()
                / outlook.duePeriods()
                * outlook.slots().get(0).signal().steps();
        if (outlook.terms().sells() || given.size() != steps) {
            throw plan.wrong(
                    outlook.terms().sells()
                            ? "where energy is sold, a period has one outflow_mw"
                            : "a period's outflow_mw needs one value or " + steps + ", and not " + given.size());
        }
        List<Double> values = new ArrayList<>();
        given.forEach(value -> values.add(notNegative("outflow_mw", value)));
        return values;
    }

    /** The key's one value, or its list's entry. */
    private JsonNode item(String key, int index, int inHorizon, String unit) {
        JsonNode given = plan.get(key);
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
