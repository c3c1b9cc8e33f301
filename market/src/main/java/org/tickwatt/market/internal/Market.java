package org.tickwatt.market.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Award;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** The ISO's slow side: publishes prices, closes the gates, and settles each hour. It only listens, so it holds nobody up. */
public final class Market implements Participant {
    private final Iso iso;
    private final TimeGrid grid;
    private final List<Link<Clearing>> subscribers;
    private final List<Account> accounts;
    /** In the order of the services. */
    private final List<Gatekeeper> gatekeepers;

    /** For each of the signal's logs, by service. */
    private final List<List<Mileage>> mileages;

    private final PriceTape energy;
    private final Optional<DayAheadDesk> dayAhead;
    private final AreaSignals signals;
    private final Bulletins bulletins;
    private final double[] responseMw;

    public Market(
            Iso iso,
            long seed,
            List<Resource> resources,
            Dispatcher.Feed feed,
            Optional<LocalCalls.Feed> localCalls,
            List<Link<Clearing>> subscribers) {
        this.iso = iso;
        this.subscribers = subscribers;
        grid = iso.grid();
        accounts =
                resources.stream().map(resource -> new Account(resource, iso)).toList();
        gatekeepers = iso.services().stream()
                .map(service -> new Gatekeeper(iso, service, seed))
                .toList();
        energy = new PriceTape(iso, PriceSeries.ENERGY, iso.energyPrice(), seed);
        dayAhead = iso.dayAhead().map(market -> new DayAheadDesk(iso, market, accounts, seed));
        signals = new AreaSignals(iso, feed, localCalls);
        mileages = signals.logs().stream()
                .map(log -> iso.services().stream().map(Mileage::new).toList())
                .toList();
        bulletins = new Bulletins(iso, gatekeepers, period -> new Price(energyUsdPerMwh(period), 0), dayAhead, signals);
        responseMw = new double[grid.stepsPerHour()];
    }

    @Override
    public void onStart(Context context) {
        signals.listen(context);
        for (Account account : accounts) {
            Resource resource = account.resource;
            context.listen(resource.offer(), (c, offers) -> account.receive(offers, c.sentMicros()));
            context.collect(resource.meter(), account.meter::file);
            context.collect(resource.registry(), account::register);
            schedulePrices(context, account, 0);
        }
        for (int i = 0; i < gatekeepers.size(); i++) {
            gatekeepers.get(i).open(context);
            scheduleGate(context, i, iso.services().get(i).firstOpenBlock(grid));
        }
        dayAhead.ifPresent(desk -> desk.start(context));
        scheduleSettlement(context, 0);
    }

    @Override
    public void close() {
        gatekeepers.forEach(Gatekeeper::close);
    }

    private double energyUsdPerMwh(int period) {
        return energy.mean(period * grid.periodMicros(), (period + 1L) * grid.periodMicros());
    }

    private void schedulePrices(Context context, Account account, int round) {
        Rounds rounds = account.resource.rounds();
        if (round >= rounds.count()) {
            return;
        }
        long solveMicros = rounds.solveMicros(round);
        context.wakeAt(Math.max(context.nowMicros(), solveMicros - rounds.pricesAdvanceMicros()), Phase.PUBLISH, c -> {
            if (account.operatesAt(rounds.startMicros(round))) {
                if (solveMicros >= 0) {
                    c.send(account.resource.prices(), bulletins.write(account, round, c.nowMicros()));
                }
                schedulePrices(c, account, round + 1);
            }
        });
    }

    private boolean isInRun(Service service, int block) {
        return service.blocks().startMicros(block) < iso.endMicros();
    }

    private void scheduleGate(Context context, int serviceIndex, int block) {
        Service service = iso.services().get(serviceIndex);
        if (isInRun(service, block)) {
            context.wakeAt(service.gateMicros(grid, block), Phase.CLEAR, c -> closeGate(c, serviceIndex, block));
        }
    }

    /** Clears all of a service's blocks that share this gate. */
    private void closeGate(Context context, int serviceIndex, int firstBlock) {
        Service service = iso.services().get(serviceIndex);
        List<ServiceAccount> members = new ArrayList<>();
        for (Account account : operating(service.blocks().startMicros(firstBlock))) {
            members.add(account.services.get(serviceIndex));
        }
        List<Block> closed = new ArrayList<>();
        int block = firstBlock;
        for (; isInRun(service, block) && service.gateMicros(grid, block) == context.nowMicros(); block++) {
            gatekeepers.get(serviceIndex).clear(context.nowMicros(), block, members, context::record);
            closed.addAll(service.blocks(block));
        }
        for (ServiceAccount member : members) {
            context.send(member.resource.awards(), member.awards(closed));
        }
        scheduleGate(context, serviceIndex, block);
    }

    private void scheduleSettlement(Context context, int hour) {
        context.wakeAt(
                (hour + 1) * Time.HOUR + iso.rules().settlementDelayMicros(), Phase.SETTLE, c -> settle(c, hour));
    }

    private void settle(Context context, int hour) {
        List<SettlingHour> byArea = settling(hour);
        SettlingHour settling = byArea.get(signals.indexOfIso());
        double awardedMw = 0;
        for (Account account : operating(settling.startMicros())) {
            MarketRecord.Settled settled =
                    account.settle(byArea.get(signals.indexOf(account.resource)), responseMw, context::record);
            for (MarketRecord.Payment payment : settled.payments()) {
                Awards.Won award = payment.award();
                awardedMw += award.basis() == Award.Basis.DISQUALIFIED
                        ? 0
                        : award.mw() * payment.product().bandShare() * grid.slotHours();
            }
            context.record(settled);
        }
        MarketRecord.Cleared cleared = cleared(settling, awardedMw);
        context.record(cleared);
        context.send(subscribers, cleared.hour());
        signals.logs().forEach(log -> log.settled(hour));
        if (hour % 24 == 0) {
            // A bulletin looks back a day of blocks, which may be a day long themselves.
            forgetBefore(settling.startMicros() - 3 * TimeGrid.DAY);
        }
        if (hour + 1 == iso.hours()
                || (!accounts.isEmpty() && operating((hour + 1) * Time.HOUR).isEmpty())) {
            // Phase DISPATCH lets subscribers hear of the last hour.
            context.wakeAt(context.nowMicros(), Phase.DISPATCH, Context::stop);
        } else {
            scheduleSettlement(context, hour + 1);
        }
    }

    private void forgetBefore(long micros) {
        energy.forgetBefore(micros);
        dayAhead.ifPresent(desk -> desk.forgetBefore(micros));
        gatekeepers.forEach(keeper -> keeper.forgetBefore(micros));
    }

    /** One for each of the signal's logs. */
    private List<SettlingHour> settling(int hour) {
        List<SettlingHour.Slot> slots = slots(hour);
        List<SettlingHour> all = new ArrayList<>();
        for (SignalLog log : signals.logs()) {
            Calls calls = log.get(hour);
            List<SettlingHour.ServiceSignal> own = new ArrayList<>();
            for (Mileage mileage : mileages.get(all.size())) {
                own.add(mileage.next(calls));
            }
            all.add(new SettlingHour(hour, calls, own, slots));
        }
        return all;
    }

    private List<SettlingHour.Slot> slots(int hour) {
        List<SettlingHour.Slot> slots = new ArrayList<>();
        for (long into = 0; into < Time.HOUR; into += grid.slotMicros()) {
            long micros = hour * Time.HOUR + into;
            List<SettlingHour.Lot> lots = new ArrayList<>();
            for (Gatekeeper keeper : gatekeepers) {
                double performanceUsd = keeper.book.performanceUsdPerMw(micros, micros + grid.slotMicros());
                for (Block block : keeper.service.blocks(keeper.service.blocks().at(micros))) {
                    double usd = keeper.cleared(block).price().usdPerMwh();
                    lots.add(new SettlingHour.Lot(
                            block,
                            new Price(usd, performanceUsd * block.product().bandShare())));
                }
            }
            slots.add(new SettlingHour.Slot(
                    grid.steps(into),
                    grid.steps(into + grid.slotMicros()),
                    lots,
                    energyUsdPerMwh(grid.period(micros)),
                    dayAhead.map(desk -> desk.lotAt(micros))));
        }
        return slots;
    }

    /** The hour's means, with up and down counted as a band. Of several services, powers add up, and the highest price counts. */
    private MarketRecord.Cleared cleared(SettlingHour hour, double awardedMw) {
        List<Product> products = iso.reserves();
        long from = hour.startMicros();
        long until = from + Time.HOUR;
        ReservePrices prices = OneReserve.prices(
                products,
                product -> new Price(
                        mean(hour, product, lot -> lot.price().usdPerMwh()),
                        mean(hour, product, lot -> lot.price().performanceUsdPerMwh())));
        double offeredMw = 0;
        OptionalDouble requiredMw = OptionalDouble.empty();
        List<Price> recorded = new ArrayList<>();
        for (Gatekeeper keeper : gatekeepers) {
            for (Product product : keeper.service.products()) {
                offeredMw += product.bandShare()
                        * mean(hour, product, lot -> keeper.cleared(lot.block()).offeredMw());
                recorded.add(new Price(
                        mean(
                                hour,
                                product,
                                lot -> keeper.book
                                        .recorded(product, lot.block().index())
                                        .usdPerMwh()),
                        0));
                Optional<Position> required = keeper.service
                        .requirement()
                        .at(hour.slots().get(0).lot(product).block().startMicros());
                if (required.isPresent()) {
                    requiredMw = OptionalDouble.of(requiredMw.orElse(0)
                            + product.bandShare() * required.get().mw(product));
                }
            }
        }
        Clearing clearing = new Clearing(
                hour.hour(),
                requiredMw,
                offeredMw,
                awardedMw,
                OneReserve.prices(products, product -> recorded.get(product.index()))
                        .capabilityUsdPerMw(),
                prices.capabilityUsdPerMw(),
                highest(gatekeepers, keeper -> keeper.book.mean(PriceSeries.PERFORMANCE, from, until)),
                highest(gatekeepers, keeper -> keeper.book.mean(PriceSeries.MILEAGE_RATIO, from, until)),
                energy.mean(from, until),
                highest(hour.signals(), signal -> signal.trace().mileage()));
        return new MarketRecord.Cleared(clearing, prices);
    }

    private static <T> double highest(List<T> services, ToDoubleFunction<T> value) {
        double highest = Double.NEGATIVE_INFINITY;
        for (T service : services) {
            highest = Math.max(highest, value.applyAsDouble(service));
        }
        return highest;
    }

    private static double mean(SettlingHour hour, Product product, ToDoubleFunction<SettlingHour.Lot> value) {
        double sum = 0;
        for (SettlingHour.Slot slot : hour.slots()) {
            sum += value.applyAsDouble(slot.lot(product));
        }
        return sum / hour.slots().size();
    }

    private List<Account> operating(long micros) {
        List<Account> operating = new ArrayList<>(accounts);
        operating.removeIf(account -> !account.operatesAt(micros));
        return operating;
    }

    /** A service's mean mileage over the hours that its rule names, the last one included, or over as many as there have been. */
    private static final class Mileage {
        private final Service service;
        private final Deque<Double> hours = new ArrayDeque<>();
        private double sum;

        Mileage(Service service) {
            this.service = service;
        }

        SettlingHour.ServiceSignal next(Calls hour) {
            SignalTrace trace = hour.signal(service.products());
            int count = service.rules().pay().mileageHours();
            if (count > 0) {
                hours.addLast(trace.mileage());
                sum += hours.getLast() - (hours.size() > count ? hours.removeFirst() : 0);
            }
            return new SettlingHour.ServiceSignal(service.products(), trace, count > 0 ? sum / hours.size() : 0);
        }
    }
}
