package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;
import org.tickwatt.plant.internal.Request;

/** Follows a peer's plan on the controller's model of the battery, which curtails as the plant would. */
final class Trial {
    private Trial() {}

    static ObjectNode of(Answer wish, Horizon horizon, BatteryModel battery) {
        wish.only(List.of("try", "slots", "signal"));
        int slots = slots(wish, horizon);
        Commitment plan = new PlanReader(wish.object("try"), horizon).commitment(slots);
        Map<Product, SignalTrace> own = signals(wish, horizon, slots);
        ObjectNode result = Dialogue.request("trial");
        ArrayNode socs = result.putArray("socs");
        try (Pack pack = new Pack(battery, Asset.start(horizon))) {
            for (int index = 0; index < slots; index++) {
                Horizon.Slot slot = horizon.slots().get(index);
                int steps = slot.calls().steps();
                int first = index * steps;
                Calls calls = Calls.of(horizon.market().reserves(), product -> {
                    SignalTrace signal = own.get(product);
                    return signal == null ? slot.calls().of(product) : signal.slice(first, first + steps);
                });
                Request request = new Request(
                        horizon.position(
                                index,
                                lot -> horizon.lots()
                                        .get(lot)
                                        .heldMw(plan.bids().get(lot).mw())),
                        plan.baselines().get(slot.period()),
                        battery.maxOutflowMw(horizon.market()));
                for (double mw : request.mw(calls, index % horizon.slotsPerPeriod() * steps)) {
                    pack.step(mw, calls.stepSeconds());
                }
                socs.add(pack.condition().soc());
            }
            return conclude(result, pack.condition(), pack.takeCurtailedMwh());
        }
    }

    private static int slots(Answer wish, Horizon horizon) {
        double slots = wish.optional("slots").orElse(horizon.dueSlots());
        if (slots != Math.rint(slots) || slots < 1 || slots > horizon.slots().size()) {
            throw wish.wrong(
                    "slots must be a whole number from 1 to " + horizon.slots().size());
        }
        return (int) slots;
    }

    /** The peer's own forecast: one for all reserves, or by service. */
    private static Map<Product, SignalTrace> signals(Answer wish, Horizon horizon, int slots) {
        Map<Product, SignalTrace> signals = new HashMap<>();
        if (wish.has("signal") && wish.get("signal").isObject()) {
            Answer named = PlanReader.byService(wish, "signal", horizon.market());
            horizon.market().reserves().stream()
                    .filter(product -> named.has(product.name()))
                    .forEach(product -> signals.put(product, signal(wish, named.get(product.name()), horizon, slots)));
        } else if (wish.has("signal")) {
            SignalTrace signal = signal(wish, wish.get("signal"), horizon, slots);
            horizon.market().reserves().forEach(product -> signals.put(product, signal));
        }
        return signals;
    }

    private static SignalTrace signal(Answer wish, JsonNode given, Horizon horizon, int slots) {
        Calls like = horizon.slots().get(0).calls();
        int count = slots * like.steps();

        return new SignalTrace(count, like.stepSeconds(), step -> {
            double value =
                    given.isArray() && given.size() == count ? wish.number("signal", given.get(step)) : Double.NaN;
            if (!(Math.abs(value) <= 1)) {
                throw wish.wrong("signal must be a list of " + count + " numbers from -1 to 1");
            }
            return value;
        });
    }

    private static ObjectNode conclude(ObjectNode result, Condition end, Map<Limit, Double> curtailedMwh) {
        result.put("soc", end.soc())
                .put("fade", end.fade())
                .put(
                        "curtailed_mwh",
                        curtailedMwh.values().stream().mapToDouble(mwh -> mwh).sum());
        end.celsius().ifPresent(celsius -> result.put("celsius", celsius));
        curtailedMwh.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .ifPresent(worst -> result.put("limit", Spelling.of(worst.getKey())));
        return result;
    }
}
