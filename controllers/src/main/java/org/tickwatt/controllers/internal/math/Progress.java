package org.tickwatt.controllers.internal.math;

import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What a solver tells of its work as it goes, so that it can be timed by its iterations and stopped at a deadline.
 *
 * @param <T> the solver's kind of answer
 */
public interface Progress<T> {
    /** Call before each iteration. It does not return if there is no time for another, so leave no state half changed. */
    void iterate();

    /** Tells the best answer so far. It is made at once, or not at all if nobody could need it. */
    void reach(Supplier<T> answer);

    /** For a part of the solver that has its answers in another form. */
    default <S> Progress<S> from(Function<S, T> convert) {
        Progress<T> whole = this;
        return new Progress<>() {
            @Override
            public void iterate() {
                whole.iterate();
            }

            @Override
            public void reach(Supplier<S> answer) {
                whole.reach(() -> convert.apply(answer.get()));
            }
        };
    }

    /** For work that takes its time, but whose answers cannot stand in for the final one. */
    default <S> Progress<S> aside() {
        return counting(this::iterate);
    }

    /** For a solve that nobody watches. */
    static <T> Progress<T> none() {
        return counting(() -> {});
    }

    private static <T> Progress<T> counting(Runnable counter) {
        return new Progress<>() {
            @Override
            public void iterate() {
                counter.run();
            }

            @Override
            public void reach(Supplier<T> answer) {}
        };
    }
}
