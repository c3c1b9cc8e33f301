package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import org.tickwatt.controllers.internal.mpc.Problem;

/** Says how a horizon's slots answer a plan. It keeps the models that still hold, from one solve to the next too. */
interface SlotModels {
    /** The distances over which its differences are taken. */
    Point steps(Problem problem);

    /** One for each slot's point. A model that still describes its slot is returned again, as the same object. */
    List<SlotModel> model(Problem problem, List<Point> plan);

    /** The steps of a slot, with zero for what cannot move in it. */
    default Point steps(Problem problem, int slot, Point steps) {
        return Point.of(
                problem,
                slot == 0 ? 0 : steps.level(),
                steps.net(),
                i -> problem.lot(slot, problem.reserves().get(i)).isFixed() ? 0 : steps.reserve(i));
    }
}
