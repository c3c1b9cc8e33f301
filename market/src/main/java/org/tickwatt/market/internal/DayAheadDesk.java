package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Phase;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Price;

/** Closes the day-ahead gates. The rest of the market takes any position at the recorded price. */
final class DayAheadDesk {
    final DayAhead market;
    private final Iso iso;
    private final List<Account> accounts;
    private final PriceTape prices;

    DayAheadDesk(Iso iso, DayAhead market, List<Account> accounts, long seed) {
        this.iso = iso;
        this.market = market;
        this.accounts = accounts;
        prices = new PriceTape(iso, PriceSeries.DAY_AHEAD, market.price(), seed);
    }

    void start(Context context) {
        scheduleGate(context, market.closedBefore(iso.grid(), 0));
    }

    private void scheduleGate(Context context, int first) {
        if (market.periods().startMicros(first) < iso.endMicros()) {
            context.wakeAt(market.gateMicros(iso.grid(), first), Phase.CLEAR, c -> closeGate(c, first));
        }
    }

    private void closeGate(Context context, int first) {
        int end = market.closedBefore(iso.grid(), context.nowMicros() + 1);
        List<Block> closed = new ArrayList<>();
        for (int index = first; index < Math.min(end, market.periods().begun(iso.endMicros())); index++) {
            closed.add(market.block(index));
        }
        for (Account account : accounts) {
            if (account.operatesAt(market.periods().startMicros(first))) {
                context.send(account.resource.awards(), new Awards(List.of(), account.dayAhead.book(closed)));
            }
        }
        scheduleGate(context, end);
    }

    /** The mean over a period. */
    double usdPerMwh(int index) {
        Block block = market.block(index);
        return prices.mean(block.startMicros(), Math.min(iso.dataMicros(), block.endMicros()));
    }

    SettlingHour.Lot lotAt(long micros) {
        int index = market.periods().at(micros);
        return new SettlingHour.Lot(market.block(index), new Price(usdPerMwh(index), 0));
    }

    /** How many periods' prices are public: those whose gates have closed. */
    int published(long nowMicros) {
        return Math.min(
                market.closedBefore(iso.grid(), nowMicros), market.periods().begun(iso.dataMicros()));
    }

    void forgetBefore(long micros) {
        prices.forgetBefore(micros);
    }
}
