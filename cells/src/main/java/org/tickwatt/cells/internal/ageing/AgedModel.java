package org.tickwatt.cells.internal.ageing;

import java.util.Optional;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.EndOfLife;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.LifeCurve;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.StorageModel;

/**
 * Any model under an empirical ageing law. Such a law says only how much capacity is gone, so the battery acts as if
 * that share of its cells were: the rest keep their level, and carry all the power.
 *
 * @param fresh the model of the cells, which does not age by itself
 * @param ambientC for a model that has no temperature
 */
public record AgedModel(StorageModel fresh, WearPrice price, double ambientC) implements StorageModel {
    public AgedModel(StorageModel fresh, Law law, double endOfLife, double ambientC) {
        this(fresh, WearPrice.of(law, endOfLife, ambientC), ambientC);
    }

    /** Cells whose fade stays as it starts. */
    public static AgedModel ageless(StorageModel fresh, double ambientC) {
        return new AgedModel(fresh, Law.NONE, EndOfLife.USUAL, ambientC);
    }

    public Law law() {
        return price.law();
    }

    /** Other cells under the same law. */
    public AgedModel of(StorageModel other) {
        return new AgedModel(other, price, ambientC);
    }

    @Override
    public String name() {
        return fresh.name();
    }

    @Override
    public Storage open(Condition start, Levels levels) {
        Storage cells = fresh.open(new Condition(start.level(), 0, start.celsius()), levels);
        return new AgedStorage(this, cells, start);
    }

    @Override
    public double mwhPerSoc() {
        return fresh.mwhPerSoc();
    }

    @Override
    public double maxStepSeconds() {
        return fresh.maxStepSeconds();
    }

    @Override
    public StorageModel scaled(double factor) {
        return of(fresh.scaled(factor));
    }

    @Override
    public StorageModel forPlanning() {
        return of(fresh.forPlanning());
    }

    @Override
    public Optional<LifeCurve> lifeCurve() {
        return law().ages() ? Optional.of(price.usual()) : Optional.empty();
    }
}
