package org.tickwatt.scenarios.internal.run;

import java.util.concurrent.locks.LockSupport;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Simulation;

/**
 * Keeps a run to the wall clock. It wakes at short beats and waits there, and the window is cut to one beat, so nobody
 * gets further than two beats past its last wake-up. It sends nothing, and so changes no result.
 */
final class Pacer implements Participant {
    private static final double BEAT_WALL_MICROS = 10_000;

    private final double pace;
    private final long beatMicros;
    private long originNanos;
    private volatile long behindNanos;
    private volatile long maxBehindNanos;

    private Pacer(double pace) {
        this.pace = pace;
        beatMicros = Math.max(1, Math.round(pace * BEAT_WALL_MICROS));
    }

    /** The {@code pace} is in virtual seconds a second. */
    static Pacer join(Simulation simulation, double pace, long windowMicros) {
        Pacer pacer = new Pacer(pace);
        simulation.host(simulation.address("clock.pace"), pacer);
        simulation.window(Math.min(windowMicros, pacer.beatMicros));
        return pacer;
    }

    /** The wall clock starts after the first beat, so that programs starting up do not put the run behind. */
    @Override
    public void onStart(Context context) {
        context.wakeAt(beatMicros, Phase.DISPATCH, first -> {
            originNanos = System.nanoTime();
            onWake(first);
        });
    }

    @Override
    public void onWake(Context context) {
        long dueNanos = originNanos + Math.round(1000 * (double) (context.nowMicros() + 2 * beatMicros) / pace);
        long earlyNanos = dueNanos - System.nanoTime();
        behindNanos = Math.max(0, -earlyNanos);
        maxBehindNanos = Math.max(maxBehindNanos, behindNanos);
        while (earlyNanos > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(earlyNanos);
            earlyNanos = dueNanos - System.nanoTime();
        }
        context.wakeAfter(beatMicros, Phase.DISPATCH);
    }

    Outcome.Lag lag() {
        return new Outcome.Lag((double) maxBehindNanos / 1e9, (double) behindNanos / 1e9);
    }
}
