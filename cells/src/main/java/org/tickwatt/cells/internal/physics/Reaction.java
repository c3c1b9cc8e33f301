package org.tickwatt.cells.internal.physics;

import org.tickwatt.cells.internal.Drive;

/**
 * The electrochemistry of a square metre of plate, at a given temperature. Currents and powers are positive to charge.
 * The fields describe the last attempt that succeeded. An attempt depends on no earlier one that was not committed.
 */
abstract sealed class Reaction permits UniformReaction, PorousReaction {
    /** The mean current. */
    double amps;

    double endVolts;
    double heatWatts;
    /** The rise of the power with the current, over the voltage: 1 at rest, and 0 at the peak of a discharge. */
    double stiffness;
    /** How far the surfaces are from the ends that a charge, and a discharge, drive them to. */
    double chargeRoom;

    double dischargeRoom;
    /** The least concentration of the electrolyte, as a share of the initial one. */
    double leanest;

    /** A voltage and a resistance from the last step, from which the next one's search starts. */
    double lastVolts;

    double lastOhms;

    final Chemistry chemistry;
    final Particles negative;
    final Particles positive;

    Reaction(Chemistry chemistry, Particles negative, Particles positive) {
        this.chemistry = chemistry;
        this.negative = negative;
        this.positive = positive;
    }

    /** Tells a new reaction its voltage, from which the first search starts. */
    final void restsAt(double volts) {
        lastVolts = chemistry.plausibleVolts(volts);
    }

    /** Comes before the attempts at a step. */
    void prepare(Ambience ambience) {
        negative.prepare(ambience.seconds, ambience.negativeSpeed);
        positive.prepare(ambience.seconds, ambience.positiveSpeed);
    }

    /** False if no current gives this. Rest always succeeds. */
    abstract boolean attempt(Drive drive, double demand, Ambience ambience);

    abstract void commit();

    /** The mean over the negative electrode and the last attempt of exp((volts − its potential)·F/RT). */
    abstract double reducing(double volts, Ambience ambience);

    /** For the voltage at the start, and to check that lithium and salt are conserved. */
    abstract Inventory inventory();

    abstract Reaction copy();

    /** The mean stoichiometries, and the mean concentration as a share of the initial one. */
    record Inventory(double negative, double positive, double salt) {}

    final void setRoom(double leastNegative, double mostNegative, double leastPositive, double mostPositive) {
        chargeRoom = Math.min(
                chemistry.negative.fullSurface - mostNegative, leastPositive - chemistry.positive.emptySurface);
        dischargeRoom = Math.min(
                leastNegative - chemistry.negative.emptySurface, chemistry.positive.fullSurface - mostPositive);
    }
}
