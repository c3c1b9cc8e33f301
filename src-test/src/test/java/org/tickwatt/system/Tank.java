package org.tickwatt.system;

import org.tickwatt.actors.Context;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Offers;

/** A lossless store of 2 MWh and 1 MW, written against the public packages alone. It offers 0.6 MW for 5, at a steady base point. */
final class Tank implements Participant {
    private final Member member;
    private final double basePointMw;
    private double storedMwh = 1;
    private Awards won = Awards.NONE;
    private Dispatch signal = Dispatch.NONE;

    Tank(Member member, double basePointMw) {
        this.member = member;
        this.basePointMw = basePointMw;
    }

    @Override
    public void onStart(Context context) {
        context.react(member.prices(), (c, bulletin) -> c.send(member.offer(), Offers.of(bulletin.open(), 0.6, 5)));
        context.listen(member.award(), (c, awards) -> won = won.and(awards, c.nowMicros()));
        context.listen(member.signal(), (c, next) -> signal = next);
        context.wakeAfter(member.stepMicros(), Phase.MEASURE);
    }

    @Override
    public void onWake(Context context) {
        double hours = (double) member.stepMicros() / Time.HOUR;
        double requestedMw = basePointMw + signal.chargeMw(won.at(context.nowMicros() - member.stepMicros()));
        Headroom before = new Headroom(storedMwh, 2 - storedMwh, 1, 1);
        double deliveredMw = Math.max(-storedMwh / hours, Math.min((2 - storedMwh) / hours, requestedMw));
        storedMwh += deliveredMw * hours;
        member.meter().read(context, basePointMw, requestedMw, deliveredMw, before);
        context.wakeAfter(member.stepMicros(), Phase.MEASURE);
    }
}
