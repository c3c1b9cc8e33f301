package org.tickwatt.controllers;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.actors.Time;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Product;

/** An outlook and a schedule as views of a horizon and a commitment. A block of theirs is a lot for each product. */
final class OneReserveViews {
    private OneReserveViews() {}

    record SchedulerAsStrategy(Scheduler scheduler) implements Strategy {
        @Override
        public void hear(Bulletin bulletin) {
            scheduler.hear(bulletin);
        }

        @Override
        public Commitment plan(Horizon horizon) {
            return commitment(
                    Objects.requireNonNull(scheduler.plan(outlook(horizon)), "the controller returned no plan"),
                    horizon);
        }

        @Override
        public Optional<Commitment> replan(Horizon horizon) {
            return scheduler.replan(outlook(horizon)).map(schedule -> commitment(schedule, horizon));
        }

        @Override
        public void close() {
            scheduler.close();
        }
    }

    record StrategyAsScheduler(Strategy strategy) implements Scheduler {
        @Override
        public void hear(Bulletin bulletin) {
            strategy.hear(bulletin);
        }

        @Override
        public Schedule plan(Outlook outlook) {
            return schedule(strategy.plan(horizon(outlook)), outlook);
        }

        @Override
        public Optional<Schedule> replan(Outlook outlook) {
            return strategy.replan(horizon(outlook)).map(commitment -> schedule(commitment, outlook));
        }

        @Override
        public void close() {
            strategy.close();
        }
    }

    static Outlook outlook(Horizon horizon) {
        MarketTerms terms = OneReserve.terms(horizon.market())
                .orElseThrow(() -> new IllegalStateException(
                        "a Scheduler cannot offer by service, as a Strategy can, and so needs "
                                + OneReserve.need(horizon.market())));
        List<Product> reserves = horizon.market().reserves();
        List<Outlook.Block> blocks = new ArrayList<>();
        for (int first = 0; first < horizon.lots().size(); first += reserves.size()) {
            List<Horizon.Lot> lots = horizon.lots().subList(first, first + reserves.size());
            blocks.add(new Outlook.Block(
                    OneReserve.prices(
                            reserves, product -> lots.get(product.index()).price()),
                    lots.get(0).standing(),
                    OneReserve.reserve(
                            reserves, product -> lots.get(product.index()).fixedMw())));
        }
        return new Outlook(
                horizon.startMicros(),
                horizon.state(),
                horizon.celsius(),
                terms,
                horizon.slots().stream()
                        .map(slot -> new Outlook.Slot(
                                slot.lots().get(0) / reserves.size(),
                                slot.period(),
                                slot.calls().signal(reserves),
                                slot.energyUsdPerMwh()))
                        .toList(),
                blocks,
                horizon.dueSlots(),
                horizon.days(),
                horizon.samples().stream()
                        .map(sample -> sample.signal(reserves))
                        .toList(),
                horizon.latest());
    }

    /** An outlook does not tell its blocks' numbers or their reach beyond it, so they count from its own start. */
    static Horizon horizon(Outlook outlook) {
        MarketDesign market = MarketDesign.of(outlook.terms());
        List<Product> reserves = market.reserves();
        long slotMicros = Math.round(outlook.slotHours() * Time.HOUR);
        List<Horizon.Lot> lots = new ArrayList<>();
        List<Horizon.Slot> slots = new ArrayList<>();
        for (int from = 0, until = 1; from < outlook.slots().size(); from = until++) {
            int index = outlook.slots().get(from).block();
            while (until < outlook.slots().size() && outlook.slots().get(until).block() == index) {
                until++;
            }
            Outlook.Block block = outlook.blocks().get(index);
            List<Integer> own = IntStream.range(lots.size(), lots.size() + reserves.size())
                    .boxed()
                    .toList();
            for (Product product : reserves) {
                lots.add(new Horizon.Lot(
                        new Block(
                                product,
                                index,
                                outlook.startMicros() + from * slotMicros,
                                outlook.startMicros() + until * slotMicros),
                        from,
                        until,
                        OneReserve.price(block.prices(), product),
                        block.standing(),
                        OneReserve.mw(block.reserve(Reserve.NONE), product)));
            }
            for (Outlook.Slot slot : outlook.slots().subList(from, until)) {
                slots.add(new Horizon.Slot(
                        own, slot.period(), Calls.of(reserves, product -> slot.signal()), slot.energyUsdPerMwh()));
            }
        }
        return new Horizon(
                outlook.startMicros(),
                outlook.state(),
                outlook.celsius(),
                0,
                market,
                slots,
                lots,
                List.of(),
                outlook.dueSlots(),
                outlook.days(),
                outlook.samples().stream()
                        .map(sample -> Calls.of(reserves, product -> sample))
                        .toList(),
                outlook.latest(),
                Optional.empty());
    }

    static Commitment commitment(Schedule schedule, Horizon horizon) {
        List<Commitment.Bid> bids = new ArrayList<>();
        for (Schedule.BlockPlan plan : schedule.blocks()) {
            Reserve reserve = plan.reserve();
            for (Product product : horizon.market().reserves()) {
                if (product.direction() == Product.Direction.BOTH && reserve.upMw() != reserve.downMw()) {
                    throw new IllegalStateException("this market has one band, so it takes no " + reserve);
                }
                List<Offer.Step> curve = product.serves(Product.Direction.UP) ? plan.upCurve() : plan.downCurve();
                bids.add(new Commitment.Bid(OneReserve.mw(reserve, product), curve, plan.status()));
            }
        }
        return new Commitment(bids, schedule.baselines());
    }

    private static Schedule schedule(Commitment commitment, Outlook outlook) {
        int count = outlook.terms().symmetric() ? 1 : 2;
        List<Schedule.BlockPlan> blocks = new ArrayList<>();
        for (int first = 0; first + count <= commitment.bids().size(); first += count) {
            Commitment.Bid up = commitment.bids().get(first);
            Commitment.Bid down = commitment.bids().get(first + count - 1);
            blocks.add(new Schedule.BlockPlan(
                    new Reserve(up.mw(), down.mw()), up.curve(), count == 1 ? List.of() : down.curve(), up.status()));
        }
        return new Schedule(blocks, commitment.baselines());
    }
}
