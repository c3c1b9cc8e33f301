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
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.PlantModel;
import org.tickwatt.plant.PlantState;
import org.tickwatt.plant.Ratings;

/** Serves a plug-in's model behind the storage seam. */
record PluginModel(String name, PlantModel model, Ratings ratings) implements StorageModel {
    /** How much faster than the rated power its charge may move. Losses explain less, and a wrong unit gives more. */
    private static final double MAX_LOSS_FACTOR = 5;

    @Override
    public double mwhPerSoc() {
        return ratings.energyMwh();
    }

    @Override
    public Storage open(Condition start, Levels levels) {
        return new Curtailing(new Stepping(model.atRest(new CellState(start.soc(), start.fade()))), levels);
    }

    /** A plug-in answers with a state alone, so its power shows in how far the charge moved. */
    private void requireRatedPower(CellState before, CellState after, double chargeMw, double seconds) {
        double ratedMw = Math.max(ratings.maxChargeMw(), ratings.maxDischargeMw());
        double fullPowerSoc = Math.max(ratedMw, Math.abs(chargeMw)) * seconds / 3600 / ratings.energyMwh();
        double lostCapacity = Math.abs(after.fade() - before.fade());
        double possibleSoc = MAX_LOSS_FACTOR * fullPowerSoc + lostCapacity + RatedRange.INSTRUMENT_ERROR;
        if (Math.abs(after.soc() - before.soc()) > possibleSoc) {
            throw new IllegalStateException("model " + name + " went from soc " + Places.number(before.soc()) + " to "
                    + Places.number(after.soc()) + " in " + Places.number(seconds) + " s at "
                    + Places.number(chargeMw) + " MW, which is beyond the battery's ratings of "
                    + Places.number(ratedMw) + " MW and " + Places.number(ratings.energyMwh())
                    + " MWh. A step is in MW and seconds, and soc is a share of energy-mwh");
        }
    }

    /** The levels hold a charge that moves with the power. Nothing would stop one that moves against it. */
    private void requireRatedCharge(double socBefore, double socAfter, double chargeMw) {
        boolean againstThePower = socAfter > socBefore ? chargeMw <= 0 : chargeMw > 0;
        if (againstThePower && RatedRange.SOC.admits(socBefore) && !RatedRange.SOC.admits(socAfter)) {
            throw new IllegalStateException("model " + name + " reached soc " + Places.number(socAfter) + " at "
                    + Places.number(chargeMw) + " MW, which is beyond the battery's ratings. Soc is from 0 to 1, and"
                    + " a positive power charges");
        }
    }

    private final class Stepping implements Dynamics {
        private PlantState state;
        private PlantState attempted;
        private Bound failure = Bound.PEAK_POWER;

        Stepping(PlantState state) {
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
            requireRatedPower(state.summary(), summary, chargeMw, seconds);
            requireRatedCharge(state.summary().soc(), summary.soc(), chargeMw);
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
            return new Stepping(state);
        }
    }
}
