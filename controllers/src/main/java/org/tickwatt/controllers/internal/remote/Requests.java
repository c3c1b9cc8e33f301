package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.nio.DoubleBuffer;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.LifeCurve;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.ServiceRules;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Product;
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
        describeMarket(all.putObject("market"), brief.iso());
        return all;
    }

    /** Of several services, the keys of one reserve tell the shortest block and the strictest rule. */
    private static void describeMarket(ObjectNode description, Iso iso) {
        TimeGrid grid = iso.grid();
        MarketDesign market = iso.market();
        List<ServiceRules> rules = iso.services().stream().map(Service::rules).toList();
        description
                .put("step_s", grid.stepSeconds())
                .put("slot_s", (double) grid.slotMicros() / Time.SECOND)
                .put("period_s", (double) grid.periodMicros() / Time.SECOND)
                .put(
                        "block_s",
                        (double) rules.stream()
                                        .mapToLong(ServiceRules::blockMicros)
                                        .min()
                                        .orElseThrow()
                                / Time.SECOND)
                .put(
                        "symmetric",
                        OneReserve.terms(market).filter(MarketTerms::symmetric).isPresent())
                .put("sells", market.sells())
                .put("prices_activation", market.pricesActivation())
                .put("pays_as_bid", rules.stream().anyMatch(ServiceRules::paysAsBid))
                .put(
                        "hold_hours",
                        iso.reserves().stream()
                                .mapToDouble(Product::holdHours)
                                .max()
                                .orElseThrow())
                .put(
                        "keep_free",
                        iso.reserves().stream()
                                .mapToDouble(Product::keepFree)
                                .max()
                                .orElseThrow())
                .put("by_service", OneReserve.terms(market).isEmpty());
        ObjectNode services = description.putObject("services");
        for (Product product : iso.reserves()) {
            Service service = iso.service(product);
            services.putObject(product.name())
                    .put("direction", Spelling.of(product.direction()))
                    .put("block_s", (double) service.rules().blockMicros() / Time.SECOND)
                    .put("hold_hours", product.holdHours())
                    .put("keep_free", product.keepFree())
                    .put("prices_activation", product.pricesActivation())
                    .put("pays_as_bid", service.rules().paysAsBid())
                    .put("auction", service.requirement().values().stream().anyMatch(Optional::isPresent))
                    .put("min_offer_price", product.minOfferUsdPerMw())
                    .put("max_mw", Double.isFinite(product.maxMw()) ? Double.valueOf(product.maxMw()) : null);
        }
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

    static ObjectNode situation(String type, Horizon horizon, TimeGrid grid, Signals form) {
        ObjectNode request = Dialogue.request(type)
                .put("hour", horizon.startMicros() / Time.HOUR)
                .put("start_s", horizon.startMicros() / Time.SECOND)
                .put("time", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(grid.local(horizon.startMicros())))
                .put("soc", horizon.state().soc())
                .put("fade", horizon.state().fade())
                .put("energy_price", horizon.slots().get(0).energyUsdPerMwh())
                .put("due_slots", horizon.dueSlots())
                .put("due_periods", horizon.duePeriods());
        horizon.celsius().ifPresent(celsius -> request.put("celsius", celsius));
        ArrayNode slots = request.putArray("slots");
        for (Horizon.Slot slot : horizon.slots()) {
            slots.addObject().put("period", slot.period()).put("energy_price", slot.energyUsdPerMwh());
        }
        if (horizon.market().tradesDayAhead()) {
            addLots(request.putArray("day_ahead"), horizon.dayAhead());
        }
        if (OneReserve.terms(horizon.market()).isPresent()) {
            addOneReserve(request, Outlook.of(horizon), form);
        }
        return request;
    }

    private static void addOneReserve(ObjectNode request, Outlook outlook, Signals form) {
        request.put("regulation_price", regulationPrice(firstOffered(outlook))).put("due_blocks", outlook.dueBlocks());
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
        for (int i = 0; i < outlook.slots().size(); i++) {
            Outlook.Slot slot = outlook.slots().get(i);
            ((ObjectNode) request.get("slots").get(i))
                    .put("block", slot.block())
                    .put("signal_mean", slot.signal().mean());
        }
        addSignals(request, outlook.slots().stream().map(Outlook.Slot::signal).toList(), outlook.samples(), form);
    }

    /** The horizon by service. A request that has the one reserve's signal does not repeat it here. */
    static ObjectNode services(Horizon horizon, Signals form) {
        ObjectNode services = NODES.objectNode();
        for (Product product : horizon.market().reserves()) {
            List<Horizon.Lot> lots = horizon.lots(product);
            ObjectNode service = services.putObject(product.name())
                    .put(
                            "due_blocks",
                            lots.stream()
                                    .filter(lot -> lot.fromSlot() < horizon.dueSlots())
                                    .count());
            addLots(service.putArray("blocks"), lots);
            List<SignalTrace> calls = horizon.slots().stream()
                    .map(slot -> slot.calls().of(product))
                    .toList();
            ArrayNode means = service.putArray("signal_means");
            calls.forEach(slot -> means.add(slot.mean()));
            if (horizon.slots().stream().anyMatch(slot -> !slot.margin().hours().isNone())) {
                ArrayNode margins = service.putArray("margin_hours");
                horizon.slots()
                        .forEach(slot -> margins.add(slot.margin().hours().mw(product)));
            }
            if (OneReserve.terms(horizon.market()).isEmpty()) {
                addSignals(
                        service,
                        calls,
                        horizon.samples().stream().map(hour -> hour.of(product)).toList(),
                        form);
            }
        }
        return services;
    }

    private static void addLots(ArrayNode blocks, List<Horizon.Lot> lots) {
        for (Horizon.Lot lot : lots) {
            blocks.addObject()
                    .put("standing", Spelling.of(lot.standing()))
                    .put("price", lot.price().totalUsdPerMwh())
                    .put("performance_price", lot.price().performanceUsdPerMwh())
                    .put("mw", lot.fixedMw())
                    .put("from_slot", lot.fromSlot())
                    .put("until_slot", lot.untilSlot());
        }
    }

    private static void addSignals(
            ObjectNode parent, List<SignalTrace> slots, List<SignalTrace> samples, Signals form) {
        if (form != Signals.NONE) {
            parent.set("signal", joined(slots, form));
            ArrayNode hours = parent.putArray("samples");
            samples.forEach(sample -> hours.add(joined(List.of(sample), form)));
        }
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
        DoubleBuffer values = DoubleBuffer.allocate(parts.size() * parts.get(0).steps());
        parts.forEach(part -> values.put(part.toArray()));
        // Base64 has nothing to escape, and looking for it would cost more than the hour's signal takes to make.
        return NODES.rawValueNode(new RawValue('"' + Dialogue.packed(values.array()) + '"'));
    }
}
