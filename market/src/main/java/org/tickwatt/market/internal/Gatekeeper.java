package org.tickwatt.market.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** Clears one service's blocks at their gates, and remembers at what prices. */
final class Gatekeeper {
    /** The whole market in one block. */
    record Cleared(Price price, double offeredMw) {}

    final Service service;
    final PriceBook book;
    private final Map<Block, Cleared> cleared = new HashMap<>();

    Gatekeeper(Iso iso, Service service, long seed) {
        this.service = service;
        book = new PriceBook(iso, service, seed);
    }

    /** Holds an auction for each product, and books each member's awards. */
    void clear(int index, List<ServiceAccount> members, Consumer<MarketRecord> audit) {
        List<ServiceAccount.Entry> entries =
                members.stream().map(account -> account.entry(index)).toList();
        for (Block block : service.blocks(index)) {
            clear(block, members, entries, audit);
        }
    }

    private void clear(
            Block block,
            List<ServiceAccount> members,
            List<ServiceAccount.Entry> entries,
            Consumer<MarketRecord> audit) {
        Product product = block.product();
        Price recorded = book.recorded(product, block.index());
        OptionalDouble requiredMw = service.requirement().at(block.startMicros()).stream()
                .mapToDouble(required -> required.mw(product))
                .findAny();
        List<Auction.Bid> bids = entries.stream()
                .map(entry -> new Auction.Bid(entry.isTest() ? List.of() : entry.steps(product), entry.historicScore()))
                .toList();
        Auction.Result result = Auction.clear(bids, requiredMw, recorded.usdPerMwh());
        double offeredMw = 0;
        for (int i = 0; i < members.size(); i++) {
            ServiceAccount.Entry entry = entries.get(i);
            double ownMw = new Offer(0, entry.steps(product)).totalMw();
            offeredMw += entry.isTest() ? 0 : ownMw;
            members.get(i)
                    .award(
                            new Awards.Won(
                                    block,
                                    entry.isTest() ? ownMw : result.awardsMw().get(i),
                                    entry.basis()),
                            service.rules().paysAsBid() ? result.askedUsdPerMw().get(i) : result.priceUsdPerMw());
            List<Offer.Step> steps = bids.get(i).steps();
            for (int k = 0; k < steps.size() && requiredMw.isPresent(); k++) {
                double rank = Auction.rank(steps.get(k), entry.historicScore());
                audit.accept(new MarketRecord.Bid(
                        members.get(i).resource.name(),
                        block,
                        k + 1,
                        steps.get(k),
                        entry.historicScore(),
                        rank,
                        result.wonMw(steps.get(k), rank),
                        requiredMw.getAsDouble(),
                        recorded.usdPerMwh(),
                        result.priceUsdPerMw()));
            }
        }
        cleared.put(block, new Cleared(new Price(result.priceUsdPerMw(), recorded.performanceUsdPerMwh()), offeredMw));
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
