package org.tickwatt.cells.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A model's equations. It only says whether a step is possible and where it leads; {@link Curtailing} makes a {@link
 * Storage} of it.
 */
public interface Dynamics {
    /** Works out a step from the present state, without taking it. False if the model has no solution for it. */
    boolean attempt(double chargeMw, double seconds);

    /** Why the last attempt had no solution. */
    default Bound failure() {
        return Bound.PEAK_POWER;
    }

    /** Where the last attempt ends. */
    double attemptedSoc();

    double attemptedFade();

    /** The model's own limit that the last attempt breaks, if any. A limit stops only what would make it worse. */
    @Nullable
    Bound breach(double chargeMw);

    /**
     * As {@link Storage#margin}, for the last attempt.
     *
     * @param direction above zero for only the limits that a charge meets, below for a discharge's, and zero for both
     */
    default double margin(Bound limit, double direction) {
        return Double.POSITIVE_INFINITY;
    }

    /** The margin that counts in a direction. */
    static double facing(double direction, double onCharge, double onDischarge) {
        return direction > 0 ? onCharge : direction < 0 ? onDischarge : Math.min(onCharge, onDischarge);
    }

    /**
     * From the rise of the power with the current, over the voltage. Behind a plain resistance this is exactly the share
     * of the peak power that is unused.
     */
    static double peakMargin(double stiffness) {
        double root = Math.max(0, Math.min(1, stiffness / (2 - Math.min(1, stiffness))));
        return root * root;
    }

    /** The power that ends a step at this soc, if there is a closed form for it. */
    default OptionalDouble powerTo(double soc, double seconds) {
        return OptionalDouble.empty();
    }

    /** How far a step may pass a level, for a model whose plans land on one but for rounding. */
    default double socSlack() {
        return 0;
    }

    /** As {@link Storage#foresee}. */
    default Verdict foresee(double[] chargeMw, double seconds, Levels levels) {
        return Verdict.UNSURE;
    }

    /** Takes the step last attempted. */
    void commit();

    Condition condition();

    default OptionalDouble volts() {
        return OptionalDouble.empty();
    }

    default OptionalDouble filmNm() {
        return OptionalDouble.empty();
    }

    Dynamics copy();
}
