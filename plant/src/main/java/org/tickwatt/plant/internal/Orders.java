package org.tickwatt.plant.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.Awards;
import org.tickwatt.plant.Baseline;

/** What a plant has been told to do, from messages that may come early, late, out of order or never. */
final class Orders {
    private record Sent(int period, long micros, Baseline baseline) {}

    private final long signalTimeoutMicros;
    private final Map<Integer, Reserve> comingReserves = new HashMap<>();
    private final Map<Integer, Sent> comingBaselines = new HashMap<>();

    private int block;
    private int period;
    private Sent held = new Sent(-1, -1, Baseline.IDLE);
    private Baseline baseline = Baseline.IDLE;
    private Reserve reserve = Reserve.NONE;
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

    void awards(Awards awards) {
        for (Awards.BlockAward award : awards.blocks()) {
            if (award.block() == block) {
                reserve = award.reserve();
            } else if (award.block() > block) {
                comingReserves.put(award.block(), award.reserve());
            }
        }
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
    void beginSlot(int itsBlock, int itsPeriod) {
        if (itsBlock != block) {
            block = itsBlock;
            reserve = Objects.requireNonNullElse(comingReserves.remove(block), Reserve.NONE);
        }
        if (itsPeriod != period) {
            period = itsPeriod;
            hold(Objects.requireNonNullElse(comingBaselines.remove(period), held));
        }
    }

    private void hold(Sent sent) {
        held = sent;
        Baseline given = sent.baseline();
        // A load schedule follows its own period's signal, and would be harmful in any other.
        baseline = sent.period() == period ? given : new Baseline(given.purchaseMw(), List.of(given.meanOutflowMw()));
    }

    double signal() {
        return signal;
    }

    Reserve reserve() {
        return reserve;
    }

    Baseline baseline() {
        return baseline;
    }
}
