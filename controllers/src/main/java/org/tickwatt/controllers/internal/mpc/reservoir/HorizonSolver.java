package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tickwatt.controllers.internal.math.milp.Basis;
import org.tickwatt.controllers.internal.math.milp.Search;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.internal.Converter;

/**
 * Solves one horizon. A search over all plans comes first, which counts the losses of the base point and of the signal
 * apart. Where they do not simply add up, linear programs on the true tangents follow, within an ever smaller radius.
 * Of the levels at each step, only those that an earlier answer broke are in the program.
 */
final class HorizonSolver {
    /**
     * A plan, slot by slot.
     *
     * @param proven false if the search or the sequence was cut short
     * @param profitUsd as the program counts it, penalties included
     */
    record Optimum(List<Flow> flows, List<Double> endSocs, double profitUsd, boolean proven) {}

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

    /** Settings that discharge in no step, in every step, and with the signal. */
    private static final List<Setting> FIRST_LESSONS =
            List.of(Setting.IDLE, new Setting(-1, 0, 0), new Setting(0, 1, 1));

    private final Horizon horizon;
    private final Set<Lesson> lessons = new LinkedHashSet<>();
    private Stage stage;
    private Basis basis = Basis.COLD;
    private boolean proven = true;
    private double lastSlack;
    private double lastProfitUsd;
    private int pauses;

    private HorizonSolver(Horizon horizon) {
        this.horizon = horizon;
        stage = first(horizon, lessons);
    }

    /** The search over all plans. */
    static Stage first(Horizon horizon, Set<Lesson> lessons) {
        Converter rated = Converter.of(horizon.ratedEfficiency);
        List<Flow> flows = IntStream.range(0, horizon.slots)
                .mapToObj(t -> flow(horizon, t, rated, Setting.IDLE))
                .toList();
        return new Stage(rated, flows, lessons, Double.POSITIVE_INFINITY, false);
    }

    /** Empty if the solver failed. */
    static Optional<Optimum> solve(Horizon horizon) {
        return new HorizonSolver(horizon).solve();
    }

    private Optional<Optimum> solve() {
        Optional<Optimum> last = Optional.empty();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Formulation formulation = new Formulation(horizon, stage);
            if (!(search(formulation) instanceof Search.Found found)) {
                if (loosen()) {
                    continue;
                }
                break;
            }
            basis = found.basis();
            proven = stage.isGlobal() ? found.proven() : proven;
            double[] values = found.values();
            List<Flow> flows = flows(formulation, values);
            List<Double> endSocs = IntStream.range(0, horizon.slots)
                    .mapToObj(t -> formulation.endSoc(t, values))
                    .toList();
            boolean settled = !watchBrokenLevels(formulation, values, flows) && isSettled(flows);
            double profitUsd = -formulation.program.cost(values) * horizon.mwhPerSoc;
            last = Optional.of(new Optimum(flows, endSocs, profitUsd, settled && proven));
            if (settled) {
                break;
            }
            if (!horizon.linear) {
                advance(flows, formulation.slack(values), profitUsd);
            }
        }
        return last;
    }

    private Search.Result search(Formulation formulation) {
        double gap = Math.max(LEAST_GAP_USD, GAP_USD / Math.max(1, horizon.mwhPerSoc));
        return stage.isGlobal()
                ? Search.minimise(
                        formulation.program,
                        basis,
                        horizon.linear ? gap : ROUGH_GAP_USD,
                        stage.soft() ? MAX_SOFT_SOLVES : MAX_SOLVES)
                : Search.minimise(formulation.program, basis, gap, MAX_LOCAL_SOLVES);
    }

    /** After a program without a solution. False if nothing is left to give way. */
    private boolean loosen() {
        boolean confined = stage.radius() < Stage.WHOLE_RADIUS;
        if (!confined && stage.soft()) {
            return false;
        }
        // A radius that had to grow again and again would never come down.
        boolean soft = stage.soft() || !confined || ++pauses > MAX_PAUSES;
        basis = soft == stage.soft() ? basis : Basis.COLD;
        double radius = stage.radius() * (soft == stage.soft() ? 3 : 1);
        stage = new Stage(stage.converter(), stage.flows(), lessons, radius, soft);
        return true;
    }

    private void advance(List<Flow> flows, double slack, double profitUsd) {
        if (horizon.countsWear()) {
            learnWear(flows);
        }
        double radius = stage.radius();
        boolean soft = stage.soft();
        if (stage.isGlobal()) {
            // The search counts a signal's wear far too high, so its plan is then no guide.
            radius = horizon.countsWear() ? Stage.WHOLE_RADIUS : FIRST_RADIUS;
            // Awards that an earlier plan chose leave this one so little room that a tangent's error could take it all.
            soft |= IntStream.range(0, horizon.slots).anyMatch(horizon::isBound);
            boolean counted = IntStream.range(0, horizon.slots).anyMatch(t -> horizon.energyUsdPerMwh(t) < 0);
            basis = counted || soft != stage.soft() ? Basis.COLD : basis;
        } else if (!mayBeCramped(slack, profitUsd) || ++pauses > MAX_PAUSES) {
            radius *= radius > FINE_RADIUS ? 0.5 : 0.2;
        }
        lastSlack = slack;
        lastProfitUsd = profitUsd;
        stage = new Stage(horizon.converter, flows, lessons, radius, soft);
    }

    /** Whether it may be the radius that makes the plan give way, or that keeps it from a good deal more. */
    private boolean mayBeCramped(double slack, double profitUsd) {
        return slack > lastSlack + EXACT
                || (slack < EXACT && profitUsd > lastProfitUsd + WORTH_A_ROUND * Math.abs(profitUsd));
    }

    private static Flow flow(Horizon horizon, int t, Converter converter, Setting setting) {
        SignalTrace signal = horizon.signal(t);
        SignalTrace felt = horizon.isQuiet(t) ? new SignalTrace(1, 3600 * horizon.slotHours, step -> 0) : signal;
        return new Flow(felt, felt.steps(), converter, setting);
    }

    private List<Flow> flows(Formulation formulation, double[] values) {
        List<Flow> flows = new ArrayList<>();
        for (int t = 0; t < horizon.slots; t++) {
            Setting setting = formulation.setting(t, values);
            Flow before = stage.flows().get(t);
            boolean same = !stage.isGlobal() && before.setting.equals(setting);
            flows.add(same ? before : flow(horizon, t, horizon.converter, setting));
        }
        return flows;
    }

    /** Returns whether it found one in what is due. */
    private boolean watchBrokenLevels(Formulation formulation, double[] values, List<Flow> flows) {
        double tolerance = horizon.linear ? 2e-10 : EXACT;
        boolean found = false;
        for (int t = 0; t < horizon.slots; t++) {
            Flow flow = flows.get(t);
            double start = formulation.startSoc(t, values);
            boolean broken = start + flow.highest > formulation.limit(t - 1, 1) + tolerance
                    && lessons.add(new Lesson.Peak(t, flow.stepsToHighest, true));
            broken |= start + flow.lowest < formulation.limit(t - 1, -1) - tolerance
                    && lessons.add(new Lesson.Peak(t, flow.stepsToLowest, false));
            found |= broken && (horizon.linear || t < horizon.outlook.dueSlots());
        }
        return found;
    }

    private void learnWear(List<Flow> flows) {
        for (int t = 0; t < horizon.slots; t++) {
            if (horizon.isQuiet(t)) {
                continue;
            }
            for (Setting setting : stage.isGlobal() ? FIRST_LESSONS : List.<Setting>of()) {
                lessons.add(Lesson.Wear.at(t, horizon.signal(t), setting));
            }
            if (!flows.get(t).setting.equals(stage.flows().get(t).setting)) {
                lessons.add(Lesson.Wear.at(t, horizon.signal(t), flows.get(t).setting));
            }
        }
    }

    /** What is only looked at need not be exact. */
    private boolean isSettled(List<Flow> flows) {
        if (horizon.linear || stage.isGlobal()) {
            return horizon.linear;
        }
        double error = 0;
        double moved = 0;
        for (int t = 0; t < horizon.slots; t++) {
            Flow exact = flows.get(t);
            Flow tangent = stage.flows().get(t);
            moved = Math.max(moved, exact.setting.distance(tangent.setting));
            if (t < horizon.outlook.dueSlots()) {
                error += Math.abs(exact.stored(exact.setting) - tangent.stored(exact.setting));
                if (!horizon.allowances.isEmpty()) {
                    error += Math.abs(exact.charged.at(exact.setting) - tangent.charged.at(exact.setting)) / 10;
                }
            }
        }
        return error < EXACT && (stage.radius() < FINE_RADIUS || moved < EXACT);
    }
}
