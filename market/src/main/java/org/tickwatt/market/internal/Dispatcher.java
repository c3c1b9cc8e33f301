package org.tickwatt.market.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalHour;

/** The ISO's fast side: sends one signal value every two seconds to each resource. */
public final class Dispatcher implements Participant {
    /** How the market learns the signal: whole hours in advance, or in a closed loop value by value. */
    public record Feed(Link<SignalHour> hours, Link<Signal> values) {}

    /** What a closed loop hears from one resource. */
    public record Feedback(Link<Reading> meter, Link<Resource.Retirement> registry) {}

    /**
     * How far ahead the market needs an open-loop signal.
     *
     * @param hoursAhead of the hour that is beginning
     * @param endHour the first hour that nobody will ask for
     */
    public record Foresight(int hoursAhead, int endHour) {}

    private final Iso iso;
    private final Foresight foresight;
    private final Feed feed;
    private final List<Link<Signal>> signalLinks;
    private final List<Feedback> feedback;

    private final Queue<SignalHour> ahead = new ArrayDeque<>();
    private final double[] chargeMw;
    private final long[] measuredMicros;
    private final List<Double> frequencyErrorsHz = new ArrayList<>();
    private volatile @Nullable SignalGenerator generator;
    private int generatedHours;
    private int step;

    public Dispatcher(
            Iso iso, Foresight foresight, Feed feed, List<Link<Signal>> signalLinks, List<Feedback> feedback) {
        this.iso = iso;
        this.foresight = foresight;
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
            context.record(new FrequencyHour(hour - 1, List.copyOf(frequencyErrorsHz)));
            frequencyErrorsHz.clear();
        }
        if (hour == iso.hours()) {
            return;
        }
        ahead.poll();
        int needed = Math.min(hour + 1 + foresight.hoursAhead(), foresight.endHour());
        for (; !iso.signal().closedLoop() && generatedHours < needed; generatedHours++) {
            SignalHour next = new SignalHour(k -> nextChargeShare());
            ahead.add(next);
            context.send(feed.hours(), next);
        }
        step = 0;
        context.wakeAfter(0, Phase.DISPATCH);
    }

    @Override
    public void onWake(Context context) {
        SignalHour hour = ahead.peek();
        context.send(signalLinks, hour != null ? new Signal(hour.get(step)) : closeLoop(context));
        if (++step < SignalHour.STEPS) {
            context.wakeAfter(SignalHour.STEP_MICROS, Phase.DISPATCH);
        } else {
            context.wakeAt(context.nowMicros() + SignalHour.STEP_MICROS, Phase.SETTLE, this::beginHour);
        }
    }

    private Signal closeLoop(Context context) {
        SignalGenerator source = Objects.requireNonNull(generator);
        double fleetMw = 0;
        for (double mw : chargeMw) {
            fleetMw += mw;
        }
        source.observe(0 - fleetMw);
        Signal signal = new Signal(nextChargeShare());
        source.frequencyErrorHz().ifPresent(frequencyErrorsHz::add);
        context.send(feed.values(), signal);
        return signal;
    }

    private double nextChargeShare() {
        double discharge = Objects.requireNonNull(generator).next();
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
