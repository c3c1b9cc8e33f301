package org.tickwatt.plant.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tickwatt.market.Award;
import org.tickwatt.plant.BasePoint;

/** What a plant has been told to do, from messages that may come early, late, out of order or never. */
final class Orders {
    private record Sent(long micros, SetPoint setPoint) {}

    private final long signalTimeoutMicros;
    private final Map<Integer, Double> bandsMw = new HashMap<>();
    private final NavigableMap<Integer, Sent> comingSetPoints = new TreeMap<>();

    private int hour;
    private Sent held = new Sent(-1, new SetPoint(-1, BasePoint.IDLE));
    private BasePoint basePoint = BasePoint.IDLE;
    private double bandMw;
    private double signal;
    private long signalSentMicros = -1;
    private long signalHeardMicros;

    Orders(long signalTimeoutMicros) {
        this.signalTimeoutMicros = signalTimeoutMicros;
    }

    void signal(double value, long sentMicros, long nowMicros) {
        if (sentMicros >= signalSentMicros) {
            signal = value;
            signalSentMicros = sentMicros;
            signalHeardMicros = nowMicros;
        }
    }

    void expireSignal(long nowMicros) {
        if (nowMicros - signalHeardMicros >= signalTimeoutMicros) {
            signal = 0;
        }
    }

    void award(Award award) {
        if (award.hour() == hour) {
            bandMw = award.bandMw();
        } else if (award.hour() > hour) {
            bandsMw.put(award.hour(), award.bandMw());
        }
    }

    void setPoint(SetPoint setPoint, long sentMicros) {
        Sent sent = new Sent(sentMicros, setPoint);
        if (setPoint.hour() > hour) {
            comingSetPoints.merge(setPoint.hour(), sent, (old, fresh) -> fresh.micros() >= old.micros() ? fresh : old);
        } else if (setPoint.hour() > held.setPoint().hour()
                || (setPoint.hour() == held.setPoint().hour() && sentMicros >= held.micros())) {
            hold(sent);
        }
    }

    /** Without an award the plant does not regulate. Without a set point it keeps the last one. */
    void beginHour(int next) {
        hour = next;
        Double awarded = bandsMw.remove(next);
        bandMw = awarded == null ? 0 : awarded;
        Sent coming = comingSetPoints.remove(next);
        hold(coming == null ? held : coming);
    }

    private void hold(Sent sent) {
        held = sent;
        BasePoint given = sent.setPoint().basePoint();
        // A load schedule follows its own hour's signal, and would be harmful in any other.
        basePoint =
                sent.setPoint().hour() == hour ? given : new BasePoint(given.purchaseMw(), List.of(given.meanLoadMw()));
    }

    double signal() {
        return signal;
    }

    double bandMw() {
        return bandMw;
    }

    BasePoint basePoint() {
        return basePoint;
    }
}
