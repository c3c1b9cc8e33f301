package org.tickwatt.controllers.internal.reservoir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.controllers.internal.milp.Basis;
import org.tickwatt.controllers.internal.milp.Search;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.internal.Converter;

/**
 * Solves one horizon. A search over all plans comes first, which counts the losses of the base point and of the signal
 * apart. Where they do not simply add up, linear programs on the true tangents follow, within an ever smaller radius.
 * Of the levels at each step, only those that an earlier answer broke are in the program.
 */
final class Optimiser {
    /**
     * A plan, slot by slot.
     *
     * @param proven false if the search or the sequence was cut short
     * @param profitUsd as the program counts it, penalties included
     */
    record Optimum(List<Flow> flows, List<Double> endSocs, double profitUsd, boolean proven) {}

    private static final int MAX_ROUNDS = 80;
    private static final int MAX_SOLVES = 20_000;
    private static final int MAX_LOCAL_SOLVES = 20;
    private static final double GAP_USD = 0.004;
    /** The gap for a unit of energy is no less than this, which the ties would blur. */
    private static final double LEAST_GAP_USD = 1e-4;
    /** The gap for a unit of energy while the losses are only estimated. */
    private static final double ROUGH_GAP_USD = 0.02;

    private static final double FIRST_RADIUS = 0.5;
    /** From here on the plan is all but chosen, and the radius only serves to remove the tangents' error. */
    private static final double FINE_RADIUS = 0.01;

    private static final int MAX_PAUSES = 8;
    private static final double EXACT = 5e-8;

    private final Horizon horizon;
    private final List<Stage.Peak> peaks = new ArrayList<>();
    private Stage stage;
    private Basis basis = Basis.COLD;
    private boolean proven = true;
    private double lastSlack;
    private int pauses;

    private Optimiser(Horizon horizon) {
        this.horizon = horizon;
        stage = first(horizon, peaks);
    }

    /** The search over all plans. */
    static Stage first(Horizon horizon, List<Stage.Peak> peaks) {
        Converter rated = Converter.of(horizon.ratedEfficiency);
        List<Flow> flows = IntStream.range(0, horizon.slots)
                .mapToObj(t -> flow(horizon, t, rated, Setting.IDLE))
                .toList();
        return new Stage(rated, flows, peaks, Double.POSITIVE_INFINITY, false);
    }

    /** Empty if the solver failed. */
    static Optional<Optimum> solve(Horizon horizon) {
        return new Optimiser(horizon).solve();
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
                advance(flows, formulation.slack(values));
            }
        }
        return last;
    }

    private Search.Result search(Formulation formulation) {
        double gap = Math.max(LEAST_GAP_USD, GAP_USD / Math.max(1, horizon.mwhPerSoc));
        return stage.isGlobal()
                ? Search.minimise(formulation.program, basis, horizon.linear ? gap : ROUGH_GAP_USD, MAX_SOLVES)
                : Search.minimise(formulation.program, basis, gap, MAX_LOCAL_SOLVES);
    }

    /** After a program without a solution. False if nothing is left to give way. */
    private boolean loosen() {
        boolean confined = stage.radius() < 2;
        if (!confined && stage.soft()) {
            return false;
        }
        basis = confined ? basis : Basis.COLD;
        stage = new Stage(
                stage.converter(),
                stage.flows(),
                peaks,
                stage.radius() * (confined ? 4 : 1),
                stage.soft() || !confined);
        return true;
    }

    private void advance(List<Flow> flows, double slack) {
        double radius = stage.radius();
        boolean soft = stage.soft();
        if (stage.isGlobal()) {
            radius = FIRST_RADIUS;
            // Awards that an earlier plan chose leave this one so little room that a tangent's error could take it all.
            soft |= IntStream.range(0, horizon.slots).anyMatch(horizon::isBound);
            boolean counted = IntStream.range(0, horizon.slots).anyMatch(t -> horizon.energyUsdPerMwh(t) < 0);
            basis = counted || soft != stage.soft() ? Basis.COLD : basis;
        } else if (slack <= lastSlack + EXACT || ++pauses > MAX_PAUSES) {
            // Otherwise it may be the radius that makes it give way.
            radius *= radius > FINE_RADIUS ? 0.5 : 0.2;
        }
        lastSlack = slack;
        stage = new Stage(horizon.converter, flows, peaks, radius, soft);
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
                    && watch(new Stage.Peak(t, flow.stepsToHighest, true));
            broken |= start + flow.lowest < formulation.limit(t - 1, -1) - tolerance
                    && watch(new Stage.Peak(t, flow.stepsToLowest, false));
            found |= broken && (horizon.linear || t < horizon.outlook.dueSlots());
        }
        return found;
    }

    private boolean watch(Stage.Peak peak) {
        return !peaks.contains(peak) && peaks.add(peak);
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
