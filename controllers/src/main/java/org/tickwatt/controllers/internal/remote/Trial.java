package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.internal.Outlooks;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Reserve;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;

/** Follows a peer's plan on the controller's model of the battery, which curtails as the plant would. */
final class Trial {
    private Trial() {}

    static ObjectNode of(Answer wish, Outlook outlook, BatteryModel battery) {
        wish.only(List.of("try", "slots", "signal"));
        int slots = slots(wish, outlook);
        Schedule schedule = new PlanReader(wish.object("try"), outlook).schedule(slots);
        double[] signal = signal(wish, outlook, slots);
        int stepsPerSlot = signal.length / slots;
        double seconds = outlook.slots().get(0).signal().stepSeconds();
        ObjectNode result = Dialogue.request("trial");
        ArrayNode socs = result.putArray("socs");
        try (Pack pack = new Pack(battery, Outlooks.start(outlook))) {
            for (int index = 0; index < slots; index++) {
                Outlook.Slot slot = outlook.slots().get(index);
                Reserve reserve = outlook.blocks()
                        .get(slot.block())
                        .reserve(schedule.blocks().get(slot.block()).reserve());
                Baseline baseline = schedule.baselines().get(slot.period());
                int firstStep = index % Outlooks.slotsPerPeriod(outlook) * stepsPerSlot;
                for (int k = 0; k < stepsPerSlot; k++) {
                    double regulatingMw = reserve.chargeMw(signal[index * stepsPerSlot + k]);
                    pack.step(regulatingMw + baseline.purchaseMw() - baseline.outflowMw(firstStep + k), seconds);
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

    /** The peer's own forecast, or else the outlook's. */
    private static double[] signal(Answer wish, Outlook outlook, int slots) {
        int perSlot = outlook.slots().get(0).signal().steps();
        double[] values = new double[slots * perSlot];
        if (!wish.has("signal")) {
            for (int slot = 0; slot < slots; slot++) {
                System.arraycopy(outlook.slots().get(slot).signal().toArray(), 0, values, slot * perSlot, perSlot);
            }
            return values;
        }
        JsonNode given = wish.get("signal");
        for (int step = 0; step < values.length; step++) {
            values[step] = given.isArray() && given.size() == values.length
                    ? wish.number("signal", given.get(step))
                    : Double.NaN;
            if (!(Math.abs(values[step]) <= 1)) {
                throw wish.wrong("signal must be a list of " + values.length + " numbers from -1 to 1");
            }
        }
        return values;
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
