package org.tickwatt.scenarios.internal.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.run.Run;

/** Whatever runs a study's cases: this machine's cores, or workers elsewhere. */
public interface Workforce {
    record Job(int index, Model model) {}

    /** Has a summary or an error. */
    record Result(
            int index, @Nullable Summary summary, @Nullable String error) {}

    /**
     * Returns when every job is done. It takes a job only when it is about to start it, and calls {@code jobs} and
     * {@code done} from one thread at a time.
     */
    void run(Supplier<Optional<Job>> jobs, Consumer<Result> done) throws InterruptedException;

    /** Runs one case on one thread; the parallelism is between cases. */
    static Result execute(Job job) throws InterruptedException {
        Summary summary = Summary.ofCase(job.model(), Run.execute(job.model(), List.of(), List.of(), 1));
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return new Result(job.index(), summary.error() == null ? summary : null, summary.error());
    }
}
