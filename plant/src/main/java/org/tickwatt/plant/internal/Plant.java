package org.tickwatt.plant.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.internal.Series;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.market.Reading;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Telemetry;

/** A battery on the grid. It steps its storage at every change of input, and is metered at every step of the grid. */
public final class Plant implements Participant, RequestSource.Served {
    /**
     * What the scenario asks of a plant.
     *
     * @param telemetry to its controller or its aggregator, and to any others that listen
     */
    public record Duty(Iso iso, Timeline<Boolean> online, TelemetryTimes times, List<Link<Telemetry>> telemetry) {}

    private final PlantSpec spec;
    private final Duty duty;
    private final TimeGrid grid;
    private final Pack pack;
    private final RequestSource requests;
    private final RevenueMeter meter;
    private final Optional<GridFeed> feed;
    private final double stepSeconds;
    private final Series<Context> stepsOfSlot;
    private final List<PlantRecord.Slot> slots = new ArrayList<>();

    private long steppedMicros;
    private boolean online;
    private long onlineMicros;
    private long onlineBeforeSlotMicros;

    /** The {@code feed} is for a grid that its readings do not serve. */
    public Plant(PlantSpec spec, Duty duty, RequestSource requests, RevenueMeter meter, Optional<GridFeed> feed) {
        this.feed = feed;
        this.spec = spec;
        this.duty = duty;
        this.requests = requests;
        this.meter = meter;
        grid = duty.iso().grid();
        pack = duty.iso().closedLoop()
                ? Pack.forTicks(spec.battery(), spec.initial())
                : new Pack(spec.battery(), spec.initial());
        meter.beginSlot(spec.battery().headroom(spec.initial()));
        stepSeconds = grid.stepSeconds();
        int steps = grid.steps(grid.slotMicros());
        stepsOfSlot = meter.contributions.isEmpty()
                ? new Series<>(grid.stepMicros(), steps, meter.readings, this::endStep, ReadingTape::new, this::endSlot)
                : new Series<>(grid.stepMicros(), steps, meter.contributions, this::contribute, this::endSlot);
    }

    @Override
    public void onStart(Context context) {
        requests.onStart(context, this);
        switchService(context);
        RandomGenerator noise = context.random("telemetry");
        duty.times().start(context, spec.telemetryIntervalMicros(), c -> report(c, noise));
        context.wakeAt(grid.stepMicros(), Phase.MEASURE, stepsOfSlot);
        feed.ifPresent(own -> own.start(context, this));
    }

    private Reading endStep(Context context) {
        catchUp(context);
        if (meter.recordsTicks()) {
            meter.recordTick(context, state());
        }
        requests.endStep(context.nowMicros());
        return meter.endStep();
    }

    private Contribution contribute(Context context) {
        catchUp(context);
        double standbyMw = meter.billedMw();
        double acceptedMw = meter.acceptedMw() - standbyMw;
        return new Contribution(endStep(context), acceptedMw, standbyMw, pack.condition());
    }

    @Override
    public void catchUp(Context context) {
        if (context.nowMicros() != steppedMicros) {
            run(context.nowMicros() - steppedMicros);
        }
    }

    private void run(long micros) {
        steppedMicros += micros;
        double share = micros == grid.stepMicros() ? 1 : (double) micros / (double) grid.stepMicros();
        double seconds = share * stepSeconds;
        double signal = meter.recordsTicks() ? duty.iso().signal(requests.signal()) : 0;
        if (!online) {
            if (steppedMicros > spec.installedHours() * Time.HOUR) {
                pack.rest(seconds);
            }
            meter.add(share, signal, 0, 0, 0, 0, 0);
            return;
        }
        double purchaseMw = requests.purchaseMw();
        double outflowMw = requests.outflowMw();
        double orderedMw = requests.orderedMw();
        double deliveredMw = pack.step(requests.targetMw(orderedMw), seconds);
        meter.add(share, signal, purchaseMw, outflowMw, orderedMw, deliveredMw, requests.cutMw(pack.cutMw()));
        if (feed.isPresent()) {
            feed.get().add(deliveredMw - purchaseMw + outflowMw, micros);
        }
        onlineMicros += micros;
    }

    @Override
    public Telemetry measure() {
        Condition now = pack.condition();
        return new Telemetry(
                new CellState(now.soc(), now.fade()), now.celsius(), online, now.history(), now.inverterMw());
    }

    private PlantRecord.Slot state() {
        return new PlantRecord.Slot(pack.condition(), pack.volts());
    }

    private void endSlot(Context context) {
        long now = context.nowMicros();
        double onlineShare = (double) (onlineMicros - onlineBeforeSlotMicros) / (double) grid.slotMicros();
        onlineBeforeSlotMicros = onlineMicros;
        meter.endSlot(context, onlineShare);
        meter.beginSlot(spec.battery().headroom(pack.state()));
        slots.add(state());
        if (now % Time.HOUR == 0 && !endHour(context, (int) (now / Time.HOUR) - 1)) {
            feed.ifPresent(own -> own.finish(context));
            context.stop();
            return;
        }
        requests.beginSlot(now);
        context.wakeAt(now + grid.stepMicros(), Phase.MEASURE, stepsOfSlot);
    }

    /** Returns whether there is another hour. */
    private boolean endHour(Context context, int hour) {

        context.record(new PlantRecord.Hour(
                meter.name(),
                hour,
                List.copyOf(slots),
                pack.filmNm(),
                meter.endHour(),
                pack.takeCurtailedMwh(),
                PlantRecord.Service.of(onlineMicros)));
        slots.clear();
        onlineMicros = onlineBeforeSlotMicros = 0;
        boolean spent = spec.battery().isSpent(pack.state());
        if (spent) {
            context.send(meter.registry, new Registry.Retirement());
        }
        return !spent && hour + 1 < duty.iso().hours();
    }

    private void switchService(Context context) {
        catchUp(context);
        online = duty.online().at(context.nowMicros());
        context.wakeAt(duty.online().nextChange(context.nowMicros()), Phase.SETTLE, this::switchService);
    }

    private void report(Context context, RandomGenerator noise) {
        catchUp(context);
        Condition now = pack.condition();
        CellState measured = spec.socNoise() == 0 && spec.fadeNoise() == 0
                ? new CellState(now.soc(), now.fade())
                : new CellState(
                        now.soc() + spec.socNoise() * noise.nextGaussian(),
                        now.fade() + spec.fadeNoise() * noise.nextGaussian());
        // A member reports before a change of service at this instant is made.
        boolean serves = duty.online().at(context.nowMicros());
        context.send(duty.telemetry(), new Telemetry(measured, now.celsius(), serves, now.history(), now.inverterMw()));
    }

    @Override
    public void close() {
        try (pack) {
            requests.close();
        }
    }
}
