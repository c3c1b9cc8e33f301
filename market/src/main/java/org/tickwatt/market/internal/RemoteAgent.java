package org.tickwatt.market.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.Agent;
import org.tickwatt.market.protocol.AgentSource;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.market.protocol.Trade;

/** An agent in a program or in Python. */
public final class RemoteAgent extends Agent {
    private static final List<String> HEADROOM_KEYS =
            List.of("dischargeable_mwh", "chargeable_mwh", "max_discharge_mw", "max_charge_mw");

    private final Remote remote;
    private final BulletinJson json = new BulletinJson();
    private volatile @Nullable Dialogue dialogue;
    private Headroom headroom = Headroom.UNLIMITED;

    private RemoteAgent(Member member, Remote remote) {
        super(member);
        this.remote = remote;
    }

    public static AgentSource source(Remote remote) {
        return member -> new RemoteAgent(member, remote);
    }

    @Override
    public void onStart(Context context) {
        dialogue = remote.dialogue(member().name(), context.random("agent"), this::describe);
        readHeadroom(ask(Dialogue.request("start", 0), "headroom"));
        super.onStart(context);
    }

    private void describe(ObjectNode greeting) {
        MarketDesign market = member().market();
        ArrayNode products = greeting.put("step_s", Dialogue.seconds(member().gridStepMicros()))
                .put("period_s", Dialogue.seconds(member().periodMicros()))
                .put("sells", market.sells())
                .putArray("products");
        for (Product product : market.reserves()) {
            products.addObject()
                    .put("name", product.name())
                    .put("direction", Spelling.of(product.direction()))
                    .put("hold_hours", product.holdHours());
        }
    }

    @Override
    protected Offers offer(Bulletin bulletin) {
        List<List<Offer.Step>> steps = Stream.<List<Offer.Step>>generate(ArrayList::new)
                .limit(bulletin.open().size())
                .toList();
        Answer answer = ask(request(bulletin), "offers", "day_ahead_mw");
        for (Answer offer : answer.objects("offers")) {
            offer.only(List.of("mw", "price", "block"));
            if (offer.number("mw") < 0) {
                throw offer.wrong("an offer's mw cannot be negative");
            }
            Offer.Step step = new Offer.Step(offer.number("mw"), offer.number("price"));
            (offer.has("block") ? List.of(steps.get(block(offer, steps.size()))) : steps)
                    .forEach(curve -> curve.add(step));
        }
        return new Offers(
                IntStream.range(0, steps.size())
                        .mapToObj(i -> new Offers.Curve(bulletin.open().get(i), steps.get(i)))
                        .toList(),
                trades(answer, bulletin.openDayAhead()));
    }

    private static List<Trade> trades(Answer answer, List<Block> periods) {
        double[] mw = answer.has("day_ahead_mw")
                ? answer.numbers("day_ahead_mw", periods.size())
                : new double[periods.size()];
        return IntStream.range(0, mw.length)
                .mapToObj(i -> new Trade(periods.get(i), mw[i]))
                .toList();
    }

    private static int block(Answer offer, int open) {
        double place = offer.number("block");
        if (place < 0 || place >= open || place != Math.rint(place)) {
            throw offer.wrong("block must be a place in open, from 0, and that has " + open + " blocks");
        }
        return (int) place;
    }

    private ObjectNode request(Bulletin bulletin) {
        ObjectNode request = Dialogue.request("bulletin", nowMicros())
                .put("start_s", Dialogue.seconds(bulletin.window().startMicros()));
        ArrayNode open = request.putArray("open");
        bulletin.open().forEach(block -> BulletinJson.put(open.addObject(), block));
        ArrayNode dayAhead = request.putArray("day_ahead");
        bulletin.openDayAhead().forEach(period -> BulletinJson.put(dayAhead.addObject(), period));
        Bulletin.Recent<Price> energy =
                bulletin.quotes(member().market().energy()).published();
        ArrayNode prices = request.put("energy_start_s", Dialogue.seconds(energy.first() * member().periodMicros()))
                .putArray("energy_prices");
        energy.values().forEach(price -> prices.add(price.usdPerMwh()));
        bulletin.firstPeriodUsdPerMwh().ifPresent(usd -> request.put("energy_price", usd));
        ArrayNode cleared = request.putArray("day_ahead_prices");
        member().market().dayAhead().stream()
                .flatMap(product -> bulletin.quotes(product).published().values().stream())
                .forEach(price -> cleared.add(price.usdPerMwh()));
        return json.putStanding(request, bulletin, member().market());
    }

    @Override
    protected Output step(Step step) {
        ObjectNode request = Dialogue.request("step", step.endMicros()).put("regulation_mw", step.regulationMw());
        if (member().market().tradesDayAhead()) {
            request.put("day_ahead_mw", step.dayAheadMw());
        }
        ObjectNode awards = request.putObject("awards");
        ObjectNode signal = request.putObject("signal");
        for (Product product : member().market().reserves()) {
            awards.put(product.name(), step.awards().mw(product));
            signal.put(product.name(), step.signal().perMw().mw(product));
        }
        Answer answer = ask(request, "delivered_mw", "base_point_mw", "cost_usd", "headroom");
        readHeadroom(answer);
        return new Output(
                answer.number("delivered_mw"),
                answer.optional("base_point_mw").orElse(0),
                answer.optional("cost_usd").orElse(0));
    }

    private void readHeadroom(Answer answer) {
        if (answer.has("headroom")) {
            Answer given = answer.object("headroom").only(HEADROOM_KEYS);
            double[] limits = HEADROOM_KEYS.stream()
                    .mapToDouble(key -> given.optional(key).orElse(Double.POSITIVE_INFINITY))
                    .toArray();
            headroom = new Headroom(limits[0], limits[1], limits[2], limits[3]);
        }
    }

    @Override
    protected Headroom headroom() {
        return headroom;
    }

    private Answer ask(ObjectNode request, String... keys) {
        return Objects.requireNonNull(dialogue).ask(request).only(List.of(keys));
    }

    @Override
    public void close() {
        Dialogue open = dialogue;
        if (open != null) {
            open.close();
        }
    }
}
