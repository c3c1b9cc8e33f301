package org.tickwatt.scenarios.internal.run;

import java.util.Optional;
import org.tickwatt.cells.internal.StorageModels;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.Totals;

/** Says when a run's fade should not be believed. */
final class WearWarnings {
    private static final double MUCH_OUTSIDE = 0.25;

    private WearWarnings() {}

    static Optional<String> of(PlantSpec plant, BatterySummary summary, Totals totals) {
        double outside = totals.wearOutsideRange().orElse(0);
        if (outside > MUCH_OUTSIDE) {
            return Optional.of("battery " + summary.name() + " had " + Math.round(100 * outside)
                    + "% of its wear outside the range where its ageing law was fitted, so its fade is an extrapolation;"
                    + " compare its depths, rates and temperatures with the law's range");
        }
        boolean littleUsed = totals.fullCycles() < summary.lifetimeDays();
        if (summary.retired()
                && littleUsed
                && StorageModels.agesAsInThePaper(plant.battery().storage())) {
            return Optional.of(
                    "battery " + summary.name() + " retired though it was little used, since the paper's cell"
                            + " wears out in two years even at rest; give a datasheet, or a law such as ageing = gasper-lfp");
        }
        return Optional.empty();
    }
}
