package org.example;

import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.PlantModel;
import org.tickwatt.plant.PlantProvider;
import org.tickwatt.plant.PlantState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** A store that leaks, wears with every MWh through it, and gives less power as it empties. */
public final class Leaky implements PlantProvider {
    @Override
    public String type() {
        return "leaky";
    }

    @Override
    public PlantModel configure(Settings settings, Ratings ratings) {
        double leakPerHour = settings.number("leak-per-hour", 0.01, Range.FRACTION);
        return summary -> new State(ratings, leakPerHour, summary);
    }

    private record State(Ratings ratings, double leakPerHour, CellState summary) implements PlantState {
        @Override
        public Step step(double chargeMw, double seconds) {
            if (-chargeMw > 1.5 * summary.soc() * ratings.maxDischargeMw()) {
                return new Refused(Limit.PEAK_POWER);
            }
            double hours = seconds / 3600;
            double moved = chargeMw * hours / ratings.energyMwh();
            double soc = summary.soc() * Math.exp(-leakPerHour * hours) + moved;
            double fade = summary.fade() + 1e-5 * Math.abs(moved);
            return new Taken(new State(ratings, leakPerHour, new CellState(soc, fade)));
        }
    }
}
