package org.tickwatt.market.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** The market's copies of the signal. Under local droop each area has its own, and otherwise there is one. */
final class AreaSignals {
    private final Dispatcher.Feed feed;
    private final Optional<LocalCalls.Feed> calls;
    private final List<Product> local;
    private final List<SignalLog> logs;
    private long steps;
    private Dispatch latest = Dispatch.NONE;
    private LocalCalls.@Nullable Step called;

    AreaSignals(Iso iso, Dispatcher.Feed feed, Optional<LocalCalls.Feed> calls) {
        this.feed = feed;
        this.calls = calls;
        local = new LocalDroop(iso).products();
        logs = Stream.generate(() -> new SignalLog(iso))
                .limit(calls.map(LocalCalls.Feed::areas).orElse(1))
                .toList();
    }

    void listen(Context context) {
        context.listen(feed.hours(), (c, hour) -> logs.forEach(log -> log.add(hour)));
        if (calls.isEmpty()) {
            context.collect(feed.values(), (step, micros) -> add(step));
        } else {
            context.listen(feed.values(), (c, step) -> add(step));
            context.listen(calls.get().steps(), (c, step) -> add(step));
        }
    }

    List<SignalLog> logs() {
        return logs;
    }

    /** The index of the log by which it is scored. */
    int indexOf(Resource resource) {
        return calls.isPresent() ? resource.area() : 0;
    }

    int indexOfIso() {
        return calls.map(LocalCalls.Feed::isoArea).orElse(0);
    }

    SignalLog of(Resource resource) {
        return logs.get(indexOf(resource));
    }

    private void add(Dispatch step) {
        latest = step;
        steps++;
        for (int area = 0; area < logs.size(); area++) {
            logs.get(area).add(step);
        }
        amend();
    }

    /** A step's true calls come before its signal if the grid's step is as long as the ISO's, and otherwise after it. */
    private void add(LocalCalls.Step step) {
        called = step;
        amend();
    }

    private void amend() {
        if (called == null || called.index() != steps - 1) {
            return;
        }
        for (int area = 0; area < logs.size(); area++) {
            Position perMw = latest.perMw();
            for (Product product : local) {
                perMw = perMw.with(product, called.byArea().get(area).mw(product));
            }
            logs.get(area).replaceLast(new Dispatch(perMw));
        }
    }
}
