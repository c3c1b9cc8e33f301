package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tickwatt.controllers.internal.mpc.Optimiser;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.plant.Baseline;

/** Plans trades and reserves in any market, as if the battery were a reservoir behind its converter. */
public final class ReservoirOptimiser implements Optimiser {
    @Override
    public Optional<Optimum> solve(Problem problem) {
        Store store = new Store(problem);
        return new ReservoirSearch(store)
                .solve(problem.progress().from(answer -> inMw(store, answer)))
                .map(answer -> inMw(store, answer));
    }

    private static Optimum inMw(Store store, ReservoirSearch.Answer answer) {
        Problem problem = store.problem;
        double mwh = problem.mwh();
        List<Double> lotsMw = problem.horizon().lots().stream()
                .map(lot -> answer.energies()
                        .get(lot.fromSlot())
                        .plan
                        .reserves()
                        .mw(lot.block().product()))
                .map(rate -> Math.max(0, Math.min(problem.battery().ratings().powerMw(), rate * mwh)))
                .toList();
        List<Baseline> baselines = new ArrayList<>();
        List<Optimum.Charge> slots = new ArrayList<>();
        for (int t = 0; t < problem.slots(); t++) {
            SlotEnergy energy = answer.energies().get(t);
            if (problem.beginsPeriod(t)) {
                double net = energy.plan.net() - store.room(t).steady().dot(energy.plan.reserves());
                baselines.add(
                        Baseline.net(net * mwh + problem.battery().converter().auxiliaryMw()));
            }
            slots.add(new Optimum.Charge(
                    energy.charged.at(energy.plan) * mwh, answer.endSocs().get(t) * mwh));
        }
        return new Optimum(lotsMw, baselines, slots, answer.profitUsd(), answer.proven());
    }
}
