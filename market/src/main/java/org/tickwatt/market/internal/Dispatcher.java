package org.tickwatt.market.internal;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.internal.Series;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.market.Reading;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.grid.FrequencyLog;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Observation;
import org.tickwatt.market.protocol.ObservingGenerator;
import org.tickwatt.market.protocol.Position;

/** The ISO's fast side: sends one signal value every step to each resource. */
public final class Dispatcher implements Participant {
    /** How the market learns the signal: whole hours in advance, or in a closed loop value by value. */
    public record Feed(Link<Calls> hours, Link<Dispatch> values) {}

    /** What a closed loop hears from one resource. */
    public record Feedback(String member, Link<Reading> meter, Link<Registry> registry, Link<Awards> awards) {}

    private final Iso iso;
    private final TimeGrid grid;
    /** One of each kind that foresees the signal. */
    private final List<Resource> seers;

    private final boolean closedLoop;
    private final Feed feed;
    private final List<Link<Dispatch>> signalLinks;
    private final ControlRoom room;
    private final Optional<GridWatch> watch;

    private final Queue<Calls> ahead = new ArrayDeque<>();
    private final List<Source> sources;
    private final List<Source> sourceOfReserve;
    /** Of a grid that a generator models by itself, where the scenario has none. */
    private final FrequencyLog frequency = new FrequencyLog(GridSpec.ONLY_AREA, 1);

    private int generatedHours;
    private int step;

    public Dispatcher(
            Iso iso,
            List<Resource> resources,
            Feed feed,
            List<Link<Dispatch>> signalLinks,
            List<Feedback> feedback,
            Optional<GridWatch> watch) {
        this.watch = watch;
        this.iso = iso;
        grid = iso.grid();
        Set<Rounds> seen = new HashSet<>();
        seers = resources.stream()
                .filter(resource -> resource.rounds().allTerms().stream().anyMatch(Rounds.Terms::foreseesSignal)
                        && seen.add(resource.rounds()))
                .toList();
        room = new ControlRoom(feedback, watch);
        Map<SignalSource, Source> shared = new HashMap<>();
        sourceOfReserve = iso.reserves().stream()
                .map(product -> shared.computeIfAbsent(iso.service(product).signal(), Source::new))
                .toList();
        sources = sourceOfReserve.stream().distinct().toList();
        closedLoop = iso.closedLoop();
        this.feed = feed;
        this.signalLinks = signalLinks;
    }

    @Override
    public void onStart(Context context) {
        sources.forEach(source -> source.open(context));
        room.listen(context);
        watch.ifPresent(own -> own.listen(context));
        context.wakeAt(0, Phase.SETTLE, this::beginHour);
    }

    /** In the phase in which the market settles, so that a generator that fails here costs no finished hour. */
    private void beginHour(Context context) {
        int hour = (int) (context.nowMicros() / Time.HOUR);
        if (!frequency.isEmpty()) {
            context.record(new MarketRecord.Frequency(hour - 1, grid.stepMicros(), List.of(frequency.endHour()), 0));
        }
        if (hour == iso.hours()) {
            return;
        }
        ahead.poll();
        int needed = neededHours(hour + 1);
        for (; !closedLoop && generatedHours < needed; generatedHours++) {
            sources.forEach(Source::nextHour);
            Calls next = Calls.of(
                    iso.reserves(),
                    product -> sourceOfReserve.get(product.index()).hour());
            ahead.add(next);
            context.send(feed.hours(), next);
        }
        step = 0;
        if (closedLoop) {
            context.wakeAfter(0, Phase.DISPATCH);
        } else {
            Calls calls = ahead.element();
            Dispatch first = calls.at(0);
            Function<Context, Dispatch> next = calls.isSteady() ? c -> first : c -> calls.at(step++);
            context.wakeAt(
                    context.nowMicros(),
                    Phase.DISPATCH,
                    new Series<>(grid.stepMicros(), calls.steps(), signalLinks, next, this::awaitHour));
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
        room.advanceTo(context.nowMicros());
        watch.ifPresent(own -> own.control(context));
        OptionalDouble errorHz = OptionalDouble.empty();
        for (Source source : sources) {
            source.value = source.values.getAsDouble();
            errorHz = errorHz.isPresent() ? errorHz : source.generator().frequencyErrorHz();
        }
        Dispatch signal = new Dispatch(
                Position.of(iso.reserves(), product -> product.call(sourceOfReserve.get(product.index()).value)));
        if (watch.isPresent()) {
            watch.get().send(context, feed.values(), signalLinks, signal);
        } else {
            errorHz.ifPresent(hz -> frequency.sampleAlone(hz, grid.stepSeconds()));
            context.send(feed.values(), signal);
            context.send(signalLinks, signal);
        }
        if (++step < grid.stepsPerHour()) {
            context.wakeAfter(grid.stepMicros(), Phase.DISPATCH);
        } else {
            awaitHour(context);
        }
    }

    @Override
    public void close() {
        sources.forEach(Source::close);
    }

    /** A generator, at the market's step and with its sign. Services that follow one signal share it. */
    private final class Source {
        final SignalSource signal;
        final DoubleSupplier values;
        /** The last that was drawn, of steps and of hours. */
        double value;

        private final Observation known;
        private final boolean readsMeters;
        private @Nullable SignalTrace hour;
        private volatile @Nullable SignalGenerator generator;
        /** The same if it observes. To ask that at every step would cost more than a recorded value does. */
        private @Nullable ObservingGenerator observing;

        Source(SignalSource signal) {
            this.signal = signal;
            readsMeters = signal.closedLoop() && !GridReader.drives(signal);
            known = room.view(iso.services().stream()
                    .filter(service -> service.signal().equals(signal))
                    .flatMap(service -> service.products().stream())
                    .toList());
            values = Restep.of(this::nextChargeShare, Time.micros(signal.heldFor()), grid.stepMicros());
        }

        /** All draw the same numbers, so that droop curves answer one synthetic frequency, whichever services are on. */
        void open(Context context) {
            generator = watch.flatMap(own -> own.open(signal))
                    .orElseGet(() -> signal.open(iso.start(), context.random("signal")));
            observing = generator instanceof ObservingGenerator own ? own : null;
        }

        SignalGenerator generator() {
            return Objects.requireNonNull(generator);
        }

        void nextHour() {
            hour = new SignalTrace(grid.stepsPerHour(), grid.stepSeconds(), k -> values.getAsDouble());
        }

        SignalTrace hour() {
            return Objects.requireNonNull(hour);
        }

        private double nextChargeShare() {
            SignalGenerator source = generator();
            if (observing != null) {
                observing.observe(known);
            } else if (readsMeters) {
                source.observe(0 - known.responseMw());
            }
            double discharge = source.next();
            if (!(Math.abs(discharge) <= 1)) {
                throw new IllegalStateException("the signal generator gave " + discharge + "; it must be from -1 to 1");
            }
            return 0 - discharge;
        }

        void close() {
            SignalGenerator source = generator;
            if (source != null) {
                source.close();
            }
        }
    }
}
