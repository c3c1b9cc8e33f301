package org.tickwatt.plant.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.actors.Context;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.SetPoint;
import org.tickwatt.plant.Site;

/** What a plant has been told to do, from messages that may come early, late, out of order or never. */
public final class Orders implements RequestSource {
    private record Sent(int period, long micros, Baseline baseline) {}

    private final Site site;
    private final Optional<FrequencyRelay> relay;
    private final TimeGrid grid;
    private final long signalTimeoutMicros;
    private final Map<Integer, Sent> comingBaselines = new HashMap<>();
    private Awards won = Awards.NONE;
    private int period;
    private int stepInPeriod;
    private Sent held = new Sent(-1, -1, Baseline.IDLE);
    private Request request;

    /** The request's, unless it changes from step to step. It is asked for at each. */
    private OptionalDouble steadyOutflowMw = OptionalDouble.of(0);

    private Dispatch signal = Dispatch.NONE;
    /** The signal, and what local droop adds to it. */
    private Dispatch called = Dispatch.NONE;

    private long signalSentMicros = -1;
    private long signalHeardMicros;

    public Orders(Site site, Iso iso, PlantSpec plant, Optional<FrequencyRelay> relay) {
        this.relay = relay;
        this.site = site;
        grid = iso.grid();
        signalTimeoutMicros = plant.signalTimeoutMicros();
        request = new Request(Position.NONE, Baseline.IDLE, plant.battery().maxOutflowMw(iso.market()));
    }

    @Override
    public void onStart(Context context, Served plant) {
        relay.ifPresent(own -> own.listen(context, plant, this::updateCall));
        plant.hear(context, site.member().signal(), (c, value) -> signal(value, c.sentMicros(), c.nowMicros()));
        plant.hear(context, site.plantAward(), (c, awards) -> awards(awards, c.nowMicros()));
        plant.hear(context, site.setPoint(), (c, setPoint) -> setPoint(setPoint, c.sentMicros()));
    }

    private void signal(Dispatch value, long sentMicros, long nowMicros) {
        if (sentMicros >= signalSentMicros) {
            signal = value;
            signalSentMicros = sentMicros;
            signalHeardMicros = nowMicros;
            updateCall();
        }
    }

    private void updateCall() {
        called = relay.isPresent() ? relay.get().addTo(signal) : signal;
    }

    @Override
    public void endStep(long nowMicros) {
        stepInPeriod++;
        if (nowMicros - signalHeardMicros >= signalTimeoutMicros) {
            signal = Dispatch.NONE;
        }
        if (relay.isPresent()) {
            relay.get().expire(nowMicros - signalTimeoutMicros);
        }
        updateCall();
    }

    private void awards(Awards awards, long nowMicros) {
        won = won.and(awards, nowMicros);
        holdAwards(nowMicros);
    }

    private void setPoint(SetPoint setPoint, long sentMicros) {
        for (int i = 0; i < setPoint.baselines().size(); i++) {
            Sent sent = new Sent(
                    setPoint.firstPeriod() + i, sentMicros, setPoint.baselines().get(i));
            if (sent.period() > period) {
                comingBaselines.merge(
                        sent.period(), sent, (old, fresh) -> fresh.micros() >= old.micros() ? fresh : old);
            } else if (sent.period() > held.period()
                    || (sent.period() == held.period() && sentMicros >= held.micros())) {
                hold(sent);
            }
        }
    }

    /** Without an award the plant does not regulate. Without a set point it keeps the last one. */
    @Override
    public void beginSlot(long nowMicros) {
        int itsPeriod = grid.period(nowMicros);
        stepInPeriod = grid.steps(nowMicros % grid.periodMicros());
        holdAwards(nowMicros);
        if (itsPeriod != period) {
            period = itsPeriod;
            hold(Objects.requireNonNullElse(comingBaselines.remove(period), held));
        }
    }

    private void holdAwards(long nowMicros) {
        request = new Request(won.at(nowMicros), request.baseline(), request.maxOutflowMw());
    }

    private void hold(Sent sent) {
        held = sent;
        Baseline given = sent.baseline();
        // A load schedule follows its own period's signal, and would be harmful in any other.
        Baseline baseline =
                sent.period() == period ? given : new Baseline(given.purchaseMw(), List.of(given.meanOutflowMw()));
        request = new Request(request.awards(), baseline, request.maxOutflowMw());
        steadyOutflowMw =
                baseline.outflowsMw().size() == 1 ? OptionalDouble.of(request.outflowMw(0)) : OptionalDouble.empty();
    }

    @Override
    public Dispatch signal() {
        return called;
    }

    @Override
    public double orderedMw() {
        return Request.mw(called.chargeMw(request.awards()), purchaseMw(), outflowMw());
    }

    @Override
    public double purchaseMw() {
        return request.baseline().purchaseMw();
    }

    @Override
    public double outflowMw() {
        return steadyOutflowMw.isPresent() ? steadyOutflowMw.getAsDouble() : request.outflowMw(stepInPeriod);
    }
}
