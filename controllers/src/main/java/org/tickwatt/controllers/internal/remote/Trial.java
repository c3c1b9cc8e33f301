package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;
import org.tickwatt.plant.internal.Request;

/** Follows a peer's plan on the controller's model of the battery, which curtails as the plant would. */
final class Trial {
    private Trial() {}

    static ObjectNode of(Answer wish, Outlook outlook, BatteryModel battery) {
        wish.only(List.of("try", "slots", "signal"));
        int slots = slots(wish, outlook);
        Horizon horizon = Horizon.of(outlook);
        Commitment plan = Commitment.of(new PlanReader(wish.object("try"), outlook).schedule(slots), horizon);
        Optional<SignalTrace> own = wish.has("signal") ? Optional.of(signal(wish, horizon, slots)) : Optional.empty();
        ObjectNode result = Dialogue.request("trial");
        ArrayNode socs = result.putArray("socs");
        try (Pack pack = new Pack(battery, Asset.start(horizon))) {
            for (int index = 0; index < slots; index++) {
                Horizon.Slot slot = horizon.slots().get(index);
                int steps = slot.calls().steps();
                int first = index * steps;
                Calls calls = own.map(signal ->
                                Calls.of(horizon.market().reserves(), product -> signal.slice(first, first + steps)))
                        .orElse(slot.calls());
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

    private static int slots(Answer wish, Outlook outlook) {
        double slots = wish.optional("slots").orElse(outlook.dueSlots());
        if (slots != Math.rint(slots) || slots < 1 || slots > outlook.slots().size()) {
            throw wish.wrong(
                    "slots must be a whole number from 1 to " + outlook.slots().size());
        }
        return (int) slots;
    }

    /** The peer's own forecast. */
    private static SignalTrace signal(Answer wish, Horizon horizon, int slots) {
        Calls like = horizon.slots().get(0).calls();
        int count = slots * like.steps();
        JsonNode given = wish.get("signal");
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
