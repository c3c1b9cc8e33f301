package org.tickwatt.actors;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.pekko.dispatch.DispatcherPrerequisites;
import org.apache.pekko.dispatch.ExecutorServiceConfigurator;
import org.apache.pekko.dispatch.ExecutorServiceFactory;
import org.jspecify.annotations.Nullable;

/**
 * The actors' threads. A further thread joins in only when tasks are waiting behind long ones.
 *
 * <p>In a loop closed every tick a grant takes well under a microsecond, and waking a thread for it, as a fork-join pool
 * does, takes many times longer. Here one idle thread naps and watches the queue, and nobody wakes it while another
 * works.
 */
final class ReluctantPool extends AbstractExecutorService {
    private static final long NAP_NANOS = 50_000;
    private static final int FEW_TASKS_PER_NAP = 24;

    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicInteger working = new AtomicInteger();
    private final AtomicInteger started = new AtomicInteger();
    private final ReentrantLock watch = new ReentrantLock();
    private volatile @Nullable Thread watcher;
    private volatile boolean shutdown;

    /** Named in the actor system's configuration. */
    static final class Configurator extends ExecutorServiceConfigurator {
        private final int size;

        Configurator(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
            size = config.getInt("threads");
        }

        @Override
        public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory factory) {
            return () -> new ReluctantPool(size, factory);
        }
    }

    ReluctantPool(int size, ThreadFactory factory) {
        for (int i = 0; i < size; i++) {
            threads.add(factory.newThread(this::work));
        }
        threads.forEach(Thread::start);
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        if (working.get() == 0) {
            LockSupport.unpark(watcher);
        }
    }

    private void work() {
        while (awaitNeed()) {
            try {
                for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                    // A lost count only makes the watcher a little keener.
                    started.setOpaque(started.getOpaque() + 1);
                    task.run();
                }
            } catch (Throwable e) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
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
            while (!shutdown) {
                boolean alone = working.get() == 0;
                if ((alone || slow) && !tasks.isEmpty()) {
                    working.incrementAndGet();
                    return true;
                }
                // A participant may leave the flag set, which would turn every park into a spin.
                Thread.interrupted();
                if (alone) {
                    LockSupport.park(this);
                } else {
                    int before = started.getOpaque();
                    LockSupport.parkNanos(this, NAP_NANOS);
                    slow = started.getOpaque() - before < FEW_TASKS_PER_NAP;
                }
            }
            return false;
        } finally {
            watch.unlock();
        }
    }

    @Override
    public void shutdown() {
        shutdown = true;
        LockSupport.unpark(watcher);
    }

    @Override
    public List<Runnable> shutdownNow() {
        shutdown();
        threads.forEach(Thread::interrupt);
        return List.copyOf(tasks);
    }

    @Override
    public boolean isShutdown() {
        return shutdown;
    }

    @Override
    public boolean isTerminated() {
        return threads.stream().noneMatch(Thread::isAlive);
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        long deadline = System.nanoTime() + unit.toNanos(timeout);
        for (Thread thread : threads) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
        }
        return isTerminated();
    }
}
