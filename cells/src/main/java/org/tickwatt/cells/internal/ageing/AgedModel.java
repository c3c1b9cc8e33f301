package org.tickwatt.cells.internal.ageing;

import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.StorageModel;

/**
 * Any model under an empirical ageing law. Such a law says only how much capacity is gone, so the battery acts as if
 * that share of its cells were: the rest keep their level, and carry all the power.
 *
 * @param fresh the model of the cells, which does not age by itself
 * @param ambientC for a model that has no temperature
 */
public record AgedModel(StorageModel fresh, Law law, double ambientC) implements StorageModel {
    public enum Law {
        NONE,
        NAUMANN,
        /** With a cost that is continuous in the powers asked. */
        SMOOTH_NAUMANN;

        public Law smooth() {
            return this == NAUMANN ? SMOOTH_NAUMANN : this;
        }
    }

    /** Other cells under the same law. */
    public AgedModel of(StorageModel other) {
        return new AgedModel(other, law, ambientC);
    }

    @Override
    public String name() {
        return fresh.name();
    }

    @Override
    public Storage open(Condition start, Levels levels) {
        Wear wear =
                switch (law) {
                    case NONE -> new Wear.None(start.fade());
                    case NAUMANN -> Naumann.from(start.fade(), new HalfCycles.Sharp());
                    case SMOOTH_NAUMANN -> Naumann.from(start.fade(), new HalfCycles.Smooth());
                };
        Storage cells = fresh.open(new Condition(start.level(), 0, start.celsius()), levels);
        return new AgedStorage(cells, wear, ambientC, start.level(), start.fade());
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
    public StorageModel forPlanning() {
        return of(fresh.forPlanning());
    }
}
