package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.LongToIntFunction;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.PastAward;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** Writes the bulletins. It alone decides what a member may know. */
final class Bulletins {
    /** Of one product. At any time, {@code known} says how many of its blocks' prices are public. */
    private record Series(
            Intervals blocks,
            int blocksPerDay,
            LongToIntFunction known,
            Excerpts<Price> published,
            Excerpts<Price> recorded) {}

    private final Iso iso;
    private final TimeGrid grid;
    private final AreaSignals signals;
    private final IntFunction<Price> energy;
    /** By product. */
    private final List<Series> series = new ArrayList<>();

    /** The {@code energy} price is by period. */
    Bulletins(
            Iso iso,
            List<Gatekeeper> gatekeepers,
            IntFunction<Price> energy,
            Optional<DayAheadDesk> dayAhead,
            AreaSignals signals) {
        this.iso = iso;
        this.signals = signals;
        this.energy = energy;
        grid = iso.grid();
        for (Gatekeeper keeper : gatekeepers) {
            Service service = keeper.service;
            for (Product product : service.products()) {
                series.add(new Series(
                        service.blocks(),
                        (int) (TimeGrid.DAY / service.rules().blockMicros()),
                        service.blocks()::begun,
                        new Excerpts<>(block ->
                                keeper.cleared(service.block(product, block)).price()),
                        new Excerpts<>(block -> keeper.book.recorded(product, block))));
            }
        }
        Intervals periods = new Intervals.Even(grid.periodMicros(), 0);
        LongToIntFunction published = now ->
                Math.min(grid.period(iso.dataMicros()), iso.rules().energy().publishedPeriods(grid, now));
        series.add(new Series(
                periods, grid.period(TimeGrid.DAY), published, new Excerpts<>(energy), new Excerpts<>(energy)));
        dayAhead.ifPresent(desk -> {
            IntFunction<Price> price = period -> new Price(desk.usdPerMwh(period), 0);
            int perDay = (int) (TimeGrid.DAY / desk.market.rules().periodMicros());
            series.add(new Series(
                    desk.market.periods(), perDay, desk::published, new Excerpts<>(price), new Excerpts<>(price)));
        });
    }

    Bulletin write(Account account, int round, long nowMicros) {
        Rounds rounds = account.resource.rounds();
        Rounds.Terms terms = rounds.terms(round);
        List<Block> open = rounds.open(round);
        List<Block> openDayAhead = rounds.openDayAhead(round);
        Bulletin.Window window = rounds.window(round, open, openDayAhead);
        EnergyRules rules = iso.rules().energy();
        List<Bulletin.Quotes> quotes = new ArrayList<>();
        for (Product product : iso.market().products()) {
            Series own = series.get(product.index());
            boolean isEnergy = product.direction() == Product.Direction.ENERGY;
            int begun = own.blocks().begun(nowMicros);
            quotes.add(new Bulletin.Quotes(
                    own.published()
                            .of(
                                    Math.max(0, begun - own.blocksPerDay()),
                                    own.known().applyAsInt(nowMicros)),
                    terms.foreseesPrices()
                            ? Optional.of(own.recorded()
                                    .of(
                                            own.blocks().at(window.startMicros()),
                                            own.blocks().begun(window.endMicros())))
                            : Optional.empty(),
                    isEnergy ? 1 : account.of(product).historicScore()));
        }
        long knownMicros = terms.foreseesSignal() ? window.endMicros() : nowMicros;
        long knownSteps = (knownMicros + grid.stepMicros() - 1) / grid.stepMicros();
        List<PastAward> history = new ArrayList<>();
        account.services.forEach(service -> service.trackRecord.tell(nowMicros, history));
        return new Bulletin(
                round,
                window,
                open,
                openDayAhead,
                List.copyOf(quotes),
                rules.publication() instanceof EnergyRules.Publication.FirstPeriod
                        ? OptionalDouble.of(
                                energy.apply(grid.period(window.startMicros())).usdPerMwh())
                        : OptionalDouble.empty(),
                signals.of(account.resource).until(knownSteps),
                knownSteps,
                Collections.unmodifiableList(history));
    }
}
