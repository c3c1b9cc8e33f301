package org.tickwatt.scenarios.internal.host;

import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.tickwatt.actors.internal.Stopwatch;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.Scheduler;

/** Python runs one function at a time, and a measured solve is not charged for waiting its turn. */
record OneAtATime(Scheduler function, Lock turn) implements Scheduler {
    @Override
    public Schedule plan(Outlook outlook) {
        return inTurn(() -> function.plan(outlook));
    }

    @Override
    public Optional<Schedule> replan(Outlook outlook) {
        return inTurn(() -> function.replan(outlook));
    }

    private <T> T inTurn(Supplier<T> work) {
        Stopwatch.untimed(turn::lock);
        try {
            return work.get();
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        function.close();
    }
}
