package org.tickwatt.controllers.internal.mpc.ipopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.internal.Stopwatch;
import org.tickwatt.controllers.internal.math.Progress;
import org.tickwatt.testing.Needs;

class IpoptLockTest {
    /** The least x from 1 to 2. */
    private static final class Tiny implements Nlp {
        @Override
        public Bounds variableBounds() {
            return new Bounds(new double[] {0}, new double[] {5});
        }

        @Override
        public Bounds constraintBounds() {
            return new Bounds(new double[] {1}, new double[] {2});
        }

        @Override
        public double[] start() {
            return new double[] {1.5};
        }

        @Override
        public double[] costs() {
            return new double[] {1};
        }

        @Override
        public void constraints(double[] x, double[] values, Entries jacobian) {
            values[0] = x[0];
            jacobian.add(0, 0, 1);
        }

        @Override
        public void hessian(double[] x, double[] multipliers, Entries hessian) {
            hessian.add(0, 0, 0);
        }
    }

    @Test
    void aSolvesWatchStandsStillWhileItWaitsForItsTurn() {
        Needs.present(Ipopt.isInstalled(), "the Ipopt library");
        Stopwatch watch = new Stopwatch();
        Nlp program = new Tiny();
        CompletableFuture<Ipopt.Status> solve;
        long waitingNanos;
        Ipopt.LOCK.lock();
        try {
            solve = CompletableFuture.supplyAsync(
                    () -> watch.time(() -> Ipopt.solve(program, program.start(), false, Progress.none())));
            await().until(Ipopt.LOCK::hasQueuedThreads);
            waitingNanos = watch.elapsedNanos();
            await().pollDelay(Duration.ofMillis(20)).until(() -> true);
            assertThat(watch.elapsedNanos()).isEqualTo(waitingNanos);
        } finally {
            Ipopt.LOCK.unlock();
        }
        assertThat(solve.join()).isEqualTo(Ipopt.Status.SOLVED);
        assertThat(watch.elapsedNanos()).isGreaterThan(waitingNanos);
    }
}
