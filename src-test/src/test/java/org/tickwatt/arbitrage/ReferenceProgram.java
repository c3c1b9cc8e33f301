package org.tickwatt.arbitrage;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.controllers.internal.mpc.reservoir.ReservoirOptimiser;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;

/** The optimum of trades and reserves that are never called, on a reservoir that ends where it began, by two solvers. */
public record ReferenceProgram(Outlook outlook, BatteryModel battery, double throughputUsdPerMwh) {
    static {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    /** What its schedule earns. */
    public double byTickwatt() {
        double soc = outlook.state().soc();
        Asset asset = new Asset(battery, StandIns.paperIso().rules().limiting());
        Goal goal = new Goal(0, 0, throughputUsdPerMwh, OptionalDouble.empty(), new Levels(soc, soc));
        Horizon horizon = Horizon.of(outlook);
        Optimum best = new ReservoirOptimiser()
                .solve(new Problem(asset, horizon, goal, List.of()))
                .orElseThrow();
        double usd = 0;
        for (Horizon.Slot slot : horizon.slots()) {
            double netMw = best.baselines().get(slot.period()).netMw();
            usd += slot.lots().stream()
                            .mapToDouble(lot -> best.lotsMw().get(lot)
                                    * horizon.lots().get(lot).price().totalUsdPerMwh())
                            .sum()
                    - slot.energyUsdPerMwh() * netMw
                    - throughputUsdPerMwh * Math.max(0, -netMw);
        }
        return usd * outlook.slotHours();
    }

    /** By ojAlgo's own search, with a binary at each negative price. NaN if it runs out of time. */
    public double byOjAlgo(long limitMillis) {
        Written written = written();
        ExpressionsBasedModel model = written.model();
        for (int t = 0; t < outlook.slots().size(); t++) {
            if (outlook.slots().get(t).energyUsdPerMwh() < 0) {
                Variable charging = model.addVariable().binary();
                double mostMw = battery.ratings().maxDischargeMw();
                row(model, 1, written.sides().get(2 * t), -battery.ratings().maxChargeMw(), charging)
                        .upper(0);
                row(model, 1, written.sides().get(2 * t + 1), mostMw, charging).upper(mostMw);
            }
        }
        model.options.time_abort = limitMillis;
        model.options.time_suffice = limitMillis;
        model.options.integer(
                IntegerStrategy.newConfigurable().withParallelism(() -> 1).withGapTolerance(NumberContext.of(8, 5)));
        Optimisation.Result result = model.maximise();
        return result.getState().isOptimal() ? result.getValue() : Double.NaN;
    }

    /** By ojAlgo's simplex, trying both ways to mend each slot that charges and discharges at once. */
    public double byTrying() {
        return byTrying(List.of(), Double.NEGATIVE_INFINITY);
    }

    private double byTrying(List<Integer> closed, double best) {
        Written written = written();
        closed.forEach(side -> written.sides().get(side).upper(0));
        Optimisation.Result result = written.model().maximise();
        if (result.getValue() <= best) {
            return best;
        }
        for (int side = 0; side < written.sides().size(); side += 2) {
            if (written.sides().subList(side, side + 2).stream()
                    .allMatch(each -> result.doubleValue(written.model().indexOf(each)) > 1e-7)) {
                return byTrying(with(closed, side + 1), byTrying(with(closed, side), best));
            }
        }
        return result.getValue();
    }

    private static List<Integer> with(List<Integer> list, int more) {
        return Stream.concat(list.stream(), Stream.of(more)).toList();
    }

    /** The {@code sides} are each slot's charge and discharge in turn. */
    private record Written(ExpressionsBasedModel model, List<Variable> sides) {}

    /** The program as it is usually written, without its binaries. */
    private Written written() {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        List<Variable> sides = new ArrayList<>();
        Ratings ratings = battery.ratings();
        double hours = outlook.slotHours();
        double eta = battery.converter().efficiency(0);
        double hold = outlook.terms().holdHours();
        double free = outlook.terms().keepFree();
        List<Variable> ups = new ArrayList<>();
        List<Variable> downs = new ArrayList<>();
        for (int block = 0; block < outlook.blocks().size(); block++) {
            int index = block;
            double length = hours
                    * outlook.slots().stream()
                            .filter(slot -> slot.block() == index)
                            .count();
            for (boolean up : new boolean[] {true, false}) {
                double usd = outlook.blocks().get(block).prices().usdPerHour(new Reserve(up ? 1 : 0, up ? 0 : 1));
                (up ? ups : downs).add(variable(model, ratings.powerMw()).weight(length * usd));
            }
            if (outlook.terms().symmetric()) {
                row(model, 1, ups.get(block), -1, downs.get(block)).level(0);
            }
        }
        double startMwh = outlook.state().soc() * ratings.energyMwh();
        Variable before = model.addVariable().level(startMwh);
        for (Outlook.Slot slot : outlook.slots()) {
            Variable up = ups.get(slot.block());
            Variable down = downs.get(slot.block());
            Variable in = variable(model, ratings.maxChargeMw()).weight(-hours * slot.energyUsdPerMwh());
            Variable out = variable(model, ratings.maxDischargeMw())
                    .weight(hours * (slot.energyUsdPerMwh() - throughputUsdPerMwh));
            Variable after = variable(model, ratings.energyMwh());
            row(model, hours * eta, in, -hours / eta, out)
                    .set(before, 1)
                    .set(after, -1)
                    .level(0);
            row(model, -1, in, 1, out).set(up, 1).set(down, free).upper(ratings.maxDischargeMw());
            row(model, 1, in, -1, out).set(down, 1).set(up, free).upper(ratings.maxChargeMw());
            for (Variable stored : List.of(before, after)) {
                row(model, 1, stored, -hold / eta, up).lower(0);
                row(model, 1, stored, hold * eta, down).upper(ratings.energyMwh());
            }
            sides.addAll(List.of(in, out));
            before = after;
        }
        before.level(startMwh);
        return new Written(model, sides);
    }

    private static Variable variable(ExpressionsBasedModel model, double most) {
        return model.addVariable().lower(0).upper(most);
    }

    private static Expression row(ExpressionsBasedModel model, double a, Variable x, double b, Variable y) {
        return model.addExpression().set(x, a).set(y, b);
    }
}
