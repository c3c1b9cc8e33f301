package org.tickwatt.scenarios.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import org.tickwatt.market.Award;
import org.tickwatt.market.Flows;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.Revenue;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.Shortfall;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.internal.PlantRecord;
import org.tickwatt.scenarios.internal.model.AggregatorSpec;
import org.tickwatt.scenarios.internal.model.Economics;
import org.tickwatt.scenarios.internal.model.MemberSpec;

/** Gives an aggregator's members their rows. They have energy and wear; awards and money are the aggregator's alone. */
final class FleetBooks {
    private final String aggregator;
    /** Of the slots that are not yet settled. */
    private final Map<String, Queue<Flows>> flows = new LinkedHashMap<>();

    private final List<MemberSpec> members;
    /** Of the hour whose records are coming in. */
    private final Map<Limit, Double> curtailedMwh = new EnumMap<>(Limit.class);

    FleetBooks(AggregatorSpec spec) {
        aggregator = spec.name();
        members =
                spec.members().stream().map(AggregatorSpec.FleetMember::member).toList();
        members.forEach(member -> flows.put(member.name(), new ArrayDeque<>()));
    }

    void add(PlantRecord.MemberFlows slot) {
        Objects.requireNonNull(flows.get(slot.battery())).add(slot.flows());
    }

    /** The aggregator's hour comes after its members', and gains what they curtailed. */
    PlantRecord.Hour complete(PlantRecord.Hour hour) {
        hour.curtailedMwh().forEach((limit, mwh) -> curtailedMwh.merge(limit, mwh, Double::sum));
        if (!hour.battery().equals(aggregator)) {
            return hour;
        }
        PlantRecord.Hour whole = hour.curtailing(new EnumMap<>(curtailedMwh));
        curtailedMwh.clear();
        return whole;
    }

    boolean hasCapital() {
        return members.stream().anyMatch(member -> member.economics().capitalUsd() > 0);
    }

    /** What the members that have not retired cost in the hour that is next to be settled. */
    Economics.Outlay outlay(int hour) {
        return members.stream()
                .filter(member ->
                        !Objects.requireNonNull(flows.get(member.name())).isEmpty())
                .map(member -> member.economics().outlay(hour))
                .reduce(Economics.Outlay.NONE, Economics.Outlay::plus);
    }

    /** The same hour for each member that has not retired. */
    List<MarketRecord.Settled> ofMembers(MarketRecord.Settled whole) {
        List<MarketRecord.Settled> settled = new ArrayList<>();
        flows.forEach((member, own) -> {
            if (!own.isEmpty()) {
                List<PeriodSettlement> slots = new ArrayList<>();
                whole.slots().forEach(slot -> slots.add(unpaid(member, slot, own.remove())));
                settled.add(new MarketRecord.Settled(unpaid(member, whole.hour()), slots, List.of(), Set.of()));
            }
        });
        return settled;
    }

    private static Settlement unpaid(String member, Settlement hour) {
        return new Settlement(
                member,
                new Award(hour.award().hour(), 0, Award.Basis.OFFER),
                0,
                hour.regulationUsdPerMw(),
                hour.energyUsdPerMwh(),
                0,
                0,
                OptionalDouble.empty());
    }

    private static PeriodSettlement unpaid(String member, PeriodSettlement slot, Flows flows) {
        return new PeriodSettlement(
                member,
                slot.startMicros(),
                slot.endMicros(),
                Reserve.NONE,
                Award.Basis.OFFER,
                0,
                slot.prices(),
                slot.energyUsdPerMwh(),
                Revenue.ZERO,
                0,
                new Flows(0, 0, flows.chargedMwh(), flows.dischargedMwh()),
                OptionalDouble.empty(),
                Shortfall.NONE);
    }
}
