package org.tickwatt.plant.internal;

import java.util.function.Consumer;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Phase;
import org.tickwatt.market.internal.Rounds;

/** When telemetry leaves. */
public sealed interface TelemetryTimes {
    /** Has {@code send} run at each of the times. */
    void start(Context context, long intervalMicros, Consumer<Context> send);

    /** For a controller: counted back from the next round's solve, so that one message leaves exactly then. */
    record BeforeSolves(Rounds rounds) implements TelemetryTimes {
        @Override
        public void start(Context context, long intervalMicros, Consumer<Context> send) {
            schedule(context, intervalMicros, send, 0, -1);
        }

        private void schedule(
                Context context, long intervalMicros, Consumer<Context> send, int firstRound, long lastMicros) {
            int round = firstRound;
            while (rounds.solveMicros(round) <= lastMicros) {
                round++;
            }
            int next = round;
            long due = lastMicros + 1 + (rounds.solveMicros(round) - lastMicros - 1) % intervalMicros;
            context.wakeAt(due, Phase.PUBLISH, c -> {
                send.accept(c);
                schedule(c, intervalMicros, send, next, due);
            });
        }
    }

    /** For an aggregator: with the meter's readings, and so before the aggregator reports to its own controller. */
    record WithReadings() implements TelemetryTimes {
        @Override
        public void start(Context context, long intervalMicros, Consumer<Context> send) {
            context.wakeAt(0, Phase.MEASURE, new Consumer<>() {
                @Override
                public void accept(Context c) {
                    send.accept(c);
                    c.wakeAt(c.nowMicros() + intervalMicros, Phase.MEASURE, this);
                }
            });
        }
    }
}
