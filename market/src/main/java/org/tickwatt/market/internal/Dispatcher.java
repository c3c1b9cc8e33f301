package org.tickwatt.market.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.internal.Series;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalTrace;

/** The ISO's fast side: sends one signal value every step to each resource. */
public final class Dispatcher implements Participant {
    /** How the market learns the signal: whole hours in advance, or in a closed loop value by value. */
    public record Feed(Link<SignalTrace> hours, Link<Signal> values) {}

    /** What a closed loop hears from one resource. */
    public record Feedback(Link<Reading> meter, Link<Registry> registry) {}

    private final Iso iso;
    private final TimeGrid grid;
    /** One of each kind that foresees the signal. */
    private final List<Resource> seers;

    private final boolean closedLoop;
    private final Feed feed;
    private final List<Link<Signal>> signalLinks;
    private final List<Feedback> feedback;

    private final Queue<SignalTrace> ahead = new ArrayDeque<>();
    private final DoubleSupplier values;
    private final double[] chargeMw;
    private final long[] measuredMicros;
    private final List<Double> frequencyErrorsHz = new ArrayList<>();
    private volatile @Nullable SignalGenerator generator;
    private int generatedHours;
    private int step;

    public Dispatcher(
            Iso iso, List<Resource> resources, Feed feed, List<Link<Signal>> signalLinks, List<Feedback> feedback) {
        this.iso = iso;
        grid = iso.grid();
        Set<Rounds> seen = new HashSet<>();
        seers = resources.stream()
                .filter(resource -> resource.rounds().allTerms().stream().anyMatch(Rounds.Terms::foreseesSignal)
                        && seen.add(resource.rounds()))
                .toList();
        values = Restep.of(this::nextChargeShare, Time.micros(iso.signal().heldFor()), grid.stepMicros());
        closedLoop = iso.signal().closedLoop();
        this.feed = feed;
        this.signalLinks = signalLinks;
        this.feedback = feedback;
        chargeMw = new double[feedback.size()];
        measuredMicros = new long[feedback.size()];
    }

    @Override
    public void onStart(Context context) {
        generator = iso.signal().open(iso.start(), context.random("signal"));
        for (int i = 0; i < feedback.size(); i++) {
            int resource = i;
            context.collect(
                    feedback.get(i).meter(),
                    (reading, micros) -> hear(resource, micros, reading.meteredMw() - reading.basePointMw()));
            context.listen(feedback.get(i).registry(), (c, end) -> hear(resource, Long.MAX_VALUE, 0));
        }
        context.wakeAt(0, Phase.SETTLE, this::beginHour);
    }

    private void hear(int resource, long micros, double responseMw) {
        if (micros >= measuredMicros[resource]) {
            measuredMicros[resource] = micros;
            chargeMw[resource] = responseMw;
        }
    }

    /** In the phase in which the market settles, so that a generator that fails here costs no finished hour. */
    private void beginHour(Context context) {
        int hour = (int) (context.nowMicros() / Time.HOUR);
        if (!frequencyErrorsHz.isEmpty()) {
            context.record(new MarketRecord.Frequency(hour - 1, List.copyOf(frequencyErrorsHz)));
            frequencyErrorsHz.clear();
        }
        if (hour == iso.hours()) {
            return;
        }
        ahead.poll();
        int needed = neededHours(hour + 1);
        for (; !closedLoop && generatedHours < needed; generatedHours++) {
            SignalTrace next = new SignalTrace(grid.stepsPerHour(), grid.stepSeconds(), k -> values.getAsDouble());
            ahead.add(next);
            context.send(feed.hours(), next);
        }
        step = 0;
        if (closedLoop) {
            context.wakeAfter(0, Phase.DISPATCH);
        } else {
            SignalTrace signal = ahead.element();
            context.wakeAt(
                    context.nowMicros(),
                    Phase.DISPATCH,
                    new Series<>(
                            grid.stepMicros(),
                            signal.steps(),
                            signalLinks,
                            c -> new Signal(signal.get(step++)),
                            this::awaitHour));
        }
    }

    /** How much of an open-loop signal the market needs before this hour begins. */
    private int neededHours(int hour) {
        long micros = hour * Time.HOUR;
        for (Resource seer : seers) {
            micros = Math.max(micros, seer.rounds().foreseenMicros(hour * Time.HOUR));
        }
        return Span.hoursBegun(micros);
    }

    private void awaitHour(Context context) {
        context.wakeAt(context.nowMicros() + grid.stepMicros(), Phase.SETTLE, this::beginHour);
    }

    /** A step of the closed loop. */
    @Override
    public void onWake(Context context) {
        Signal signal = new Signal(values.getAsDouble());
        Objects.requireNonNull(generator).frequencyErrorHz().ifPresent(frequencyErrorsHz::add);
        context.send(feed.values(), signal);
        context.send(signalLinks, signal);
        if (++step < grid.stepsPerHour()) {
            context.wakeAfter(grid.stepMicros(), Phase.DISPATCH);
        } else {
            awaitHour(context);
        }
    }

    private double nextChargeShare() {
        SignalGenerator source = Objects.requireNonNull(generator);
        if (closedLoop) {
            double fleetMw = 0;
            for (double mw : chargeMw) {
                fleetMw += mw;
            }
            source.observe(0 - fleetMw);
        }
        double discharge = source.next();
        if (!(Math.abs(discharge) <= 1)) {
            throw new IllegalStateException("the signal generator gave " + discharge + "; it must be from -1 to 1");
        }
        return 0 - discharge;
    }

    @Override
    public void close() {
        SignalGenerator source = generator;
        if (source != null) {
            source.close();
        }
    }
}
