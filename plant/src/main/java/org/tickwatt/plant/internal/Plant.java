package org.tickwatt.plant.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.internal.Series;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.internal.Awards;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.CellState;

/** A battery on the grid. It steps its storage at every change of input, and is metered at every step of the grid. */
public final class Plant implements Participant {
    /** The {@code summaries} carry telemetry to extensions; the first of {@code registry} leads to the market. */
    public record Links(
            Link<Signal> signal,
            Link<Awards> award,
            Link<SetPoint> setPoint,
            List<Link<Reading>> meter,
            Link<Condition> telemetry,
            List<Link<CellState>> summaries,
            List<Link<Registry>> registry) {}

    /** The {@code rounds} say when its controller solves, so that telemetry leaves at that moment. */
    public record Duty(Iso iso, Timeline<Boolean> online, Rounds rounds, boolean recordsTicks) {}

    private final String name;
    private final PlantSpec spec;
    private final Duty duty;
    private final TimeGrid grid;
    private final Links links;
    private final Pack pack;
    private final Orders orders;
    private final Meter meter;
    private final boolean sells;
    private final double stepSeconds;
    private final Series<Context> stepsOfSlot;
    private final List<PlantRecord.Slot> slots = new ArrayList<>();

    private long steppedMicros;
    private int stepInPeriod;
    private boolean online;
    private long onlineMicros;
    private long onlineBeforeSlotMicros;

    public Plant(String name, PlantSpec spec, Duty duty, Links links) {
        this.name = name;
        this.spec = spec;
        this.duty = duty;
        this.links = links;
        grid = duty.iso().grid();
        pack = new Pack(spec.battery(), spec.initial());
        orders = new Orders(spec.signalTimeoutMicros());
        sells = duty.iso().rules().energy().sells();
        meter = new Meter(spec.battery(), grid, sells, spec.initial());
        stepSeconds = grid.stepSeconds();
        stepsOfSlot = new Series<>(
                grid.stepMicros(),
                grid.steps(grid.slotMicros()),
                links.meter(),
                this::endStep,
                ReadingTape::new,
                this::endSlot);
    }

    @Override
    public void onStart(Context context) {
        context.listen(links.signal(), (c, message) -> {
            catchUp(c);
            orders.signal(message.value(), c.sentMicros(), c.nowMicros());
        });
        context.listen(links.award(), (c, awards) -> {
            catchUp(c);
            orders.awards(awards);
        });
        context.listen(links.setPoint(), (c, setPoint) -> {
            catchUp(c);
            orders.setPoint(setPoint, c.sentMicros());
        });
        switchService(context);
        scheduleTelemetry(context, context.random("telemetry"), 0, -1);
        context.wakeAt(grid.stepMicros(), Phase.MEASURE, stepsOfSlot);
    }

    private Reading endStep(Context context) {
        catchUp(context);
        long now = context.nowMicros();
        if (duty.recordsTicks()) {
            context.record(meter.tick(name, now - grid.stepMicros(), pack));
        }
        orders.expireSignal(now);
        stepInPeriod++;
        return meter.endStep();
    }

    /** Runs the storage up to now on the orders that have held so far. */
    private void catchUp(Context context) {
        if (context.nowMicros() != steppedMicros) {
            run(context.nowMicros() - steppedMicros);
        }
    }

    private void run(long micros) {
        steppedMicros += micros;
        double share = micros == grid.stepMicros() ? 1 : (double) micros / (double) grid.stepMicros();
        double seconds = share * stepSeconds;
        if (!online) {
            pack.rest(seconds);
            meter.add(share, orders.signal(), 0, 0, 0, 0);
            return;
        }
        double purchase = orders.baseline().purchaseMw();
        double outflow = spec.battery().outflowMw(orders.baseline().outflowMw(stepInPeriod), sells);
        double request = orders.reserve().chargeMw(orders.signal()) + purchase - outflow;
        meter.add(share, orders.signal(), purchase, outflow, request, pack.step(request, seconds));
        onlineMicros += micros;
    }

    private void endSlot(Context context) {
        long now = context.nowMicros();
        double onlineShare = (double) (onlineMicros - onlineBeforeSlotMicros) / (double) grid.slotMicros();
        onlineBeforeSlotMicros = onlineMicros;
        context.send(links.registry().get(0), meter.endSlot(now - grid.slotMicros(), pack.state(), onlineShare));
        slots.add(new PlantRecord.Slot(pack.condition(), pack.volts()));
        if (now % Time.HOUR == 0 && !endHour(context, (int) (now / Time.HOUR) - 1)) {
            context.stop();
            return;
        }
        stepInPeriod = grid.steps(now % grid.periodMicros());
        orders.beginSlot(grid.blocks().at(now), grid.period(now));
        context.wakeAt(now + grid.stepMicros(), Phase.MEASURE, stepsOfSlot);
    }

    /** Returns whether there is another hour. */
    private boolean endHour(Context context, int hour) {
        PlantRecord.Service service = onlineMicros == Time.HOUR
                ? PlantRecord.Service.WHOLE
                : onlineMicros > 0 ? PlantRecord.Service.PART : PlantRecord.Service.NONE;
        context.record(new PlantRecord.Hour(
                name, hour, List.copyOf(slots), pack.filmNm(), meter.endHour(), pack.takeCurtailedMwh(), service));
        slots.clear();
        onlineMicros = onlineBeforeSlotMicros = 0;
        boolean spent = pack.state().fade() >= CellState.END_OF_LIFE;
        if (spent) {
            context.send(links.registry(), new Registry.Retirement());
        }
        return !spent && hour + 1 < duty.iso().hours();
    }

    private void switchService(Context context) {
        catchUp(context);
        online = duty.online().at(context.nowMicros());
        context.wakeAt(duty.online().nextChange(context.nowMicros()), Phase.SETTLE, this::switchService);
    }

    /** Counts back from the next round's solve, so that one message leaves exactly then. */
    private void scheduleTelemetry(Context context, RandomGenerator random, int firstRound, long lastMicros) {
        int round = firstRound;
        while (duty.rounds().solveMicros(round) <= lastMicros) {
            round++;
        }
        int next = round;
        long due =
                lastMicros + 1 + (duty.rounds().solveMicros(round) - lastMicros - 1) % spec.telemetryIntervalMicros();
        context.wakeAt(due, Phase.PUBLISH, c -> {
            catchUp(c);
            Condition now = pack.condition();
            Condition measured = new Condition(
                    now.soc() + spec.socNoise() * random.nextGaussian(),
                    now.fade() + spec.fadeNoise() * random.nextGaussian(),
                    now.celsius());
            c.send(links.telemetry(), measured);
            c.send(links.summaries(), new CellState(measured.soc(), measured.fade()));
            scheduleTelemetry(c, random, next, due);
        });
    }

    @Override
    public void close() {
        pack.close();
    }
}
