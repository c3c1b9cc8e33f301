package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Controller;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.Situation;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.plant.BasePoint;
import org.tickwatt.plant.Baseline;

/** Serves a controller that knows one band an hour and a step of 2 s. */
final class ControllerAsScheduler implements Scheduler {
    private final Controller controller;

    ControllerAsScheduler(Controller controller) {
        this.controller = controller;
    }

    /** What such a controller needs and this scenario lacks, if anything. */
    static Optional<String> objection(Brief brief) {
        Iso iso = brief.iso();
        if (OneReserve.terms(iso.market()).isEmpty()) {
            return Optional.of("one band, in place of these iso.services");
        }
        if (!iso.firstService().hasHourlyBlocks()) {
            return Optional.of("awards for the hours of UTC (iso.period = 1h)");
        }
        if (OneReserve.terms(iso.market()).filter(MarketTerms::symmetric).isEmpty()) {
            return Optional.of("iso.directions = symmetric");
        }
        if (iso.dayAhead().isPresent()) {
            return Optional.of("a market without iso.energy.day-ahead");
        }
        if (iso.firstService().rules().gate() instanceof Gate.DayBefore) {
            return Optional.of("iso.gate-closure in place of gate-day-before");
        }
        return brief.replan().equals(Stretch.HOUR) && brief.horizon().micros() % Time.HOUR == 0
                ? Optional.empty()
                : Optional.of("replan = 1h and a horizon of whole hours");
    }

    @Override
    public void hear(Bulletin bulletin) {
        controller.hear(bulletin);
    }

    @Override
    public Schedule plan(Outlook outlook) {
        return schedule(
                Objects.requireNonNull(controller.plan(situation(outlook)), "the controller returned no plan"),
                outlook);
    }

    @Override
    public Optional<Schedule> replan(Outlook outlook) {
        return controller
                .replan(situation(outlook), outlook.blocks().get(0).fixed().bandMw())
                .map(plan -> schedule(plan, outlook));
    }

    private static Situation situation(Outlook outlook) {
        int perHour = outlook.dueSlots();
        List<Situation.Hour> horizon = new ArrayList<>();
        for (int hour = 0; hour < outlook.slots().size() / perHour; hour++) {
            List<Outlook.Slot> slots = outlook.slots().subList(hour * perHour, (hour + 1) * perHour);
            horizon.add(new Situation.Hour(
                    signalHour(slots.stream().map(Outlook.Slot::signal).toList()),
                    new HourPrices(
                            outlook.blocks().get(hour).prices().usdPerHour(Reserve.band(1)),
                            slots.stream()
                                    .mapToDouble(Outlook.Slot::energyUsdPerMwh)
                                    .average()
                                    .orElseThrow())));
        }
        List<SignalHour> samples = outlook.samples().stream()
                .map(sample -> signalHour(List.of(sample)))
                .toList();
        return new Situation((int) (outlook.startMicros() / Time.HOUR), outlook.state(), horizon, samples);
    }

    private static SignalHour signalHour(List<SignalTrace> parts) {
        int steps = parts.get(0).steps();
        double[] values = new double[parts.size() * steps];
        Arrays.setAll(values, step -> parts.get(step / steps).get(step % steps));
        double[] restepped = Restep.of(values, SignalHour.STEPS);
        return new SignalHour(step -> restepped[step]);
    }

    private static Schedule schedule(Plan plan, Outlook outlook) {
        int periods = outlook.duePeriods();
        BasePoint base = plan.basePoint();
        List<Baseline> baselines = Collections.nCopies(
                periods, new Baseline(base.purchaseMw(), base.loadsMw().subList(0, 1)));
        if (base.loadsMw().size() > 1) {
            int steps = outlook.dueSlots() * outlook.slots().get(0).signal().steps();
            List<Double> loads = Arrays.stream(Restep.of(
                            base.loadsMw().stream().mapToDouble(mw -> mw).toArray(), steps))
                    .boxed()
                    .toList();
            baselines = IntStream.range(0, periods)
                    .mapToObj(i -> new Baseline(
                            base.purchaseMw(), loads.subList(i * steps / periods, (i + 1) * steps / periods)))
                    .toList();
        }
        return new Schedule(
                List.of(new Schedule.BlockPlan(Reserve.band(plan.bandMw()), plan.curve(), List.of(), plan.status())),
                baselines);
    }
}
