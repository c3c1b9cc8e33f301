package org.tickwatt.controllers.internal.mpc;

import java.util.List;
import org.tickwatt.plant.Baseline;

/**
 * The best plan, for at least what is due.
 *
 * @param lotsMw by lot
 * @param baselines by energy period
 * @param slots empty if the optimiser does not count cycles
 * @param objectiveUsd the pay, less energy, throughput and fade
 * @param proven false if the search or the iteration stopped at its limit
 */
public record Optimum(
        List<Double> lotsMw, List<Baseline> baselines, List<Charge> slots, double objectiveUsd, boolean proven) {
    /** What goes into the cells in a slot, and what they hold at its end. */
    public record Charge(double chargedMwh, double endMwh) {}
}
