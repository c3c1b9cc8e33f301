package org.tickwatt.scenarios.internal.study;

import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs so many cases at a time in this process. */
public record LocalWorkforce(int slots) implements Workforce {
    @Override
    public void run(Supplier<Optional<Job>> jobs, Consumer<Result> done) throws InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(slots);
        CompletionService<Result> results = new ExecutorCompletionService<>(threads);
        try {
            int running = 0;
            for (Optional<Job> job = jobs.get(); job.isPresent() || running > 0; ) {
                if (job.isPresent() && running < slots) {
                    Job next = job.get();
                    var unused = results.submit(() -> Workforce.execute(next));
                    running++;
                    job = jobs.get();
                } else {
                    done.accept(results.take().get());
                    running--;
                }
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException("a case could not be run: " + e.getCause(), e.getCause());
        } finally {
            threads.shutdownNow();
            threads.awaitTermination(5, TimeUnit.SECONDS);
        }
    }
}
