package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tickwatt.market.Award;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;

/** Clears each block at its gate, and remembers at what prices. */
final class Gatekeeper {
    /** The whole market in one block. */
    record Cleared(ReservePrices prices, double offeredMw) {}

    private final Iso iso;
    private final PriceBook book;
    private final NavigableMap<Integer, Cleared> cleared = new TreeMap<>();

    Gatekeeper(Iso iso, PriceBook book) {
        this.iso = iso;
        this.book = book;
    }

    /** Books each member's award, and returns them in the members' order. */
    List<Awards.BlockAward> clear(int block, List<Account> members, Consumer<MarketRecord> audit) {
        List<Account.Entry> entries =
                members.stream().map(account -> account.entry(block)).toList();
        ReservePrices recorded = book.reserve(block);
        boolean symmetric = iso.rules().symmetric();
        Optional<Reserve> required = iso.requirement().at(iso.grid().blocks().startMicros(block));
        Auction.Result up = auction(
                entries,
                Tender.BlockOffer::up,
                required.map(Reserve::upMw),
                symmetric ? recorded.bandUsdPerMw() : recorded.upUsdPerMw());
        Auction.Result down = symmetric
                ? up
                : auction(entries, Tender.BlockOffer::down, required.map(Reserve::downMw), recorded.downUsdPerMw());
        if (required.isPresent()) {
            Audit books = new Audit(members, entries, iso.grid().blocks().startMicros(block), audit);
            books.list(
                    symmetric ? MarketRecord.Direction.BAND : MarketRecord.Direction.UP,
                    up,
                    required.get().upMw(),
                    symmetric ? recorded.bandUsdPerMw() : recorded.upUsdPerMw());
            if (!symmetric) {
                books.list(MarketRecord.Direction.DOWN, down, required.get().downMw(), recorded.downUsdPerMw());
            }
        }
        ReservePrices clearing = prices(up.priceUsdPerMw(), down.priceUsdPerMw(), recorded);

        List<Awards.BlockAward> awards = new ArrayList<>();
        double offeredMw = 0;
        for (int i = 0; i < members.size(); i++) {
            Account.Entry entry = entries.get(i);
            Reserve offered = entry.total(symmetric);
            boolean tested = entry.basis() == Award.Basis.DISQUALIFIED;
            offeredMw += tested ? 0 : offered.bandMw();
            Reserve won = tested
                    ? offered
                    : new Reserve(up.awardsMw().get(i), down.awardsMw().get(i));
            Awards.BlockAward award = new Awards.BlockAward(block, won, entry.basis());
            members.get(i)
                    .award(
                            award,
                            iso.rules().paysAsBid()
                                    ? prices(
                                            up.askedUsdPerMw().get(i),
                                            down.askedUsdPerMw().get(i),
                                            recorded)
                                    : clearing);
            awards.add(award);
        }
        cleared.put(block, new Cleared(clearing, offeredMw));
        return awards;
    }

    /** Records each step that took part in one block's auctions. */
    private record Audit(
            List<Account> members, List<Account.Entry> entries, long blockMicros, Consumer<MarketRecord> records) {
        void list(MarketRecord.Direction direction, Auction.Result result, double requiredMw, double recordedUsdPerMw) {
            for (int i = 0; i < entries.size(); i++) {
                Account.Entry entry = entries.get(i);
                List<Offer.Step> steps = direction == MarketRecord.Direction.DOWN
                        ? entry.offer().down()
                        : entry.offer().up();
                for (int k = 0; k < steps.size() && entry.basis() != Award.Basis.DISQUALIFIED; k++) {
                    double rank = Auction.rank(steps.get(k), entry.historicScore());
                    records.accept(new MarketRecord.Bid(
                            members.get(i).resource.name(),
                            blockMicros,
                            direction,
                            k + 1,
                            steps.get(k),
                            entry.historicScore(),
                            rank,
                            result.wonMw(steps.get(k), rank),
                            requiredMw,
                            recordedUsdPerMw,
                            result.priceUsdPerMw()));
                }
            }
        }
    }

    private static Auction.Result auction(
            List<Account.Entry> entries,
            Function<Tender.BlockOffer, List<Offer.Step>> side,
            Optional<Double> requiredMw,
            double recordedUsdPerMw) {
        List<Auction.Bid> bids = entries.stream()
                .map(entry -> new Auction.Bid(
                        entry.basis() == Award.Basis.DISQUALIFIED ? List.of() : side.apply(entry.offer()),
                        entry.historicScore()))
                .toList();
        return Auction.clear(bids, requiredMw.map(OptionalDouble::of).orElse(OptionalDouble.empty()), recordedUsdPerMw);
    }

    private ReservePrices prices(double upUsdPerMw, double downUsdPerMw, ReservePrices recorded) {
        return iso.rules().symmetric()
                ? new ReservePrices(upUsdPerMw, 0, 0, recorded.performanceUsdPerMw())
                : new ReservePrices(0, upUsdPerMw, downUsdPerMw, recorded.performanceUsdPerMw());
    }

    /** A block whose gate closed before the run began was supplied by the rest of the market. */
    Cleared cleared(int block) {
        Cleared result = cleared.get(block);
        return result != null ? result : new Cleared(book.reserve(block), 0);
    }

    void forgetBefore(long micros) {
        cleared.headMap(iso.grid().blocks().at(micros)).clear();
    }
}
