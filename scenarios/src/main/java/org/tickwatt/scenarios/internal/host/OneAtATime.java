package org.tickwatt.scenarios.internal.host;

import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.tickwatt.actors.internal.Stopwatch;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.market.protocol.Bulletin;

/** Python runs one function at a time, and a measured solve is not charged for waiting its turn. */
record OneAtATime(Strategy function, Lock turn) implements Strategy {
    @Override
    public void hear(Bulletin bulletin) {
        function.hear(bulletin);
    }

    @Override
    public Commitment plan(Horizon horizon) {
        return inTurn(() -> function.plan(horizon));
    }

    @Override
    public Optional<Commitment> replan(Horizon horizon) {
        return inTurn(() -> function.replan(horizon));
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
