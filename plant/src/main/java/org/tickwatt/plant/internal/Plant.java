package org.tickwatt.plant.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.market.Award;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.internal.Resource;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.CellState;

/** A battery on the grid. It steps its cell at every change of input, and is metered every two seconds. */
public final class Plant implements Participant {
    public record Links(
            Link<Signal> signal,
            Link<Award> award,
            Link<SetPoint> setPoint,
            List<Link<Reading>> meter,
            List<Link<CellState>> telemetry,
            List<Link<Resource.Retirement>> registry) {}

    /** The {@code terms} say when its controller solves, so that telemetry leaves at that moment. */
    public record Duty(int hours, Timeline<Boolean> online, Timeline<Resource.Terms> terms, boolean recordsTicks) {}

    private final String name;
    private final PlantSpec spec;
    private final Duty duty;
    private final Links links;
    private final Pack pack;
    private final Orders orders;

    private long steppedMicros;
    private int hour;
    private int step;
    private boolean online;
    private boolean onlineThisHour;
    // Means over the running 2 s step.
    private double signal;
    private double requestedMw;
    private double deliveredMw;
    private double purchaseMw;
    private double loadMw;
    private double hourLoadMw;

    public Plant(String name, PlantSpec spec, Duty duty, Links links) {
        this.name = name;
        this.spec = spec;
        this.duty = duty;
        this.links = links;
        pack = new Pack(spec.battery(), spec.initial());
        orders = new Orders(spec.signalTimeoutMicros());
    }

    @Override
    public void onStart(Context context) {
        context.listen(links.signal(), (c, message) -> {
            catchUp(c);
            orders.signal(message.value(), c.sentMicros(), c.nowMicros());
        });
        context.listen(links.award(), (c, award) -> {
            catchUp(c);
            orders.award(award);
        });
        context.listen(links.setPoint(), (c, setPoint) -> {
            catchUp(c);
            orders.setPoint(setPoint, c.sentMicros());
        });
        switchService(context);
        scheduleTelemetry(context, context.random("telemetry"), 0, -1);
        context.wakeAfter(SignalHour.STEP_MICROS, Phase.MEASURE);
    }

    @Override
    public void onWake(Context context) {
        catchUp(context);
        context.send(links.meter(), new Reading(deliveredMw + loadMw, purchaseMw));
        if (duty.recordsTicks()) {
            long start = context.nowMicros() - SignalHour.STEP_MICROS;
            context.record(
                    new PlantRecord.Tick(name, start, signal, requestedMw, deliveredMw, pack.state(), pack.volts()));
        }
        hourLoadMw += loadMw;
        signal = requestedMw = deliveredMw = purchaseMw = loadMw = 0;
        orders.expireSignal(context.nowMicros());
        if (++step < SignalHour.STEPS || endHour(context)) {
            context.wakeAfter(SignalHour.STEP_MICROS, Phase.MEASURE);
        }
    }

    /** Runs the cell up to now on the orders that have held so far. */
    private void catchUp(Context context) {
        long micros = context.nowMicros() - steppedMicros;
        if (micros == 0) {
            return;
        }
        steppedMicros += micros;
        double share = (double) micros / SignalHour.STEP_MICROS;
        double purchase = online ? orders.basePoint().purchaseMw() : 0;
        double load = online ? orders.basePoint().loadMw(step) : 0;
        double request = online ? orders.signal() * orders.bandMw() + purchase - load : 0;
        deliveredMw += share * pack.step(request, share * SignalHour.STEP_SECONDS);
        signal += share * orders.signal();
        requestedMw += share * request;
        purchaseMw += share * purchase;
        loadMw += share * load;
        onlineThisHour |= online;
    }

    /** Returns whether there is another hour. */
    private boolean endHour(Context context) {
        CellState state = pack.state();
        double filmNm = pack.filmNm();
        context.record(new PlantRecord.Hour(
                name, hour, state, filmNm, hourLoadMw / SignalHour.STEPS, pack.takeCurtailedMwh(), onlineThisHour));
        if (state.fade() >= CellState.END_OF_LIFE) {
            context.send(links.registry(), new Resource.Retirement());
        }
        if (state.fade() >= CellState.END_OF_LIFE || ++hour == duty.hours()) {
            context.stop();
            return false;
        }
        step = 0;
        hourLoadMw = 0;
        onlineThisHour = false;
        orders.beginHour(hour);
        return true;
    }

    private void switchService(Context context) {
        catchUp(context);
        online = duty.online().at(context.nowMicros());
        context.wakeAt(duty.online().nextChange(context.nowMicros()), Phase.SETTLE, this::switchService);
    }

    /** Counts back from the solve for {@code nextHour}, so that one message leaves exactly then. */
    private void scheduleTelemetry(Context context, RandomGenerator random, int nextHour, long lastMicros) {
        long solveMicros = duty.terms().inHour(nextHour).solveMicros(nextHour);
        if (solveMicros <= lastMicros) {
            scheduleTelemetry(context, random, nextHour + 1, lastMicros);
            return;
        }
        long due = lastMicros + 1 + (solveMicros - lastMicros - 1) % spec.telemetryIntervalMicros();
        context.wakeAt(due, Phase.PUBLISH, c -> {
            catchUp(c);
            CellState state = pack.state();
            c.send(
                    links.telemetry(),
                    new CellState(
                            state.soc() + spec.socNoise() * random.nextGaussian(),
                            state.fade() + spec.fadeNoise() * random.nextGaussian()));
            scheduleTelemetry(c, random, nextHour, due);
        });
    }
}
