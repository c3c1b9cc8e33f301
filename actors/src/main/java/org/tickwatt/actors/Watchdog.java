package org.tickwatt.actors;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Fails a run in which one event or solve does not return. It counts looks, so a suspended process is not blamed. */
final class Watchdog {
    private static final int LOOKS = 20;

    private final List<Runner> runners;
    private final Duration patience;
    private final long[] lastSeen;
    private final int[] looks;
    private final Map<Event.Solve<?>, Solving> solving = new ConcurrentHashMap<>();
    private long nextLookNanos = System.nanoTime();

    private record Solving(Address owner, AtomicInteger looks) {}

    Watchdog(List<Runner> runners, Duration patience) {
        this.runners = runners;
        this.patience = patience;
        lastSeen = new long[runners.size()];
        looks = new int[runners.size()];
    }

    long intervalNanos() {
        return patience.toNanos() / LOOKS;
    }

    /** Runs a solve under watch. */
    void during(Address owner, Event.Solve<?> solve) {
        solving.put(solve, new Solving(owner, new AtomicInteger()));
        solve.run();
        solving.remove(solve);
    }

    void look() {
        if (System.nanoTime() - nextLookNanos < 0) {
            return;
        }
        nextLookNanos = System.nanoTime() + intervalNanos();
        for (int i = 0; i < looks.length; i++) {
            Runner runner = runners.get(i);
            long event = runner.busyWith();
            looks[i] = event != 0 && event == lastSeen[i] ? looks[i] + 1 : 0;
            lastSeen[i] = event;
            if (looks[i] >= LOOKS) {
                throw stuck(runner.self, runner.now(), "one event");
            }
        }
        solving.forEach((solve, watch) -> {
            if (watch.looks().incrementAndGet() > LOOKS) {
                throw stuck(watch.owner(), solve.started, "a solve");
            }
        });
    }

    private SimulationException stuck(Address who, long stamp, String what) {
        String seconds = Time.seconds(Time.micros(patience));
        return SimulationException.of(
                who,
                stamp,
                what + " has not returned after " + seconds + " s, the limit of the clock's watchdog",
                null);
    }
}
