package org.tickwatt.plant.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Command;
import org.tickwatt.plant.Telemetry;
import org.tickwatt.plant.followers.BatteryStatus;
import org.tickwatt.plant.followers.Split;
import org.tickwatt.plant.followers.SplitSource;
import org.tickwatt.plant.followers.Tick;

/** Stands where a battery's plant would, for the market and for its controller, and shares its orders among its members. */
public final class Aggregator implements Participant, RequestSource.Served {
    /**
     * One member's links. The last two are physics, and so ideal.
     *
     * @param tapped whether its telemetry passes a user's tap, which may send unlike copies of one message
     */
    public record Ties(
            Link<Command> command,
            Link<Telemetry> telemetry,
            Link<Contribution> steps,
            Link<Registry> registry,
            boolean startsOnline,
            boolean tapped) {}

    /**
     * What is behind the aggregator.
     *
     * @param ties in the order of the fleet's members
     * @param size tells the controller the sum of the members in service, with the first telemetry after that has changed;
     *     empty if those that served have retired
     */
    public record Members(Fleet fleet, List<Ties> ties, SplitSource split, Link<Optional<BatteryModel>> size) {}

    /** A sum that lands on a rating must not be cut for its last bits. */
    private static final double RATING_SLACK = 1 + 1e-9;

    private final PlantSpec spec;
    private final Plant.Duty duty;
    private final TimeGrid grid;
    private final RequestSource orders;
    private final RevenueMeter meter;
    private final Members members;
    private final Fleet fleet;
    private final Connection connection;
    private final Ticker ticker;

    // By member.
    private final Telemetry[] heard;
    private final long[] heardMicros;

    private volatile @Nullable Split split;
    private BitSet reported = new BitSet();
    /** The member whose counted wear stands for all. */
    private int typical;

    private boolean vacant;
    private long caughtUpMicros;
    private boolean online;
    private double excessMw;

    public Aggregator(PlantSpec spec, Plant.Duty duty, RequestSource orders, RevenueMeter meter, Members members) {
        this.spec = spec;
        this.duty = duty;
        this.orders = orders;
        this.meter = meter;
        this.members = members;
        grid = duty.iso().grid();
        fleet = members.fleet();
        connection = new Connection(fleet, duty.iso(), meter);
        ticker = new Ticker(meter.name(), duty.iso(), orders, this, this::command);
        heard = new Telemetry[fleet.size()];
        heardMicros = new long[fleet.size()];
        reported.set(0, fleet.size());
        typical = fleet.typical(reported::get);
    }

    @Override
    public void onStart(Context context) {
        split = Objects.requireNonNull(members.split().open(context.random("split")), "the source made no split");
        for (int i = 0; i < fleet.size(); i++) {
            int member = i;
            Ties ties = members.ties().get(i);
            heard[i] = telemetry(fleet.initial(i), ties.startsOnline());
            connection.attach(context, i, ties.steps(), ties.registry());
            // Collecting is far faster, but of copies that were sent together it cannot tell which came last.
            if (ties.tapped()) {
                context.listen(ties.telemetry(), (c, telemetry) -> hear(member, telemetry, c.sentMicros()));
            } else {
                context.collect(ties.telemetry(), (telemetry, sentMicros) -> hear(member, telemetry, sentMicros));
            }
        }
        orders.onStart(context, ticker);
        switchService(context);
        duty.times().start(context, spec.telemetryIntervalMicros(), this::report);
        beginStep(context);
    }

    private void hear(int member, Telemetry telemetry, long sentMicros) {
        if (sentMicros >= heardMicros[member]) {
            heard[member] = telemetry;
            heardMicros[member] = sentMicros;
        }
    }

    private void beginStep(Context context) {
        context.wakeAt(context.nowMicros(), Phase.FOLLOW, ticker::tick);
        Ticker.afterArrivals(context, context.nowMicros() + grid.stepMicros(), Phase.MEASURE, this::endStep);
    }

    private void endStep(Context context) {
        long now = context.nowMicros();
        catchUp(context);
        connection.endStep(context);
        orders.endStep(now);
        if (now % grid.slotMicros() == 0) {
            connection.endSlot(context);
            if (now % Time.HOUR == 0 && !connection.endHour(context)) {
                context.stop();
                return;
            }
            orders.beginSlot(now);
        }
        beginStep(context);
    }

    @Override
    public void catchUp(Context context) {
        if (online && context.nowMicros() != caughtUpMicros) {
            connection.order(context.nowMicros() - caughtUpMicros, orders, excessMw);
        }
        caughtUpMicros = context.nowMicros();
    }

    private void switchService(Context context) {
        catchUp(context);
        online = duty.online().at(context.nowMicros());
        context.wakeAt(duty.online().nextChange(context.nowMicros()), Phase.SETTLE, this::switchService);
    }

    private void command(Context context, Tick ordered) {
        // The grid feels each member by itself, and so only the base point here.
        meter.flow(context, online ? ordered.basePointMw() : 0, 0);
        double requestMw = Math.max(-fleet.connectionMw(), Math.min(fleet.connectionMw(), ordered.requestMw()));
        List<BatteryStatus> statuses = new ArrayList<>(fleet.size());
        double ratedMw = 0;
        for (int i = 0; i < fleet.size(); i++) {
            Fleet.Unit unit = fleet.members().get(i);
            Telemetry known = connection.isRetired(i) ? telemetry(state(i), false) : heard[i];
            statuses.add(Ticker.status(
                    unit.name(), unit.plant().battery(), known, context.nowMicros() - heardMicros[i], requestMw));
            ratedMw += statuses.get(i).ratingMw();
        }
        Tick tick = new Tick(
                ordered.name(), ordered.timeSeconds(), ordered.stepSeconds(), requestMw, ordered.basePointMw());
        double[] mw = online && ratedMw > 0 ? shares(tick, statuses) : new double[fleet.size()];
        double sumMw = 0;
        for (double each : mw) {
            sumMw += each;
        }
        double scale =
                Math.abs(sumMw) > fleet.connectionMw() * RATING_SLACK ? fleet.connectionMw() / Math.abs(sumMw) : 1;
        // A member that is told more than its rating counts that as curtailed itself.
        double possibleMw = Math.min(fleet.connectionMw(), Math.max(ratedMw, Math.abs(sumMw)));
        double wantedMw = Math.abs(ordered.requestMw());
        excessMw = wantedMw > possibleMw * RATING_SLACK ? wantedMw - possibleMw : 0;
        for (int i = 0; i < mw.length; i++) {
            if (!connection.isRetired(i)) {
                context.send(members.ties().get(i).command(), new Command(scale * mw[i]));
            }
        }
    }

    private double[] shares(Tick tick, List<BatteryStatus> statuses) {
        double[] mw = Objects.requireNonNull(split).share(tick, Collections.unmodifiableList(statuses));
        if (mw == null || mw.length != fleet.size()) {
            throw new IllegalStateException(
                    "the split gave " + (mw == null ? "null" : mw.length + (mw.length == 1 ? " power" : " powers"))
                            + " for " + fleet.size() + " members; it must give one for each, in service or not");
        }
        for (int i = 0; i < mw.length; i++) {
            BatteryStatus member = statuses.get(i);
            Ticker.checked(mw[i], () -> "the split gave " + member.name());
        }
        return mw;
    }

    private void report(Context context) {
        BitSet serving = inService();
        if (serving.isEmpty()) {
            // The controller knows when members are off line by the script, but not when they have retired.
            if (!vacant && reported.stream().anyMatch(connection::isRetired)) {
                vacant = true;
                context.send(members.size(), Optional.empty());
            }
        } else if (vacant || !serving.equals(reported)) {
            vacant = false;
            reported = serving;
            typical = fleet.typical(serving::get);
            context.send(members.size(), Optional.of(fleet.sum(serving::get)));
        }
        context.send(duty.telemetry(), measure());
    }

    /** As far as it has heard. */
    private BitSet inService() {
        BitSet serving = new BitSet();
        for (int i = 0; i < fleet.size(); i++) {
            serving.set(i, heard[i].online() && !connection.isRetired(i));
        }
        return serving;
    }

    /** Of the members that its controller plans on. */
    @Override
    public Telemetry measure() {
        double inverterMw = reported.stream()
                .mapToDouble(member -> heard[member].inverterMw())
                .sum();
        Condition sum = fleet.state(reported::get, this::state);
        return telemetry(
                new Condition(sum.soc(), sum.fade(), sum.celsius(), heard[typical].wear(), inverterMw),
                online && !inService().isEmpty());
    }

    private Condition state(int member) {
        Telemetry known = heard[member];
        return new Condition(known.state().soc(), known.state().fade(), known.celsius());
    }

    private static Telemetry telemetry(Condition state, boolean online) {
        return new Telemetry(
                new CellState(state.soc(), state.fade()), state.celsius(), online, state.history(), state.inverterMw());
    }

    @Override
    public void close() {
        Split opened = split;
        if (opened != null) {
            opened.close();
        }
    }
}
