package org.tickwatt.cells.internal;

import java.util.Optional;

/** The parameters of a whole battery's storage. It is immutable, so any number of batteries can share it. */
public interface StorageModel {
    /** What {@code model} calls it. */
    String name();

    /** At rest in the given condition, and kept within the levels. */
    Storage open(Condition start, Levels levels);

    /** The same for a plant that takes its steps one by one, in turn with others. It need not serve a solver. */
    default Storage openForTicks(Condition start, Levels levels) {
        return open(start, levels);
    }

    /** About what one unit of soc holds. */
    double mwhPerSoc();

    /** The longest step that is still accurate. */
    default double maxStepSeconds() {
        return Double.POSITIVE_INFINITY;
    }

    /** What a controller tries its plans on. Its storages can be copied. */
    default StorageModel forPlanning() {
        return this;
    }

    /** A model to plan on that holds so many times the energy. Without cells that can be counted, it is a reservoir. */
    default StorageModel scaled(double factor) {
        return new Reservoir(factor * mwhPerSoc());
    }

    /** How fade grows over a usual life; empty if it grows evenly. */
    default Optional<LifeCurve> lifeCurve() {
        return Optional.empty();
    }
}
