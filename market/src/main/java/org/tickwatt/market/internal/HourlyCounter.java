package org.tickwatt.market.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Award;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Prices;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalTrace;

/** Serves an extension's member, which knows one band an hour and a step of 2 s. */
public final class HourlyCounter implements Counter {
    private final Link<Prices> prices;
    private final Link<Offer> offers;
    private final Link<Award> awards;
    private Bulletin.Recent<SignalTrace> traces = new Bulletin.Recent<>(0, List.of());
    private Bulletin.Recent<SignalHour> hours = new Bulletin.Recent<>(0, List.of());

    public HourlyCounter(Link<Prices> prices, Link<Offer> offers, Link<Award> awards) {
        this.prices = prices;
        this.offers = offers;
        this.awards = awards;
    }

    /** Why the hourly messages cannot express this market, if they cannot. */
    public static Optional<String> objection(Iso iso) {
        if (iso.grid().stepMicros() != SignalHour.STEP_MICROS) {
            return Optional.of("iso.step = 2s");
        }
        if (!iso.grid().hasHourlyBlocks() || iso.grid().periodMicros() != Time.HOUR) {
            return Optional.of("awards and energy by the hour");
        }
        if (!iso.rules().symmetric()) {
            return Optional.of("iso.directions = symmetric");
        }
        return iso.rules().gate() instanceof Gate.DayBefore
                        || !(iso.rules().energy().publication() instanceof EnergyRules.Publication.FirstPeriod)
                ? Optional.of("no gate or publication at a time of day")
                : Optional.empty();
    }

    @Override
    public void publish(Context context, Bulletin bulletin) {
        Bulletin.Recent<ReservePrices> cleared = bulletin.cleared();
        List<HourPrices> past = Bulletin.Recent.of(
                        cleared.first(),
                        cleared.end(),
                        hour -> new HourPrices(
                                cleared.get(hour).usdPerHour(Reserve.band(1)),
                                bulletin.energy().get(hour)))
                .values();
        Bulletin.Recent<SignalTrace> signal = bulletin.signal();
        hours = Bulletin.Recent.of(
                signal.first(),
                signal.end(),
                hour -> traces.has(hour) && traces.get(hour).equals(signal.get(hour))
                        ? hours.get(hour)
                        : new SignalHour(signal.get(hour)::get));
        traces = signal;
        context.send(
                prices,
                new Prices(
                        bulletin.round(),
                        1,
                        bulletin.firstPeriodUsdPerMwh().orElseThrow(),
                        past,
                        cleared.end(),
                        List.of(),
                        hours.values(),
                        signal.first(),
                        bulletin.knownSteps()));
    }

    @Override
    public void listen(Context context, ObjLongConsumer<Tender> handler) {
        context.listen(
                offers,
                (c, offer) -> handler.accept(
                        new Tender(List.of(new Tender.BlockOffer(offer.hour(), offer.steps(), List.of()))),
                        c.sentMicros()));
    }

    @Override
    public void award(Context context, Awards won) {
        won.blocks()
                .forEach(award -> context.send(
                        awards, new Award(award.block(), award.reserve().bandMw(), award.basis())));
    }
}
