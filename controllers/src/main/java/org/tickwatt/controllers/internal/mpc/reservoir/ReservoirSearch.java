package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tickwatt.controllers.internal.math.Progress;
import org.tickwatt.controllers.internal.math.milp.Basis;
import org.tickwatt.controllers.internal.math.milp.Search;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.internal.Converter;

/**
 * Solves one problem. A search over all plans comes first, which counts the losses of the base point and of the signal
 * apart. Where they do not simply add up, linear programs on the true tangents follow, within an ever smaller radius.
 * Of the levels at each step, only those that an earlier answer broke are in the program.
 */
final class ReservoirSearch {
    /**
     * A plan, slot by slot.
     *
     * @param proven false if the search or the sequence was cut short
     * @param profitUsd as the program counts it, penalties included
     */
    record Answer(List<SlotEnergy> energies, List<Double> endSocs, double profitUsd, boolean proven) {}

    private static final int MAX_ROUNDS = 80;
    private static final int MAX_SOLVES = 20_000;
    /** Penalties make a search long, and its last cents mean little beside them. */
    private static final int MAX_SOFT_SOLVES = 500;

    private static final int MAX_LOCAL_SOLVES = 20;
    private static final double GAP_USD = 0.004;
    /** The gap for a unit of energy is no less than this, which the ties would blur. */
    private static final double LEAST_GAP_USD = 1e-4;
    /** The gap for a unit of energy while the losses are only estimated. */
    private static final double ROUGH_GAP_USD = 0.02;

    private static final double FIRST_RADIUS = 0.5;
    /** From here on the plan is all but chosen, and the radius only serves to remove the tangents' error. */
    private static final double FINE_RADIUS = 0.01;

    private static final int MAX_PAUSES = 12;
    private static final double WORTH_A_ROUND = 1e-4;
    private static final double EXACT = 5e-8;

    private final Store store;
    private final Problem problem;

    /** What the converter sees of the signal in a quiet slot. */
    private final Calls noCalls;

    private final Set<Cut> cuts = new LinkedHashSet<>();
    private Linearisation around;
    private Basis basis = Basis.COLD;
    private boolean proven = true;
    private double lastSlack;
    private double lastProfitUsd;
    private int pauses;

    /** It begins with the search over all plans. */
    ReservoirSearch(Store store) {
        this.store = store;
        problem = store.problem;
        noCalls = Calls.of(problem.reserves(), product -> new SignalTrace(1, 3600 * store.hours, step -> 0));
        Converter rated = Converter.of(problem.efficiency());
        List<SlotEnergy> idle = IntStream.range(0, store.slots)
                .mapToObj(t -> energy(t, rated, SlotPlan.IDLE))
                .toList();
        around = new Linearisation(rated, idle, cuts, Double.POSITIVE_INFINITY, false);
    }

    /** Empty if the solver failed. */
    Optional<Answer> solve(Progress<Answer> progress) {
        Optional<Answer> last = Optional.empty();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Formulation formulation = new Formulation(store, around);
            // A later search begins below the answer of the one before, which it only refines.
            Progress<double[]> searching = last.isPresent()
                    ? progress.aside()
                    : progress.from(values -> answer(formulation, values, energies(formulation, values), false));
            if (!(search(formulation, searching) instanceof Search.Found found)) {
                if (loosen()) {
                    continue;
                }
                break;
            }
            basis = found.basis();
            proven = around.isGlobal() ? found.proven() : proven;
            double[] values = found.values();
            List<SlotEnergy> energies = energies(formulation, values);
            boolean settled = !watchBrokenLevels(formulation, values, energies) && isSettled(energies);
            Answer answer = answer(formulation, values, energies, settled && proven);
            last = Optional.of(answer);
            progress.reach(() -> answer);
            if (settled) {
                break;
            }
            if (!store.linear) {
                advance(energies, formulation.slacks.total(values), answer.profitUsd());
            }
        }
        return last;
    }

    private Answer answer(Formulation formulation, double[] values, List<SlotEnergy> energies, boolean best) {
        List<Double> endSocs = IntStream.range(0, store.slots)
                .mapToObj(t -> formulation.endSoc(t, values))
                .toList();
        return new Answer(energies, endSocs, -formulation.program.cost(values) * problem.mwh(), best);
    }

    private Search.Result search(Formulation formulation, Progress<double[]> progress) {
        double gap = Math.max(LEAST_GAP_USD, GAP_USD / Math.max(1, problem.mwh()));
        return around.isGlobal()
                ? Search.minimise(
                        formulation.program,
                        basis,
                        store.linear ? gap : ROUGH_GAP_USD,
                        around.soft() ? MAX_SOFT_SOLVES : MAX_SOLVES,
                        progress)
                : Search.minimise(formulation.program, basis, gap, MAX_LOCAL_SOLVES, progress);
    }

    /** After a program without a solution. False if nothing is left to give way. */
    private boolean loosen() {
        boolean confined = around.radius() < Linearisation.WHOLE_RADIUS;
        if (!confined && around.soft()) {
            return false;
        }
        // A radius that had to grow again and again would never come down.
        pauses += around.soft() || !confined ? 0 : 1;
        boolean soft = around.soft() || !confined || pauses > MAX_PAUSES;
        basis = soft == around.soft() ? basis : Basis.COLD;
        double radius = around.radius() * (soft == around.soft() ? 3 : 1);
        around = new Linearisation(around.converter(), around.energies(), cuts, radius, soft);
        return true;
    }

    private void advance(List<SlotEnergy> energies, double slack, double profitUsd) {
        if (problem.goal().countsThroughput()) {
            cutThroughput(energies);
        }
        double radius = around.radius();
        boolean soft = around.soft();
        if (around.isGlobal()) {
            // The search counts a signal's wear far too high, so its plan is then no guide.
            radius = problem.goal().countsThroughput() ? Linearisation.WHOLE_RADIUS : FIRST_RADIUS;
            // Awards that an earlier plan chose leave this one so little room that a tangent's error could take it all.
            soft |= IntStream.range(0, store.slots).anyMatch(t -> store.room(t).bound());
            boolean counted = IntStream.range(0, store.slots).anyMatch(t -> problem.energyUsdPerMwh(t) < 0);
            basis = counted || soft != around.soft() ? Basis.COLD : basis;
        } else if (mayBeCramped(slack, profitUsd) && pauses < MAX_PAUSES) {
            pauses++;
        } else {
            radius *= radius > FINE_RADIUS ? 0.5 : 0.2;
        }
        lastSlack = slack;
        lastProfitUsd = profitUsd;
        around = new Linearisation(store.converter, energies, cuts, radius, soft);
    }

    /** Whether it may be the radius that makes the plan give way, or that keeps it from a good deal more. */
    private boolean mayBeCramped(double slack, double profitUsd) {
        return slack > lastSlack + EXACT
                || (slack < EXACT && profitUsd > lastProfitUsd + WORTH_A_ROUND * Math.abs(profitUsd));
    }

    private SlotEnergy energy(int t, Converter converter, SlotPlan plan) {
        Calls felt = store.room(t).quiet() ? noCalls : problem.slot(t).calls();
        return new SlotEnergy(felt, felt.steps(), converter, plan);
    }

    private List<SlotEnergy> energies(Formulation formulation, double[] values) {
        List<SlotEnergy> energies = new ArrayList<>();
        for (int t = 0; t < store.slots; t++) {
            SlotPlan plan = formulation.plan(t, values);
            SlotEnergy before = around.energies().get(t);
            boolean same = !around.isGlobal() && before.plan.equals(plan);
            energies.add(same ? before : energy(t, store.converter, plan));
        }
        return energies;
    }

    /** Adds a cut where a level is broken within a slot. Returns whether a new one calls for another round. */
    private boolean watchBrokenLevels(Formulation formulation, double[] values, List<SlotEnergy> energies) {
        double tolerance = store.linear ? 2e-10 : EXACT;
        boolean found = false;
        for (int t = 0; t < store.slots; t++) {
            SlotEnergy energy = energies.get(t);
            double start = formulation.startSoc(t, values);
            int known = cuts.size();
            if (start + energy.highest > store.ceiling(t - 1, around.soft()) + tolerance) {
                cuts.add(new Cut.Peak(t, energy.stepsToHighest, true));
            }
            if (start + energy.lowest < store.floor(t - 1, around.soft()) - tolerance) {
                cuts.add(new Cut.Peak(t, energy.stepsToLowest, false));
            }
            boolean broken = cuts.size() > known;
            found |= broken && (store.linear || t < problem.horizon().dueSlots());
        }
        return found;
    }

    private void cutThroughput(List<SlotEnergy> energies) {
        // The first cuts are of plans that discharge in no step, in every step, and with the signal.
        List<SlotPlan> first = around.isGlobal()
                ? List.of(
                        SlotPlan.IDLE,
                        new SlotPlan(-1, Position.NONE),
                        new SlotPlan(0, Position.of(problem.reserves(), product -> 1)))
                : List.of();
        for (int t = 0; t < store.slots; t++) {
            if (store.room(t).quiet()) {
                continue;
            }
            List<SlotPlan> plans = new ArrayList<>(first);
            if (!energies.get(t).plan.equals(around.energies().get(t).plan)) {
                plans.add(energies.get(t).plan);
            }
            for (SlotPlan plan : plans) {
                cuts.add(Cut.Throughput.at(t, problem.slot(t).calls(), plan, problem.reserves()));
            }
        }
    }

    /** What is only looked at need not be exact. */
    private boolean isSettled(List<SlotEnergy> energies) {
        if (store.linear || around.isGlobal()) {
            return store.linear;
        }
        double error = 0;
        double moved = 0;
        for (int t = 0; t < store.slots; t++) {
            SlotEnergy exact = energies.get(t);
            SlotEnergy tangent = around.energies().get(t);
            moved = Math.max(moved, exact.plan.distance(tangent.plan, problem.reserves()));
            if (t < problem.horizon().dueSlots()) {
                error += Math.abs(exact.stored(exact.plan) - tangent.stored(exact.plan));
                if (!problem.allowances().isEmpty()) {
                    error += Math.abs(exact.charged.at(exact.plan) - tangent.charged.at(exact.plan)) / 10;
                }
            }
        }
        return error < EXACT && (around.radius() < FINE_RADIUS || moved < EXACT);
    }
}
