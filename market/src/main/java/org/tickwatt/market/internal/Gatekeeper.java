package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.tickwatt.actors.Context;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.ClearingRule;
import org.tickwatt.market.protocol.ClearingSource;
import org.tickwatt.market.protocol.OrderBook;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** Clears one service's blocks at their gates, and remembers at what prices. */
final class Gatekeeper {
    /** The whole market in one block. */
    record Cleared(Price price, double offeredMw) {}

    final Service service;
    final PriceBook book;
    private final Map<Block, Cleared> cleared = new HashMap<>();
    /** More than one only if events change it. */
    private final Map<ClearingSource, ClearingRule> rules = new ConcurrentHashMap<>();

    Gatekeeper(Iso iso, Service service, long seed) {
        this.service = service;
        book = new PriceBook(iso, service, seed);
    }

    void open(Context context) {
        String purpose = "clearing " + service.products().get(0).name();
        service.clearing()
                .values()
                .forEach(source -> rules.computeIfAbsent(source, key -> key.open(context.random(purpose))));
    }

    void close() {
        rules.values().forEach(ClearingRule::close);
    }

    /** Clears each product, and books each member's awards. */
    void clear(long nowMicros, int index, List<ServiceAccount> members, Consumer<MarketRecord> audit) {
        List<ServiceAccount.Entry> entries = new ArrayList<>();
        for (ServiceAccount member : members) {
            entries.add(member.entry(index));
        }
        for (Block block : service.blocks(index)) {
            clear(nowMicros, block, members, entries, audit);
        }
    }

    private void clear(
            long nowMicros,
            Block block,
            List<ServiceAccount> members,
            List<ServiceAccount.Entry> entries,
            Consumer<MarketRecord> audit) {
        Product product = block.product();
        Price recorded = book.recorded(product, block.index());
        Optional<Position> required = service.requirement().at(block.startMicros());
        OptionalDouble requiredMw =
                required.isPresent() ? OptionalDouble.of(required.get().mw(product)) : OptionalDouble.empty();
        List<OrderBook.Step> steps = new ArrayList<>();
        for (int i = 0; i < members.size(); i++) {
            String name = members.get(i).resource.name();
            ServiceAccount.Entry entry = entries.get(i);
            entry.bids(product)
                    .forEach(step ->
                            steps.add(new OrderBook.Step(name, step.mw(), step.usdPerMw(), entry.historicScore())));
        }
        OrderBook orders = new OrderBook(nowMicros, block, requiredMw, recorded.usdPerMwh(), steps);
        ClearingRule rule = Objects.requireNonNull(rules.get(service.clearing().at(block.startMicros())));
        ClearedBook result = new ClearedBook(orders, rule.clear(orders));
        double offeredMw = 0;
        int from = 0;
        for (int i = 0; i < members.size(); i++) {
            ServiceAccount.Entry entry = entries.get(i);
            int until = from + entry.bids(product).size();
            ClearedBook.Share won = result.share(from, until);
            double ownMw = new Offer(0, entry.steps(product)).totalMw();
            double awardMw = entry.isTest() ? ownMw : won.mw();
            offeredMw += entry.isTest() ? 0 : ownMw;
            members.get(i)
                    .award(
                            new Awards.Won(block, awardMw, entry.basis()),
                            service.rules().paysAsBid() ? won.askedUsdPerMw() : result.usdPerMw());
            members.get(i).trackRecord.cleared(block, result.usdPerMw(), ownMw, awardMw);
            result.audit(from, until, audit);
            from = until;
        }
        cleared.put(block, new Cleared(new Price(result.usdPerMw(), recorded.performanceUsdPerMwh()), offeredMw));
    }

    /** A block whose gate closed before the run began was supplied by the rest of the market. */
    Cleared cleared(Block block) {
        Cleared result = cleared.get(block);
        return result != null ? result : new Cleared(book.recorded(block.product(), block.index()), 0);
    }

    void forgetBefore(long micros) {
        book.forgetBefore(micros);
        cleared.keySet().removeIf(block -> block.endMicros() <= micros);
    }
}
