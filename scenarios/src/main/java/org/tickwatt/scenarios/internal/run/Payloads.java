package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reading;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Frequency;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.market.protocol.PastAward;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Command;
import org.tickwatt.plant.SetPoint;
import org.tickwatt.plant.Telemetry;
import org.tickwatt.scenarios.internal.model.LinkKind;

/** Which numbers of each link's messages a tap sees, in the sign of the results. */
final class Payloads {
    /** Gives the number that takes a labelled one's place. */
    @FunctionalInterface
    interface Edit {
        double apply(String label, double value);
    }

    private final Iso iso;

    Payloads(Iso iso) {
        this.iso = iso;
    }

    /** A message of this kind of link with each of its numbers edited, always in the same order. */
    Object edited(LinkKind kind, Object message, Edit edit) {
        return switch (kind) {
            case PRICES -> prices((Bulletin) message, edit);
            case TELEMETRY -> telemetry((Telemetry) message, edit);
            case OFFER -> offers((Offers) message, edit);
            case AWARD -> awards((Awards) message, edit);
            case SETPOINT -> setPoint((SetPoint) message, edit);
            case SIGNAL -> signal((Dispatch) message, edit);
            case COMMAND -> new Command(edit.apply("mw", ((Command) message).mw()));
            case FREQUENCY -> new Frequency(edit.apply("error_hz", ((Frequency) message).errorHz()));
            case METER -> reading((Reading) message, edit);
        };
    }

    private Bulletin prices(Bulletin told, Edit edit) {
        List<Bulletin.Quotes> quotes = new ArrayList<>();
        for (Product product : iso.market().products()) {
            Bulletin.Quotes own = told.quotes(product);
            quotes.add(new Bulletin.Quotes(
                    prices(product, own.published(), edit),
                    own.foreseen().map(foreseen -> prices(product, foreseen, edit)),
                    own.historicScore()));
        }
        OptionalDouble firstPeriod = told.firstPeriodUsdPerMwh().stream()
                .map(usd -> edit.apply(iso.market().energy().name(), usd))
                .findAny();
        return new Bulletin(
                told.round(),
                told.window(),
                told.open(),
                told.openDayAhead(),
                List.copyOf(quotes),
                firstPeriod,
                told.signal(),
                told.knownSteps(),
                told.history().stream()
                        .map(past -> new PastAward(
                                past.block(),
                                edit.apply(past.block().product().name(), past.usdPerMwh()),
                                past.offeredMw(),
                                past.awardMw(),
                                past.score()))
                        .toList());
    }

    private static Bulletin.Recent<Price> prices(Product product, Bulletin.Recent<Price> prices, Edit edit) {
        return new Bulletin.Recent<>(
                prices.first(),
                prices.values().stream()
                        .map(price ->
                                new Price(edit.apply(product.name(), price.usdPerMwh()), price.performanceUsdPerMwh()))
                        .toList());
    }

    private static Telemetry telemetry(Telemetry told, Edit edit) {
        CellState state = new CellState(
                edit.apply("soc", told.state().soc()), told.state().fade());
        return new Telemetry(state, told.celsius(), told.online(), told.wear(), told.inverterMw());
    }

    private static Offers offers(Offers offers, Edit edit) {
        return new Offers(
                offers.curves().stream()
                        .map(curve -> new Offers.Curve(
                                curve.block(),
                                curve.steps().stream()
                                        .map(step -> new Offer.Step(
                                                reserveMw(curve.block(), step.mw(), edit), step.usdPerMw()))
                                        .toList()))
                        .toList(),
                offers.trades());
    }

    private static Awards awards(Awards awards, Edit edit) {
        return new Awards(
                awards.blocks().stream()
                        .map(won -> new Awards.Won(won.block(), reserveMw(won.block(), won.mw(), edit), won.basis()))
                        .toList(),
                awards.trades());
    }

    /** No message can hold less than nothing of a reserve. */
    private static double reserveMw(Block block, double mw, Edit edit) {
        return Math.max(0, edit.apply(block.product().name(), mw));
    }

    private SetPoint setPoint(SetPoint setPoint, Edit edit) {
        List<Baseline> baselines = new ArrayList<>();
        for (Baseline baseline : setPoint.baselines()) {
            double netMw = edit.apply(iso.market().energy().name(), baseline.netMw());
            baselines.add(netMw == baseline.netMw() ? baseline : Baseline.net(netMw));
        }
        return new SetPoint(setPoint.firstPeriod(), baselines);
    }

    /** One value for each service. Where up and down share one, each answers its own side of it. */
    private Dispatch signal(Dispatch signal, Edit edit) {
        Position perMw = signal.perMw();
        for (Service service : iso.services()) {
            List<Product> products = service.products();
            double value = 0;
            for (Product product : products) {
                value += signal.perMw().mw(product);
            }
            double edited = edit.apply(products.size() == 1 ? products.get(0).name() : "regulation", value);
            for (Product product : products) {
                perMw = perMw.with(product, product.call(edited));
            }
        }
        return new Dispatch(perMw);
    }

    private static Reading reading(Reading reading, Edit edit) {
        return new Reading(edit.apply("metered_mw", reading.meteredMw()), reading.basePointMw());
    }
}
