package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Award;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.Offer;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.Prices;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.SignalHour;

/** The ISO's hourly side: publishes prices, closes the gate, and settles. It only listens, so it holds nobody up. */
public final class Market implements Participant {
    private static final int PAST_HOURS = 24;

    private record Cleared(double priceUsdPerMw, double offeredMw) {}

    private final Iso iso;
    private final Dispatcher.Feed feed;
    private final List<Link<Clearing>> subscribers;
    private final List<Account> accounts;
    private final PriceBook book;
    private final SignalLog signal = new SignalLog();
    private final Map<Integer, Cleared> cleared = new HashMap<>();
    private final double[] response = new double[SignalHour.STEPS];

    public Market(
            Iso iso, long seed, List<Resource> resources, Dispatcher.Feed feed, List<Link<Clearing>> subscribers) {
        this.iso = iso;
        this.feed = feed;
        this.subscribers = subscribers;
        int openHours = 1 + Span.hoursBegun(iso.rules().settlementDelayMicros());
        accounts = resources.stream()
                .map(resource -> new Account(resource, iso.rules().pay(), openHours))
                .toList();
        book = new PriceBook(
                open(iso, seed, PriceKind.REGULATION),
                open(iso, seed, PriceKind.PERFORMANCE),
                open(iso, seed, PriceKind.MILEAGE_RATIO),
                open(iso, seed, PriceKind.ENERGY));
    }

    /** Opens the source at its first use, so that its failure is reported as the market's. */
    private static DoubleSupplier open(Iso iso, long seed, PriceKind kind) {
        List<DoubleSupplier> opened = new ArrayList<>(1);
        return () -> {
            if (opened.isEmpty()) {
                opened.add(Objects.requireNonNull(iso.prices().get(kind))
                        .open(iso.start(), RandomStream.of(seed, "price", kind.name())));
            }
            return opened.get(0).getAsDouble();
        };
    }

    @Override
    public void onStart(Context context) {
        context.listen(feed.hours(), (c, hour) -> signal.add(hour));
        context.listen(feed.values(), (c, value) -> signal.add(value.value()));
        for (Account account : accounts) {
            Resource resource = account.resource;
            context.listen(resource.offers(), (c, offer) -> account.receive(offer, c.sentMicros()));
            context.collect(resource.meter(), account.meter::file);
            context.listen(resource.registry(), (c, end) -> account.retireBefore((int) (c.nowMicros() / Time.HOUR)));
            schedulePrices(context, account, 0);
        }
        scheduleGate(context, Span.hoursBegun(iso.rules().gateMicros()));
        scheduleSettlement(context, 0);
    }

    private void schedulePrices(Context context, Account account, int hour) {
        if (hour >= iso.hours()) {
            return;
        }
        Resource resource = account.resource;
        long solveMicros = resource.terms().inHour(hour).solveMicros(hour);
        long sendMicros = Math.max(context.nowMicros(), solveMicros - resource.pricesAdvanceMicros());
        context.wakeAt(sendMicros, Phase.PUBLISH, c -> {
            if (account.operatesIn(hour)) {
                if (solveMicros >= 0) {
                    c.send(resource.prices(), prices(resource.terms().inHour(hour), hour, c.nowMicros()));
                }
                schedulePrices(c, account, hour + 1);
            }
        });
    }

    private Prices prices(Resource.Terms terms, int hour, long nowMicros) {
        int horizon = Math.min(terms.horizonHours(), iso.dataHours() - hour);
        int begun = Span.hoursBegun(nowMicros);
        List<HourPrices> past = new ArrayList<>();
        for (int h = Math.max(0, begun - PAST_HOURS); h < begun; h++) {
            past.add(hourPrices(h, cleared(h).priceUsdPerMw()));
        }
        List<HourPrices> future = new ArrayList<>();
        for (int h = hour; terms.foreseesPrices() && h < hour + horizon; h++) {
            future.add(hourPrices(h, book.get(h).regulationUsdPerMw()));
        }
        long knownSteps = terms.foreseesSignal()
                ? (long) (hour + horizon) * SignalHour.STEPS
                : (nowMicros + SignalHour.STEP_MICROS - 1) / SignalHour.STEP_MICROS;
        return new Prices(
                hour,
                horizon,
                book.get(hour).energyUsdPerMwh(),
                List.copyOf(past),
                begun,
                List.copyOf(future),
                signal.until(knownSteps),
                signal.firstHour(),
                knownSteps);
    }

    private HourPrices hourPrices(int hour, double capabilityUsdPerMw) {
        PriceBook.Hour prices = book.get(hour);
        return new HourPrices(iso.rules().pay().fullPayUsdPerMw(capabilityUsdPerMw, prices), prices.energyUsdPerMwh());
    }

    /** An hour whose gate closed before the run began was supplied by the rest of the market. */
    private Cleared cleared(int hour) {
        Cleared result = cleared.get(hour);
        return result != null ? result : new Cleared(book.get(hour).regulationUsdPerMw(), 0);
    }

    private void scheduleGate(Context context, int hour) {
        if (hour < iso.hours()) {
            context.wakeAt(hour * Time.HOUR - iso.rules().gateMicros(), Phase.CLEAR, c -> closeGate(c, hour));
        }
    }

    private void closeGate(Context context, int hour) {
        List<Account> members = operating(hour);
        List<Award.Basis> bases = new ArrayList<>();
        List<Auction.Bid> bids = new ArrayList<>();
        double offeredMw = 0;
        for (Account account : members) {
            Award.Basis basis = account.basis(hour, iso.rules().late() == MarketRules.Late.REPEAT_LAST);
            Auction.Bid bid = account.bid(hour, basis);
            bases.add(basis);
            bids.add(bid);
            offeredMw += new Offer(hour, bid.steps()).totalMw();
        }
        Auction.Result result = Auction.clear(
                bids, iso.requirementMw().inHour(hour), book.get(hour).regulationUsdPerMw());
        cleared.put(hour, new Cleared(result.priceUsdPerMw(), offeredMw));
        for (int i = 0; i < members.size(); i++) {
            Award award = new Award(hour, result.awardsMw().get(i), bases.get(i));
            members.get(i).award(award);
            context.send(members.get(i).resource.awards(), award);
        }
        scheduleGate(context, hour + 1);
    }

    private void scheduleSettlement(Context context, int hour) {
        long due = (hour + 1) * Time.HOUR + iso.rules().settlementDelayMicros();
        context.wakeAt(due, Phase.SETTLE, c -> settle(c, hour));
    }

    private void settle(Context context, int hour) {
        PriceBook.Hour prices = book.get(hour);
        Cleared result = cleared(hour);
        double awardedMw = 0;
        for (Account account : operating(hour)) {
            Settlement settlement =
                    account.settle(hour, signal.get(hour), prices, result.priceUsdPerMw(), response, context::record);
            awardedMw += settlement.award().bandMw();
            context.record(settlement);
        }
        Clearing clearing = new Clearing(
                hour,
                iso.requirementMw().inHour(hour),
                result.offeredMw(),
                awardedMw,
                prices.regulationUsdPerMw(),
                result.priceUsdPerMw(),
                prices.performanceUsdPerMw(),
                prices.mileageRatio(),
                prices.energyUsdPerMwh(),
                signal.get(hour).mileage());
        context.record(clearing);
        context.send(subscribers, clearing);
        signal.settled(hour);
        book.forgetBefore(hour - PAST_HOURS);
        cleared.remove(hour - PAST_HOURS);
        if (hour + 1 == iso.hours()
                || (!accounts.isEmpty() && operating(hour + 1).isEmpty())) {
            // Phase DISPATCH lets subscribers hear of the last hour.
            context.wakeAt(context.nowMicros(), Phase.DISPATCH, Context::stop);
        } else {
            scheduleSettlement(context, hour + 1);
        }
    }

    private List<Account> operating(int hour) {
        return accounts.stream().filter(account -> account.operatesIn(hour)).toList();
    }
}
