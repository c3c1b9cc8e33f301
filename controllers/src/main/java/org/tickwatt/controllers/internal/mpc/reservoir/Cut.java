package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** A row that an earlier answer showed to be needed. It stays in all later programs. */
sealed interface Cut {
    /** A moment within the slot at which a level must be watched. */
    record Peak(int slot, int steps, boolean high) implements Cut {}

    /**
     * The energy that a choice of the slot's steps takes out. Whatever the plan, no less is discharged. One tangent alone would
     * let a plan hide its throughput by swinging from side to side.
     */
    record Throughput(int slot, double byNet, Position byReserve) implements Cut {
        /** Of the steps in which this plan discharges. */
        static Throughput at(int slot, Calls calls, SlotPlan plan, List<Product> reserves) {
            double[] called = calls.chargeMw(plan.reserves());
            double hours = calls.stepSeconds() / 3600;
            ToDoubleFunction<IntToDoubleFunction> discharged = perStep -> {
                double sum = 0;
                for (int step = 0; step < called.length; step++) {
                    sum += plan.net() + called[step] < 0 ? perStep.applyAsDouble(step) : 0;
                }
                return -hours * sum;
            };
            return new Throughput(
                    slot,
                    discharged.applyAsDouble(step -> 1),
                    Position.of(reserves, product -> discharged.applyAsDouble(calls.of(product)::get)));
        }
    }
}
