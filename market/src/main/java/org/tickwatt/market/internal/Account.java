package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tickwatt.market.Award;
import org.tickwatt.market.Flows;
import org.tickwatt.market.Offer;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.Revenue;
import org.tickwatt.market.Settlement;

/** The ISO's books for one resource: its offers, awards, readings and scores. */
final class Account {
    /** What there is to clear when a gate closes. */
    record Entry(Award.Basis basis, Tender.BlockOffer offer, double historicScore) {
        Reserve total(boolean symmetric) {
            double upMw = new Offer(0, offer.up()).totalMw();
            return new Reserve(upMw, symmetric ? upMw : new Offer(0, offer.down()).totalMw());
        }
    }

    private record Received(Tender.BlockOffer offer, long sentMicros) {}

    private record Won(Awards.BlockAward award, ReservePrices prices) {}

    final Resource resource;
    final MeterLog meter;

    private final MarketRules rules;
    private final TimeGrid grid;
    private final Standing standing;
    private final Examiner examiner;
    private final BackingCheck backing;
    private final NavigableMap<Integer, Received> offers = new TreeMap<>();
    private final NavigableMap<Integer, Won> awards = new TreeMap<>();
    private long endMicros = Long.MAX_VALUE;
    private double largestBandMw;

    Account(Resource resource, Iso iso) {
        this.resource = resource;
        rules = iso.rules();
        grid = iso.grid();
        meter = new MeterLog(grid, 1 + Span.hoursBegun(rules.settlementDelayMicros()));
        standing = new Standing(rules.pay());
        examiner = new Examiner(rules.pay(), grid, standing);
        backing = new BackingCheck(rules, grid);
    }

    void receive(Tender tender, long sentMicros) {
        for (Tender.BlockOffer offer : tender.offers()) {
            offers.merge(
                    offer.block(),
                    new Received(offer, sentMicros),
                    (old, fresh) -> fresh.sentMicros >= old.sentMicros ? fresh : old);
        }
    }

    void register(Registry fact, long nowMicros) {
        if (fact instanceof Registry.Metered metered) {
            meter.file(metered);
        } else {
            endMicros = nowMicros;
        }
    }

    double historicScore() {
        return standing.historicScore();
    }

    boolean operatesAt(long micros) {
        return micros < endMicros;
    }

    Entry entry(int block) {
        Map.Entry<Integer, Received> latest = offers.floorEntry(block);
        Award.Basis basis;
        boolean counts;
        if (standing.isBarred()) {
            basis = Award.Basis.DISQUALIFIED;
            counts = offers.containsKey(block) && rules.pay().requalification().isPresent();
        } else {
            boolean repeats = rules.late() == MarketRules.Late.REPEAT_LAST && latest != null;
            basis = offers.containsKey(block)
                    ? Award.Basis.OFFER
                    : !resource.mustOffer(block)
                            ? Award.Basis.NO_OFFER
                            : repeats ? Award.Basis.LAST_OFFER : Award.Basis.LATE;
            counts = basis == Award.Basis.OFFER || basis == Award.Basis.LAST_OFFER;
        }
        if (latest != null) {
            offers.headMap(latest.getKey()).clear();
        }
        return new Entry(
                basis,
                latest != null && counts
                        ? latest.getValue().offer()
                        : new Tender.BlockOffer(block, List.of(), List.of()),
                standing.historicScore());
    }

    void award(Awards.BlockAward award, ReservePrices prices) {
        awards.put(award.block(), new Won(award, prices));
    }

    /** The {@code responseMw} is scratch space for an hour of readings. */
    MarketRecord.Settled settle(SettlingHour hour, double[] responseMw, Consumer<MarketRecord> samples) {
        List<Registry.Metered> metered = meter.close(responseMw);
        List<SettlingHour.Slot> slots = hour.slots();
        awards.headMap(slots.get(0).block()).clear();

        Examiner.Marks marks = new Examiner.Marks();
        for (int first = 0, last = 0; first < slots.size(); first = ++last) {
            while (last + 1 < slots.size()
                    && slots.get(last + 1).block() == slots.get(first).block()) {
                last++;
            }
            examiner.examine(
                    won(slots.get(first)).award(),
                    hour,
                    slots.get(first).fromStep(),
                    slots.get(last).untilStep(),
                    responseMw,
                    marks);
        }
        List<PeriodSettlement> settled = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            settled.add(settle(hour, slots.get(i), metered.get(i), marks));
        }
        Settlement whole =
                whole(hour.hour(), settled, marks.over(0, responseMw.length).score());
        if (resource.keepsSample() && whole.award().bandMw() > largestBandMw) {
            largestBandMw = whole.award().bandMw();
            samples.accept(sample(hour, settled, responseMw));
        }
        return new MarketRecord.Settled(whole, List.copyOf(settled));
    }

    /** A block whose gate closed before the run began has no award on the books. */
    private Won won(SettlingHour.Slot slot) {
        return awards.computeIfAbsent(
                slot.block(),
                block -> new Won(
                        new Awards.BlockAward(
                                block,
                                Reserve.NONE,
                                resource.mustOffer(block) ? Award.Basis.LATE : Award.Basis.NO_OFFER),
                        slot.clearing()));
    }

    private PeriodSettlement settle(
            SettlingHour hour, SettlingHour.Slot slot, Registry.Metered metered, Examiner.Marks marks) {
        Won won = won(slot);
        Reserve reserve = won.award().reserve();
        Examiner.Grade grade = marks.over(slot.fromStep(), slot.untilStep());
        BackingCheck.Finding backed =
                backing.check(won.award(), metered, hour.signal(), slot.fromStep(), slot.untilStep());
        ReservePrices prices = new ReservePrices(
                won.prices().bandUsdPerMw(),
                won.prices().upUsdPerMw(),
                won.prices().downUsdPerMw(),
                slot.performanceUsdPerMw() * grade.mileageFactor());
        double paidHours = grade.paidShare() * backed.paidShare() * grid.slotHours();
        Reserve paidMwh = new Reserve(reserve.upMw() * paidHours, reserve.downMw() * paidHours);

        Flows flows = metered.flows();
        if (rules.energy().pricesActivation()) {
            flows = new Flows(
                    Math.max(0, metered.netMwh()),
                    Math.max(0, -metered.netMwh()),
                    flows.chargedMwh(),
                    flows.dischargedMwh());
        }
        Revenue revenue = new Revenue(
                prices.usdPerHour(paidMwh),
                paidMwh.upMw() * prices.upUsdPerMw(),
                paidMwh.downMw() * prices.downUsdPerMw(),
                paidMwh.bandMw() * prices.performanceUsdPerMw(),
                flows.soldMwh() * slot.energyUsdPerMwh());
        return new PeriodSettlement(
                resource.name(),
                metered.startMicros(),
                metered.startMicros() + grid.slotMicros(),
                reserve,
                won.award().basis(),
                metered.baselineMw(),
                prices,
                slot.energyUsdPerMwh(),
                revenue,
                flows.purchasedMwh() * slot.energyUsdPerMwh(),
                flows,
                grade.score(),
                backed.shortfall());
    }

    /** Means of the powers and prices, and sums of the money. Any slot without a timely offer marks the hour. */
    private Settlement whole(int hour, List<PeriodSettlement> slots, OptionalDouble score) {
        Award.Basis basis = Award.Basis.OFFER;
        double bandMw = 0;
        double purchasedMwh = 0;
        double regulationUsd = 0;
        double energyUsd = 0;
        double revenueUsd = 0;
        double costUsd = 0;
        for (PeriodSettlement slot : slots) {
            basis = basis == Award.Basis.OFFER ? slot.basis() : basis;
            bandMw += slot.award().bandMw();
            purchasedMwh += slot.flows().purchasedMwh();
            regulationUsd += slot.prices().capabilityUsdPerMw();
            energyUsd += slot.energyUsdPerMwh();
            revenueUsd += slot.revenue().totalUsd();
            costUsd += slot.costUsd();
        }
        int count = slots.size();
        return new Settlement(
                resource.name(),
                new Award(hour, bandMw / count, basis),
                purchasedMwh,
                regulationUsd / count,
                energyUsd / count,
                revenueUsd,
                costUsd,
                score);
    }

    private MarketRecord.Response sample(SettlingHour hour, List<PeriodSettlement> slots, double[] responseMw) {
        int perSlot = grid.steps(grid.slotMicros());
        return new MarketRecord.Response(
                resource.name(),
                hour.hour(),
                IntStream.range(0, responseMw.length)
                        .mapToObj(step -> slots.get(step / perSlot)
                                .award()
                                .chargeMw(hour.signal().get(step)))
                        .toList(),
                Arrays.stream(responseMw).boxed().toList());
    }
}
