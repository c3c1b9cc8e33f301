package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.internal.Stopwatch;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.market.internal.BulletinJson;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.MarketDesign;

/** Asks a peer for each plan, and serves the trials that it wants first. */
public final class RemoteStrategy implements Strategy {
    private final Dialogue dialogue;
    private final ObjectNode greeting;
    private final Brief brief;
    private final BulletinJson json = new BulletinJson();
    private @Nullable Bulletin heard;
    private boolean opened;
    private boolean replans;
    private boolean knowsServices;
    private Requests.Signals signals = Requests.Signals.PACKED;

    public RemoteStrategy(Dialogue dialogue, ObjectNode greeting, Brief brief) {
        this.dialogue = dialogue;
        this.greeting = greeting;
        this.brief = brief;
    }

    @Override
    public void hear(Bulletin bulletin) {
        heard = bulletin;
    }

    @Override
    public Commitment plan(Horizon horizon) {
        if (!opened) {
            // A program's start-up is no part of its first solve.
            Stopwatch.untimed(this::open);
        }
        return ask("plan", horizon);
    }

    private void open() {
        Answer answer = dialogue.open(greeting).only(List.of("protocol", "signal", "replan", "services"));
        signals = answer.choice("signal", Requests.Signals.PACKED);
        replans = answer.flag("replan");
        knowsServices = answer.flag("services");
        MarketDesign market = brief.iso().market();
        if (!knowsServices && OneReserve.terms(market).isEmpty()) {
            throw answer.wrong("it cannot offer by service, and so needs " + OneReserve.need(market)
                    + ". A program that can answers open with \"services\": true");
        }
        opened = true;
    }

    @Override
    public Optional<Commitment> replan(Horizon horizon) {
        return replans ? Optional.of(ask("replan", horizon)) : Optional.empty();
    }

    private Commitment ask(String type, Horizon horizon) {
        ObjectNode request = Requests.situation(type, horizon, brief.iso().grid(), signals);
        if (knowsServices) {
            request.set("services", Requests.services(horizon, signals));
        }
        if (heard != null) {
            json.putStanding(request, heard, brief.iso().market());
        }
        Answer answer = dialogue.ask(request);
        while (answer.has("try")) {
            answer = dialogue.ask(Trial.of(answer, horizon, brief.battery()));
        }
        return new PlanReader(answer, horizon).commitment(horizon.dueSlots());
    }

    @Override
    public void close() {
        dialogue.close();
    }
}
