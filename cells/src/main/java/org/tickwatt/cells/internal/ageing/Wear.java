package org.tickwatt.cells.internal.ageing;

import org.tickwatt.cells.internal.Storage;

/** The state of an empirical ageing law, which sees only what can be measured from outside. */
interface Wear {
    /** A step from one level to another, both as shares of the capacity that remains. */
    void pass(double fromLevel, double toLevel, double celsius, double seconds);

    double fade();

    /** See {@link Storage#lifeUsed}. */
    double lifeUsed();

    Wear copy();

    record None(double fade) implements Wear {
        @Override
        public void pass(double fromLevel, double toLevel, double celsius, double seconds) {}

        @Override
        public double lifeUsed() {
            return fade / Storage.LIFE_FADE;
        }

        @Override
        public Wear copy() {
            return this;
        }
    }
}
