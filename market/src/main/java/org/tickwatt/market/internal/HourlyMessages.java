package org.tickwatt.market.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Award;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Prices;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** The released messages of one band an hour and a step of 2 s, as views of the protocol's. It serves one member. */
public final class HourlyMessages {
    private final Iso iso;
    private final Product band;
    private Bulletin.Recent<Calls> told = new Bulletin.Recent<>(0, List.of());
    private List<SignalHour> hours = List.of();

    public HourlyMessages(Iso iso) {
        this.iso = iso;
        band = iso.reserves().get(0);
    }

    /** Why they cannot express this market, if they cannot. */
    public Optional<String> objection() {
        if (OneReserve.terms(iso.market()).isEmpty()) {
            return Optional.of("one band, in place of these iso.services");
        }
        if (iso.dayAhead().isPresent()) {
            return Optional.of("no iso.energy.day-ahead");
        }
        if (iso.grid().stepMicros() != SignalHour.STEP_MICROS) {
            return Optional.of("iso.step = 2s");
        }
        if (!iso.firstService().hasHourlyBlocks() || iso.grid().periodMicros() != Time.HOUR) {
            return Optional.of("awards and energy by the hour");
        }
        if (OneReserve.terms(iso.market()).filter(MarketTerms::symmetric).isEmpty()) {
            return Optional.of("iso.directions = symmetric");
        }
        return iso.firstService().rules().gate() instanceof Gate.DayBefore
                        || !(iso.rules().energy().publication() instanceof EnergyRules.Publication.FirstPeriod)
                ? Optional.of("no gate or publication at a time of day")
                : Optional.empty();
    }

    public Prices prices(Bulletin bulletin) {
        Bulletin.Recent<Price> cleared = bulletin.quotes(band).published();
        Bulletin.Recent<Price> energy = bulletin.quotes(iso.market().energy()).published();
        List<HourPrices> past = IntStream.range(cleared.first(), cleared.end())
                .mapToObj(hour -> new HourPrices(
                        cleared.get(hour).totalUsdPerMwh(), energy.get(hour).usdPerMwh()))
                .toList();
        Bulletin.Recent<Calls> signal = bulletin.signal();
        hours = IntStream.range(signal.first(), signal.end())
                .mapToObj(hour -> told.has(hour) && told.get(hour).equals(signal.get(hour))
                        ? hours.get(hour - told.first())
                        : new SignalHour(signal.get(hour).of(band)::get))
                .toList();
        told = signal;
        return new Prices(
                bulletin.round(),
                1,
                bulletin.firstPeriodUsdPerMwh().orElseThrow(),
                past,
                cleared.end(),
                List.of(),
                hours,
                signal.first(),
                bulletin.knownSteps());
    }

    public Offers offers(Offer offer) {
        return new Offers(List.of(new Offers.Curve(iso.firstService().block(band, offer.hour()), offer.steps())));
    }

    /** Each gate is for one hour. */
    public Award award(Awards awards) {
        Awards.Won won = awards.blocks().get(0);
        return new Award(won.block().index(), won.mw(), won.basis());
    }
}
