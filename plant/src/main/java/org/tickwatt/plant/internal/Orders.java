package org.tickwatt.plant.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.SetPoint;

/** What a plant has been told to do, from messages that may come early, late, out of order or never. */
final class Orders {
    private record Sent(int period, long micros, Baseline baseline) {}

    private final long signalTimeoutMicros;
    private final Map<Integer, Sent> comingBaselines = new HashMap<>();
    private Awards won = Awards.NONE;
    private int period;
    private Sent held = new Sent(-1, -1, Baseline.IDLE);
    private Request request;
    private Dispatch signal = Dispatch.NONE;
    private long signalSentMicros = -1;
    private long signalHeardMicros;

    Orders(long signalTimeoutMicros, double maxOutflowMw) {
        this.signalTimeoutMicros = signalTimeoutMicros;
        request = new Request(Position.NONE, Baseline.IDLE, maxOutflowMw);
    }

    void signal(Dispatch value, long sentMicros, long nowMicros) {
        if (sentMicros >= signalSentMicros) {
            signal = value;
            signalSentMicros = sentMicros;
            signalHeardMicros = nowMicros;
        }
    }

    void expireSignal(long nowMicros) {
        if (nowMicros - signalHeardMicros >= signalTimeoutMicros) {
            signal = Dispatch.NONE;
        }
    }

    void awards(Awards awards, long nowMicros) {
        won = won.and(awards, nowMicros);
        holdAwards(nowMicros);
    }

    void setPoint(SetPoint setPoint, long sentMicros) {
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
    void beginSlot(long nowMicros, int itsPeriod) {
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
    }

    Dispatch signal() {
        return signal;
    }

    Request request() {
        return request;
    }
}
