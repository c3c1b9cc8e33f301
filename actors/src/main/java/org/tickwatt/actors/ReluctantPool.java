package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.pekko.actor.setup.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The threads behind the actors' dispatcher and the solvers'. A further thread joins in only when tasks are waiting
 * behind long ones.
 *
 * <p>Waking a thread can take a tenth of a millisecond: a hundred grants of a tick-by-tick loop, or a fifth of a solve.
 * So a thread that has just queued a task will usually run it too, while one idle thread naps and watches. Each
 * dispatcher has its own queue and its own allowance of threads, so that solves never hold the actors up.
 */
final class ReluctantPool extends Setup {
    private static final long SHORTEST_NAP_NANOS = 50_000;
    private static final long LONGEST_NAP_NANOS = 1_000_000;
    /** Tasks shorter than this are not worth sharing between cores. */
    private static final long LONG_TASK_NANOS = 25_000;

    final Lane actors = new Lane();
    final Lane solvers = new Lane();

    private final int allowance;
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicInteger working = new AtomicInteger();
    private final AtomicInteger started = new AtomicInteger();
    private final ReentrantLock watch = new ReentrantLock();
    private volatile @Nullable Thread watcher;
    private volatile @Nullable Throwable fatal;
    private volatile boolean closed;

    ReluctantPool(int threadsPerLane) {
        allowance = threadsPerLane;
        for (int i = 0; i < 2 * threadsPerLane; i++) {
            Thread thread = new Thread(this::work, "tickwatt-" + i);
            thread.setDaemon(true);
            threads.add(thread);
        }
        threads.forEach(Thread::start);
    }

    /** An error that Pekko did not survive, such as running out of memory. */
    @Nullable
    Throwable fatal() {
        return fatal;
    }

    void close() {
        closed = true;
        threads.forEach(Thread::interrupt);
    }

    private void work() {
        while (awaitNeed()) {
            try {
                // Actors come first after each solve, since they may have more solves to start.
                while (actors.run(Integer.MAX_VALUE) || solvers.run(1)) {
                    Thread.onSpinWait();
                }
            } catch (Throwable e) {
                fatal = e;
            } finally {
                working.decrementAndGet();
            }
        }
    }

    private boolean awaitNeed() {
        watch.lock();
        try {
            watcher = Thread.currentThread();
            boolean slow = false;
            for (long nap = SHORTEST_NAP_NANOS; !closed; nap = Math.min(2 * nap, LONGEST_NAP_NANOS)) {
                boolean alone = working.get() == 0;
                if ((alone || slow) && (actors.hasRoomForWork() || solvers.hasRoomForWork())) {
                    working.incrementAndGet();
                    return true;
                }
                // A participant may leave the flag set, which would turn every park into a spin.
                if (Thread.interrupted()) {
                    continue;
                }
                if (alone) {
                    LockSupport.park(this);
                } else {
                    int tasksBefore = started.getOpaque();
                    long before = System.nanoTime();
                    LockSupport.parkNanos(this, nap);
                    slow = (started.getOpaque() - tasksBefore) * LONG_TASK_NANOS < System.nanoTime() - before;
                }
            }
            return false;
        } finally {
            watch.unlock();
        }
    }

    /** One dispatcher's executor. The pool outlives Pekko's requests to shut an idle dispatcher down. */
    final class Lane extends AbstractExecutorService {
        private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
        private final AtomicInteger running = new AtomicInteger();

        @Override
        public void execute(Runnable task) {
            boolean secondSolve =
                    this.equals(solvers) && running.get() < allowance && (running.get() > 0 || !tasks.isEmpty());
            tasks.add(task);
            if (working.get() == 0 || (secondSolve && working.get() < allowance)) {
                LockSupport.unpark(watcher);
            }
        }

        private boolean hasRoomForWork() {
            return running.get() < allowance && !tasks.isEmpty();
        }

        /** Returns whether to look again. */
        private boolean run(int most) {
            int others = running.get();
            if (others >= allowance || tasks.isEmpty() || closed) {
                return false;
            }
            if (running.compareAndSet(others, others + 1)) {
                try {
                    Runnable task;
                    for (int i = 0; i < most && (task = tasks.poll()) != null; i++) {
                        // A lost count only makes the watcher a little keener.
                        started.setOpaque(started.getOpaque() + 1);
                        task.run();
                    }
                } finally {
                    running.decrementAndGet();
                }
            }
            return true;
        }

        @Override
        public void shutdown() {}

        @Override
        public List<Runnable> shutdownNow() {
            return List.of();
        }

        @Override
        public boolean isShutdown() {
            return closed;
        }

        @Override
        public boolean isTerminated() {
            return closed;
        }

        @Override
        public boolean awaitTermination(long timeout, TimeUnit unit) {
            return closed;
        }
    }
}
