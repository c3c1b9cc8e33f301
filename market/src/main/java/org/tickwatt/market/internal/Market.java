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
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;

/** The ISO's slow side: publishes prices, closes the gates, and settles each hour. It only listens, so it holds nobody up. */
public final class Market implements Participant {
    private final Iso iso;
    private final TimeGrid grid;
    private final Dispatcher.Feed feed;
    private final List<Link<Clearing>> subscribers;
    private final List<Account> accounts;
    private final PriceBook book;
    private final Gatekeeper gatekeeper;
    private final SignalLog signal;
    private final Excerpts<Double> publishedEnergy;
    private final Excerpts<Double> foreseenEnergy;
    private final Excerpts<ReservePrices> clearedReserve;
    private final Excerpts<ReservePrices> foreseenReserve;
    private final Deque<Double> mileages = new ArrayDeque<>();
    private final double[] responseMw;
    private double mileageSum;

    public Market(
            Iso iso, long seed, List<Resource> resources, Dispatcher.Feed feed, List<Link<Clearing>> subscribers) {
        this.iso = iso;
        this.feed = feed;
        this.subscribers = subscribers;
        grid = iso.grid();
        accounts =
                resources.stream().map(resource -> new Account(resource, iso)).toList();
        book = new PriceBook(iso, seed);
        gatekeeper = new Gatekeeper(iso, book);
        signal = new SignalLog(grid);
        publishedEnergy = new Excerpts<>(book::energyUsdPerMwh);
        foreseenEnergy = new Excerpts<>(book::energyUsdPerMwh);
        clearedReserve = new Excerpts<>(block -> gatekeeper.cleared(block).prices());
        foreseenReserve = new Excerpts<>(book::reserve);
        responseMw = new double[grid.stepsPerHour()];
    }

    @Override
    public void onStart(Context context) {
        context.listen(feed.hours(), (c, hour) -> signal.add(hour));
        context.listen(feed.values(), (c, value) -> signal.add(value.value()));
        for (Account account : accounts) {
            Resource resource = account.resource;
            resource.counter().listen(context, account::receive);
            context.collect(resource.meter(), account.meter::file);
            context.collect(resource.registry(), account::register);
            schedulePrices(context, account, 0);
        }
        scheduleGate(context, iso.rules().gate().firstOpenBlock(grid));
        scheduleSettlement(context, 0);
    }

    private void schedulePrices(Context context, Account account, int round) {
        Resource resource = account.resource;
        Rounds rounds = resource.rounds();
        if (round >= rounds.count()) {
            return;
        }
        long solveMicros = rounds.solveMicros(round);
        context.wakeAt(Math.max(context.nowMicros(), solveMicros - rounds.pricesAdvanceMicros()), Phase.PUBLISH, c -> {
            if (account.operatesAt(rounds.startMicros(round))) {
                if (solveMicros >= 0) {
                    resource.counter().publish(c, bulletin(account, round, c.nowMicros()));
                }
                schedulePrices(c, account, round + 1);
            }
        });
    }

    private Bulletin bulletin(Account account, int round, long nowMicros) {
        Rounds rounds = account.resource.rounds();
        Rounds.Terms terms = rounds.terms(round);
        Rounds.Window window = rounds.window(round);
        EnergyRules energy = iso.rules().energy();
        int firstPeriod = grid.period(window.startMicros());
        int published = Math.min(grid.period(iso.dataMicros()), energy.publishedPeriods(grid, nowMicros));
        int begun = grid.blocks().begun(nowMicros);
        long knownSteps =
                ((terms.foreseesSignal() ? window.endMicros() : nowMicros) + grid.stepMicros() - 1) / grid.stepMicros();
        return new Bulletin(
                round,
                window,
                publishedEnergy.of(Math.max(0, grid.periodsBegun(nowMicros) - grid.period(TimeGrid.DAY)), published),
                energy.publication() instanceof EnergyRules.Publication.FirstPeriod
                        ? OptionalDouble.of(book.energyUsdPerMwh(firstPeriod))
                        : OptionalDouble.empty(),
                clearedReserve.of(Math.max(0, begun - (int) (TimeGrid.DAY / grid.blockMicros())), begun),
                terms.foreseesPrices()
                        ? Optional.of(new Bulletin.Foreseen(
                                foreseenEnergy.of(firstPeriod, grid.period(window.endMicros())),
                                foreseenReserve.of(
                                        grid.blocks().at(window.startMicros()),
                                        grid.blocks().begun(window.endMicros()))))
                        : Optional.empty(),
                signal.until(knownSteps),
                knownSteps,
                account.historicScore());
    }

    private long gateMicros(int block) {
        return iso.rules().gate().closesMicros(grid, block);
    }

    private boolean isInRun(int block) {
        return grid.blocks().startMicros(block) < iso.endMicros();
    }

    private void scheduleGate(Context context, int block) {
        if (isInRun(block)) {
            context.wakeAt(gateMicros(block), Phase.CLEAR, c -> closeGate(c, block));
        }
    }

    /** Clears all the blocks that share this gate. */
    private void closeGate(Context context, int firstBlock) {
        List<Account> members = operating(grid.blocks().startMicros(firstBlock));
        List<List<Awards.BlockAward>> byBlock = new ArrayList<>();
        int block = firstBlock;
        for (; isInRun(block) && gateMicros(block) == context.nowMicros(); block++) {
            byBlock.add(gatekeeper.clear(block, members, context::record));
        }
        for (int i = 0; i < members.size(); i++) {
            int member = i;
            members.get(i)
                    .resource
                    .counter()
                    .award(
                            context,
                            new Awards(byBlock.stream()
                                    .map(awards -> awards.get(member))
                                    .toList()));
        }
        scheduleGate(context, block);
    }

    private void scheduleSettlement(Context context, int hour) {
        context.wakeAt(
                (hour + 1) * Time.HOUR + iso.rules().settlementDelayMicros(), Phase.SETTLE, c -> settle(c, hour));
    }

    private void settle(Context context, int hour) {
        double mileage = signal.get(hour).mileage();
        SettlingHour settling = new SettlingHour(hour, signal.get(hour), slots(hour), usualMileage(mileage));
        double awardedMw = 0;
        for (Account account : operating(settling.startMicros())) {
            MarketRecord.Settled settled = account.settle(settling, responseMw, context::record);
            for (PeriodSettlement slot : settled.slots()) {
                awardedMw += slot.basis() == Award.Basis.DISQUALIFIED
                        ? 0
                        : slot.award().bandMw() * grid.slotHours();
            }
            context.record(settled);
        }
        MarketRecord.Cleared cleared = cleared(settling, awardedMw, mileage);
        context.record(cleared);
        context.send(subscribers, cleared.hour());

        signal.settled(hour);
        // A bulletin looks back a day of blocks, which may be a day long themselves.
        book.forgetBefore(settling.startMicros() - 3 * TimeGrid.DAY);
        gatekeeper.forgetBefore(settling.startMicros() - 3 * TimeGrid.DAY);
        if (hour + 1 == iso.hours()
                || (!accounts.isEmpty() && operating((hour + 1) * Time.HOUR).isEmpty())) {
            // Phase DISPATCH lets subscribers hear of the last hour.
            context.wakeAt(context.nowMicros(), Phase.DISPATCH, Context::stop);
        } else {
            scheduleSettlement(context, hour + 1);
        }
    }

    private List<SettlingHour.Slot> slots(int hour) {
        List<SettlingHour.Slot> slots = new ArrayList<>();
        for (long into = 0; into < Time.HOUR; into += grid.slotMicros()) {
            long micros = hour * Time.HOUR + into;
            int block = grid.blocks().at(micros);
            slots.add(new SettlingHour.Slot(
                    block,
                    grid.steps(into),
                    grid.steps(into + grid.slotMicros()),
                    gatekeeper.cleared(block).prices(),
                    book.performanceUsdPerMw(micros, micros + grid.slotMicros()),
                    book.energyUsdPerMwh(grid.period(micros))));
        }
        return slots;
    }

    /** Over the hours that the rule names, this one included, or over as many as there have been. */
    private OptionalDouble usualMileage(double mileage) {
        if (iso.rules().pay().mileageHours() == 0) {
            return OptionalDouble.empty();
        }
        mileages.addLast(mileage);
        mileageSum += mileage - (mileages.size() > iso.rules().pay().mileageHours() ? mileages.removeFirst() : 0);
        return OptionalDouble.of(mileageSum / mileages.size());
    }

    private MarketRecord.Cleared cleared(SettlingHour hour, double awardedMw, double mileage) {
        long from = hour.startMicros();
        long until = from + Time.HOUR;
        Optional<Reserve> required = iso.requirement()
                .at(grid.blocks().startMicros(hour.slots().get(0).block()));
        ReservePrices prices = new ReservePrices(
                mean(hour, slot -> slot.clearing().bandUsdPerMw()),
                mean(hour, slot -> slot.clearing().upUsdPerMw()),
                mean(hour, slot -> slot.clearing().downUsdPerMw()),
                mean(hour, SettlingHour.Slot::performanceUsdPerMw));
        Clearing clearing = new Clearing(
                hour.hour(),
                required.map(reserve -> OptionalDouble.of(reserve.bandMw())).orElse(OptionalDouble.empty()),
                mean(hour, slot -> gatekeeper.cleared(slot.block()).offeredMw()),
                awardedMw,
                mean(hour, slot -> book.reserve(slot.block()).capabilityUsdPerMw()),
                prices.capabilityUsdPerMw(),
                book.mean(Product.PERFORMANCE, from, until),
                book.mean(Product.MILEAGE_RATIO, from, until),
                book.mean(Product.ENERGY, from, until),
                mileage);
        return new MarketRecord.Cleared(clearing, prices);
    }

    private static double mean(SettlingHour hour, ToDoubleFunction<SettlingHour.Slot> value) {
        double sum = 0;
        for (SettlingHour.Slot slot : hour.slots()) {
            sum += value.applyAsDouble(slot);
        }
        return sum / hour.slots().size();
    }

    private List<Account> operating(long micros) {
        return accounts.stream().filter(account -> account.operatesAt(micros)).toList();
    }
}
