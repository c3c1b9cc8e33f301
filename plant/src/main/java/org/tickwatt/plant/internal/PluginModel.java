package org.tickwatt.plant.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Bound;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Curtailing;
import org.tickwatt.cells.internal.Dynamics;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.PlantModel;
import org.tickwatt.plant.PlantState;

/** Serves a plug-in's model behind the storage seam. */
record PluginModel(String name, PlantModel model, double mwhPerSoc) implements StorageModel {
    @Override
    public Storage open(Condition start, Levels levels) {
        return new Curtailing(new Stepping(name, model.atRest(new CellState(start.soc(), start.fade()))), levels);
    }

    private static final class Stepping implements Dynamics {
        private final String name;
        private PlantState state;
        private PlantState attempted;
        private Bound failure = Bound.PEAK_POWER;

        Stepping(String name, PlantState state) {
            this.name = name;
            this.state = state;
            attempted = state;
        }

        @Override
        public boolean attempt(double chargeMw, double seconds) {
            PlantState.Step step = state.step(chargeMw, seconds);
            if (step instanceof PlantState.Refused refused && chargeMw != 0) {
                failure = Bound.valueOf(refused.limit().name());
                return false;
            }
            if (!(step instanceof PlantState.Taken taken)) {
                throw new IllegalStateException(
                        "model " + name + " answered " + step + " when asked for " + chargeMw + " MW");
            }
            attempted = taken.next();
            CellState summary = attempted.summary();
            if (!(Double.isFinite(summary.soc()) && summary.fade() >= 0 && summary.fade() < 1)) {
                throw new IllegalStateException("model " + name + " reached the impossible " + summary);
            }
            return true;
        }

        @Override
        public Bound failure() {
            return failure;
        }

        @Override
        public double attemptedSoc() {
            return attempted.summary().soc();
        }

        @Override
        public double attemptedFade() {
            return attempted.summary().fade();
        }

        @Override
        public @Nullable Bound breach(double chargeMw) {
            return null;
        }

        @Override
        public void commit() {
            state = attempted;
        }

        @Override
        public Condition condition() {
            return new Condition(state.summary().soc(), state.summary().fade(), state.celsius());
        }

        @Override
        public OptionalDouble volts() {
            return state.volts();
        }

        @Override
        public Dynamics copy() {
            return new Stepping(name, state);
        }
    }
}
