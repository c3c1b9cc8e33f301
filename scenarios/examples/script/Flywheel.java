import java.time.Duration;
import java.util.List;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.SignalHour;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.extension.Hub;
import org.tickwatt.scenarios.results.Results;

/** A scenario in code, with a participant of one's own: a small flywheel that bids against a battery. */
public final class Flywheel implements Participant {
    private static final double CAPACITY_MWH = 0.25;
    private static final double STEP_HOURS = SignalHour.STEP_SECONDS / 3600;

    private final Hub.Membership links;
    private double storedMwh = CAPACITY_MWH / 2;
    private double bandMw;
    private double chargeMw;

    private Flywheel(Hub.Membership links) {
        this.links = links;
    }

    @Override
    public void onStart(Context context) {
        context.react(
                links.prices(),
                (c, prices) -> c.send(links.offer(), new Offer(prices.hour(), List.of(new Offer.Step(1, 5)))));
        context.listen(links.award(), (c, award) -> bandMw = award.bandMw());
        context.listen(links.signal(), (c, signal) -> chargeMw = signal.value() * bandMw);
        context.wakeAfter(SignalHour.STEP_MICROS, Phase.MEASURE);
    }

    @Override
    public void onWake(Context context) {
        double before = storedMwh;
        storedMwh = Math.max(0, Math.min(CAPACITY_MWH, storedMwh + chargeMw * STEP_HOURS));
        context.send(links.meter(), new Reading((storedMwh - before) / STEP_HOURS, 0));
        context.wakeAfter(SignalHour.STEP_MICROS, Phase.MEASURE);
    }

    public static void main(String[] args) {
        Results results = Scenario.parse(
                        "iso { settlement = pjm-2012, clearing { type = auction, requirement-mw = 2 } }")
                .duration(Duration.ofDays(1))
                .set("batteries.a.controller.offer", "marginal-cost")
                .event(Duration.ofHours(12), "iso.clearing.requirement-mw", 3)
                .extend(hub -> {
                    Address flywheel = hub.simulation().address("flywheel");
                    hub.simulation().host(flywheel, new Flywheel(hub.join(flywheel, Duration.ZERO)));
                })
                .run();
        double flywheelUsd = results.records(Settlement.class).stream()
                .mapToDouble(Settlement::revenueUsd)
                .sum();
        System.out.printf(
                "battery: $%.2f, flywheel: $%.2f%n", results.battery("a").profitUsd(), flywheelUsd);
    }
}
