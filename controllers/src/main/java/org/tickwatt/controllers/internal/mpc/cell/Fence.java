package org.tickwatt.controllers.internal.mpc.cell;

import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.plant.internal.BatteryModel;

/** The levels at which a storage can be stepped at all. The paper's cell has no state a little beyond its limits. */
final class Fence {
    private Fence() {}

    static boolean isNeeded(Problem problem) {
        return PlanningModels.cells(problem.battery().storage()) instanceof PaperModel;
    }

    static Levels levels(Problem problem) {
        return isNeeded(problem) ? new Levels(0.035, 0.955) : new Levels(-Goal.LEVEL_MARGIN, 1 + Goal.LEVEL_MARGIN);
    }

    /** At rest and at the nearest such level, and otherwise in the given condition. */
    static Storage open(Problem problem, double level, Condition like) {
        BatteryModel battery = problem.battery();
        return battery.storage()
                .open(like.at(levels(problem).nearest(level) * (1 - like.fade()), like.fade()), battery.levels());
    }
}
