package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.mpc.Optimiser;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.Baseline;

/**
 * Where a solve ended.
 *
 * @param plan by slot
 * @param penaltyUsd for the limits that had to give way
 * @param lossUsdPerMw by lot: what the optimum loses with a further MW of one that was given
 */
record SqpSolution(
        Problem problem,
        List<Point> plan,
        double endLevel,
        List<SlotModel> models,
        double objectiveUsd,
        double penaltyUsd,
        boolean settled,
        IntToDoubleFunction lossUsdPerMw) {

    /** What is left of rounding is less than this rate. */
    private static final double ROUNDING = 1e-6;

    /** What two solutions of one problem are compared by. */
    double meritUsd() {
        return objectiveUsd - penaltyUsd;
    }

    /** In MW, and without the solver's last rounding errors. */
    Optimum optimum() {
        List<Double> lotsMw = IntStream.range(0, problem.horizon().lots().size())
                .mapToObj(lot -> problem.givenMw(lot)
                        .orElseGet(() -> chosenMw(problem.horizon().lots().get(lot))))
                .toList();
        List<Optimum.Charge> slots = new ArrayList<>();
        for (int t = 0; t < plan.size(); t++) {
            Point point = plan.get(t);
            SlotModel model = models.get(t);
            double charge = point.net()
                    - problem.auxiliary()
                    + model.called().at(point)
                    + model.discharge().at(point)
                    + model.turned(point);
            double level = t + 1 < plan.size() ? plan.get(t + 1).level() : endLevel;
            slots.add(new Optimum.Charge(
                    Math.max(0, charge) * problem.efficiency() * problem.hours() * problem.mwh(),
                    level * (1 - model.fade()) * problem.mwh()));
        }
        List<Baseline> baselines = problem.fitted(
                t -> Math.abs(plan.get(t).net()) < ROUNDING / 100
                        ? 0
                        : plan.get(t).net() * problem.mwh(),
                lotsMw);
        return new Optimum(lotsMw, baselines, slots, objectiveUsd, settled);
    }

    private double chosenMw(Horizon.Lot lot) {
        Product product = lot.block().product();
        double rate = plan.get(lot.fromSlot()).reserve(product.index());
        double most = problem.maxReserve();
        Position whole = Position.NONE.with(product, problem.battery().ratings().powerMw());
        Limits limits = problem.limits(lot.fromSlot());
        if (rate > most * (1 - ROUNDING) && limits.minNetMw(whole) <= 0 && limits.maxNetMw(whole) >= 0) {
            return whole.mw(product);
        }
        return rate < 1e-4 * most ? 0 : Math.min(rate, most) * (1 - ROUNDING / 10) * problem.mwh();
    }

    /** What so many MW more of a lot that was given would cost, were each to cost what the next one does. */
    Optimiser.Cost cost(int index, double mw) {
        Horizon.Lot lot = problem.horizon().lots().get(index);
        int reserve = lot.block().product().index();
        int slots = lot.untilSlot() - lot.fromSlot();
        double unpaid = 0;
        for (SlotModel model : models.subList(lot.fromSlot(), lot.untilSlot())) {
            unpaid +=
                    model.unpaid().isEmpty() ? 0 : model.unpaid().get(reserve).slopes[Point.RESERVES + reserve] / slots;
        }
        // The solve counted pay at the forecast price, which is taken out again.
        double forecastUsd = lot.price().totalUsdPerMwh();
        double lossUsd = lossUsdPerMw.applyAsDouble(index) / (slots * problem.hours());
        return new Optimiser.Cost(
                mw, mw * (1 - unpaid), mw * (lossUsd + forecastUsd - Math.max(0, forecastUsd) * unpaid));
    }
}
