package org.tickwatt.controllers.internal.mpc.reservoir;

import org.tickwatt.market.SignalTrace;

/** What an earlier answer showed about a slot. Each is one more row in all later programs. */
sealed interface Lesson {
    /** A moment within the slot at which a level must be watched. */
    record Peak(int slot, int steps, boolean high) implements Lesson {}

    /**
     * The energy that a choice of the slot's steps takes out. Whatever the setting, no less is discharged. One tangent alone
     * would let a plan hide its wear by swinging from side to side.
     */
    record Wear(int slot, double byNet, double byUp, double byDown) implements Lesson {
        /** Of the steps in which this setting discharges. */
        static Wear at(int slot, SignalTrace signal, Setting setting) {
            double steps = 0;
            double up = 0;
            double down = 0;
            for (int step = 0; step < signal.steps(); step++) {
                double value = signal.get(step);
                if (setting.power(value) < 0) {
                    steps++;
                    up += value < 0 ? value : 0;
                    down += value > 0 ? value : 0;
                }
            }
            double hours = signal.stepSeconds() / 3600;
            return new Wear(slot, -hours * steps, -hours * up, -hours * down);
        }
    }
}
