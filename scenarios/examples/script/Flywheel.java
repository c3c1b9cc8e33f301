import java.time.Duration;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;

/** A scenario in code, with a participant that handles its own links: a small flywheel that bids against a battery. */
public final class Flywheel implements Participant {
    private static final double CAPACITY_MWH = 0.25;

    private final Member member;
    private double storedMwh = CAPACITY_MWH / 2;
    private Awards won = Awards.NONE;
    private Dispatch signal = Dispatch.NONE;

    private Flywheel(Member member) {
        this.member = member;
    }

    @Override
    public void onStart(Context context) {
        context.react(member.prices(), (c, bulletin) -> c.send(member.offer(), Offers.of(bulletin.open(), 1, 5)));
        context.listen(member.award(), (c, awards) -> won = won.and(awards, c.nowMicros()));
        context.listen(member.signal(), (c, next) -> signal = next);
        context.wakeAfter(member.stepMicros(), Phase.MEASURE);
    }

    @Override
    public void onWake(Context context) {
        double hours = (double) member.stepMicros() / Time.HOUR;
        double requestedMw = signal.chargeMw(won.at(context.nowMicros() - member.stepMicros()));
        Headroom before = new Headroom(storedMwh, CAPACITY_MWH - storedMwh, 1, 1);
        double deliveredMw = Math.max(-storedMwh / hours, Math.min(before.chargeableMwh() / hours, requestedMw));
        storedMwh += deliveredMw * hours;
        member.meter().read(context, 0, requestedMw, deliveredMw, before);
        if (context.nowMicros() < member.endMicros()) {
            context.wakeAfter(member.stepMicros(), Phase.MEASURE);
        }
    }

    public static void main(String[] args) {
        Results results = Scenario.parse(
                        "iso { settlement = pjm-2012, clearing { type = auction, requirement-mw = 2 } }")
                .duration(Duration.ofDays(1))
                .set("batteries.a.controller.offer", "marginal-cost")
                .event(Duration.ofHours(12), "iso.clearing.requirement-mw", 3)
                .extend(hub -> {
                    Address flywheel = hub.simulation().address("flywheel");
                    hub.simulation().host(flywheel, new Flywheel(hub.join(flywheel)));
                })
                .run();
        System.out.printf(
                "battery: $%.2f, flywheel: $%.2f%n",
                results.battery("a").profitUsd(), results.battery("flywheel").profitUsd());
    }
}
