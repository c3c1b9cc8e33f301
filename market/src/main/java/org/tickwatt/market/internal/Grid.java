package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.GridSource;
import org.tickwatt.market.internal.grid.Dynamics;
import org.tickwatt.market.internal.grid.ExcursionLog;
import org.tickwatt.market.internal.grid.FrequencyLog;
import org.tickwatt.market.protocol.Frequency;

/** The grid as a participant. At each of its steps it takes the power that has flowed, and tells the frequency that follows. */
public final class Grid implements Participant {
    /** Far beyond any grid, and far enough from overflow that results stay numbers. */
    private static final double RUNAWAY_HZ = 1e9;

    /**
     * Its connections.
     *
     * @param listeners by area, those who measure its frequency
     * @param dispatcher absent if no signal depends on the grid
     * @param scorer absent unless a reserve is on local droop
     */
    public record Links(
            List<Infeed> plants,
            List<List<Link<Frequency>>> listeners,
            Optional<GridWatch.Links> dispatcher,
            Optional<Link<LocalCalls.Step>> scorer) {}

    private final GridSpec spec;
    private final Iso iso;
    private final Links links;
    private final long isoStepMicros;
    private final long sampleMicros;
    private final List<DoubleUnaryOperator> disturbances = new ArrayList<>();
    private final List<FrequencyLog> logs = new ArrayList<>();
    private final LocalCalls calls;
    private final ExcursionLog excursions;
    private final double[] fleetMw;
    private final double[] loadMw;

    private volatile @Nullable Dynamics dynamics;
    private List<AreaState> states;
    private double slowUnitsMw;

    /** Unless it {@code recordsTicks}, it keeps one sample for each of the ISO's steps. */
    public Grid(GridSpec spec, Iso iso, long seed, boolean recordsTicks, Links links) {
        this.spec = spec;
        this.iso = iso;
        this.links = links;
        isoStepMicros = iso.grid().stepMicros();
        sampleMicros = recordsTicks ? spec.stepMicros() : isoStepMicros;
        for (GridSpec.Area area : spec.areas()) {
            disturbances.add(area.disturbance()
                    .open(RandomStream.of(seed, area.stream().toArray(String[]::new)), spec.stepMicros()));
            logs.add(new FrequencyLog(area.name(), (int) (sampleMicros / spec.stepMicros())));
        }
        calls = new LocalCalls(iso, spec);
        excursions = new ExcursionLog(spec.names(), spec.stepMicros());
        fleetMw = new double[logs.size()];
        loadMw = new double[logs.size()];
        states = Collections.nCopies(logs.size(), AreaState.BALANCED);
    }

    @Override
    public void onStart(Context context) {
        links.plants().forEach(plant -> plant.listen(context));
        links.dispatcher().ifPresent(control -> context.listen(control.slowUnits(), (c, mw) -> slowUnitsMw = mw));
        double stepSeconds = (double) spec.stepMicros() / Time.SECOND;
        dynamics = spec.dynamics()
                .apply(new GridSource.Setup(spec.names(), stepSeconds, spec.nominalHz(), context.random("model")));
        context.wakeAt(0, Phase.SETTLE);
    }

    /** After the plants have measured the step that ends now, and before anyone acts on the frequency. */
    @Override
    public void onWake(Context context) {
        long now = context.nowMicros();
        if (now > 0) {
            endStep(now);
            excursions.add(states, fleetMw, now % Time.HOUR == 0).ifPresent(context::record);
        }
        if (now > 0 && now % Time.HOUR == 0) {
            context.record(new MarketRecord.Frequency(
                    (int) (now / Time.HOUR) - 1,
                    sampleMicros,
                    logs.stream().map(FrequencyLog::endHour).toList(),
                    spec.isoArea()));
        }
        if (now < iso.endMicros()) {
            beginStep(context);
            context.wakeAfter(spec.stepMicros(), Phase.SETTLE);
        }
    }

    private void endStep(long nowMicros) {
        Arrays.fill(fleetMw, 0);
        for (Infeed plant : links.plants()) {
            fleetMw[plant.area] += plant.endStep(nowMicros, spec.stepMicros(), isoStepMicros);
        }
        System.arraycopy(fleetMw, 0, loadMw, 0, loadMw.length);
        loadMw[spec.isoArea()] -= slowUnitsMw;
        for (int area = 0; area < loadMw.length; area++) {
            loadMw[area] = disturbances.get(area).applyAsDouble(loadMw[area]);
        }
        states = Objects.requireNonNull(dynamics).step(loadMw, logs);
    }

    private void beginStep(Context context) {
        for (int area = 0; area < states.size(); area++) {
            AreaState state = states.get(area);
            if (!(Math.abs(state.errorHz()) < RUNAWAY_HZ)) {
                throw new IllegalStateException(
                        "the frequency of area " + spec.names().get(area)
                                + " has run away: its governors are unstable; raise its droop or inertia, or shorten their lags");
            }
            logs.get(area).sample(state);
            context.send(links.listeners().get(area), new Frequency(state.errorHz()));
        }
        if (links.dispatcher().isPresent() && context.nowMicros() % isoStepMicros == 0) {
            context.send(links.dispatcher().get().states(), states);
        }
        if (links.scorer().isPresent()) {
            calls.add(states).ifPresent(step -> context.send(links.scorer().get(), step));
        }
    }

    @Override
    public void close() {
        Dynamics opened = dynamics;
        if (opened != null) {
            opened.close();
        }
    }
}
