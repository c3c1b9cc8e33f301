package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import org.tickwatt.controllers.Outlook;

/** Says how a horizon's slots answer a plan. It keeps the sketches that still hold, from one solve to the next too. */
interface Sketcher {
    /** The distances over which its differences are taken. */
    Point steps(Task task);

    /** One for each slot's point. A sketch that still describes its slot is returned again, as the same object. */
    List<Sketch> sketch(Task task, List<Point> plan);

    /** The steps of a slot, with zero for what cannot move in it. */
    default Point steps(Task task, int slot, Point steps) {
        boolean free = task.standing(task.slot(slot).block()) != Outlook.Standing.FIXED;
        return new Point(
                slot == 0 ? 0 : steps.level(),
                steps.net(),
                free ? steps.up() : 0,
                free && !task.terms().symmetric() ? steps.down() : 0);
    }
}
