package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.LifeCurve;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.internal.ServiceRules;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.plant.internal.BatteryModel;

/** What a controller on the line protocol is told. Keys may be added, but never changed. */
public final class Requests {
    /** How a peer wants its signals. As text, an hour's take longer to write and read than to simulate. */
    enum Signals {
        PACKED,
        LIST,
        NONE
    }

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Requests() {}

    public static ObjectNode description(String name, Brief brief) {
        BatteryModel battery = brief.battery();
        MarketTerms terms = OneReserve.terms(brief.iso().market()).orElseThrow();
        ServiceRules rules = brief.iso().firstService().rules();
        TimeGrid grid = brief.iso().grid();
        ObjectNode all = NODES.objectNode();
        ObjectNode own = all.putObject("battery")
                .put("name", name)
                .put("energy_mwh", battery.ratings().energyMwh())
                .put("power_mw", battery.ratings().powerMw())
                .put("max_charge_mw", battery.ratings().maxChargeMw())
                .put("max_discharge_mw", battery.ratings().maxDischargeMw())
                .put("min_level", battery.levels().min())
                .put("max_level", battery.levels().max())
                .put("home_level", battery.levels().home())
                .put(
                        "efficiency",
                        battery.converter().efficiency(battery.ratings().powerMw()));
        describeLife(own, battery);
        all.putObject("market")
                .put("step_s", grid.stepSeconds())
                .put("slot_s", (double) grid.slotMicros() / Time.SECOND)
                .put("period_s", (double) grid.periodMicros() / Time.SECOND)
                .put("block_s", (double) rules.blockMicros() / Time.SECOND)
                .put("symmetric", terms.symmetric())
                .put("sells", terms.sells())
                .put("prices_activation", terms.pricesActivation())
                .put("pays_as_bid", rules.paysAsBid())
                .put("hold_hours", terms.holdHours())
                .put("keep_free", terms.keepFree());
        return all;
    }

    private static void describeLife(ObjectNode description, BatteryModel battery) {
        double endOfLife = battery.endOfLife();
        LifeCurve curve = battery.storage().lifeCurve().orElse(LifeCurve.linear(endOfLife));
        // The whole power of the fade that comes nearest to the curve, for peers that know no more.
        description.put(
                "fade_exponent", Math.max(1, Math.round(Math.log(curve.lifeAt(endOfLife / 2)) / Math.log(0.5))));
        description.put("end_of_life", endOfLife);
        ArrayNode parts = description.putArray("life_curve");
        curve.parts().forEach(part -> parts.addArray().add(part.fade()).add(part.power()));
    }

    static ObjectNode situation(String type, Outlook outlook, TimeGrid grid, Signals form) {
        ObjectNode request = Dialogue.request(type)
                .put("hour", outlook.startMicros() / Time.HOUR)
                .put("start_s", outlook.startMicros() / Time.SECOND)
                .put("time", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(grid.local(outlook.startMicros())))
                .put("soc", outlook.state().soc())
                .put("fade", outlook.state().fade())
                .put("regulation_price", regulationPrice(firstOffered(outlook)))
                .put("energy_price", outlook.slots().get(0).energyUsdPerMwh())
                .put("due_slots", outlook.dueSlots())
                .put("due_blocks", outlook.dueBlocks())
                .put("due_periods", outlook.duePeriods());
        outlook.celsius().ifPresent(celsius -> request.put("celsius", celsius));
        ArrayNode blocks = request.putArray("blocks");
        for (Outlook.Block block : outlook.blocks()) {
            blocks.addObject()
                    .put("standing", Spelling.of(block.standing()))
                    .put("regulation_price", regulationPrice(block))
                    .put("up_price", block.prices().upUsdPerMw())
                    .put("down_price", block.prices().downUsdPerMw())
                    .put("performance_price", block.prices().performanceUsdPerMw())
                    .put("up_mw", block.fixed().upMw())
                    .put("down_mw", block.fixed().downMw());
        }
        ArrayNode slots = request.putArray("slots");
        for (Outlook.Slot slot : outlook.slots()) {
            slots.addObject()
                    .put("block", slot.block())
                    .put("period", slot.period())
                    .put("energy_price", slot.energyUsdPerMwh())
                    .put("signal_mean", slot.signal().mean());
        }
        if (form != Signals.NONE) {
            request.set(
                    "signal",
                    joined(outlook.slots().stream().map(Outlook.Slot::signal).toList(), form));
            ArrayNode samples = request.putArray("samples");
            outlook.samples().forEach(sample -> samples.add(joined(List.of(sample), form)));
        }
        return request;
    }

    private static Outlook.Block firstOffered(Outlook outlook) {
        return outlook.blocks().stream()
                .filter(block -> block.standing() == Outlook.Standing.OFFERED)
                .findFirst()
                .orElse(outlook.blocks().get(0));
    }

    private static double regulationPrice(Outlook.Block block) {
        return block.prices().usdPerHour(Reserve.band(1));
    }

    private static JsonNode joined(List<SignalTrace> parts, Signals form) {
        if (form == Signals.LIST) {
            ArrayNode list = NODES.arrayNode();
            parts.forEach(part -> Arrays.stream(part.toArray()).forEach(list::add));
            return list;
        }
        int count = parts.stream().mapToInt(SignalTrace::steps).sum();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
        DoubleBuffer values = bytes.asDoubleBuffer();
        parts.forEach(part -> values.put(part.toArray()));
        return NODES.binaryNode(bytes.array());
    }
}
