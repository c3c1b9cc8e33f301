package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.List;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.internal.Converter;

/** A problem's battery as a reservoir: how far its level and its rates may go in each slot. */
final class Store {
    /** Covers what is left of the tangents' error. */
    private static final double TANGENT_MARGIN = 2e-7;

    /**
     * What is the same for a slot in every program of a search.
     *
     * @param widest what is fixed, or else the most that may be offered: nothing of a product that cannot pay
     * @param bound whether an award binds it
     * @param steady by reserve, the call that counts as a part of the trade
     * @param quiet whether the signal can move no energy beside the trade
     * @param mostCharge through the converter, as is {@code mostDischarge}
     */
    record Room(
            List<LinearLimit> limits,
            Position widest,
            boolean bound,
            Position steady,
            boolean quiet,
            double mostCharge,
            double mostDischarge) {
        double netRange() {
            return mostCharge + mostDischarge;
        }
    }

    final Problem problem;
    final int slots;
    final double hours;
    /** In rates, and without the auxiliary load. */
    final Converter converter;
    /** Whether one tangent is exact for every plan. */
    final boolean linear;

    /**
     * Whether each period's calls hold throughout it. Its trade then stands for the base point and the calls together, which
     * is all that the converter sees, and the losses need no tangents.
     */
    private final boolean tradesCalls;

    private final List<Room> rooms;

    // The socs that may be planned. A battery that starts inside the margin may stay there for a grace, but go no
    // further.
    final Levels usual;
    private final Levels inGrace;
    private final int graceSlots;

    Store(Problem problem) {
        this.problem = problem;
        slots = problem.slots();
        hours = problem.hours();
        Converter real = problem.battery().converter();
        converter = new Converter(
                real.loadsMw().stream().map(mw -> mw / problem.mwh()).toList(), real.efficiencies(), 0);
        tradesCalls = problem.market().sells() && IntStream.range(0, slots).allMatch(this::isSteady);
        rooms = IntStream.range(0, slots).mapToObj(this::measure).toList();
        linear = (converter.isIdeal() && !problem.goal().countsThroughput())
                || (SlotEnergy.isFlat(converter) && rooms.stream().allMatch(Room::quiet));
        double lowest = problem.battery().levels().min() * capacity();
        double highest = problem.battery().levels().max() * capacity();
        double margin = Goal.levelMargin(problem.battery()) * capacity();
        double error = linear ? 0 : TANGENT_MARGIN;
        usual = new Levels(lowest + margin + error, highest - margin - error);
        inGrace = new Levels(
                Math.max(lowest, Math.min(lowest + margin, startSoc())) + error,
                Math.min(highest, Math.max(highest - margin, startSoc())) - error);
        graceSlots = (int) Math.round(1 / hours);
    }

    Room room(int slot) {
        return rooms.get(slot);
    }

    private boolean isSteady(int slot) {
        Horizon.Slot own = problem.slot(slot);
        if (!own.calls().isSteady()) {
            return false;
        }
        return problem.beginsPeriod(slot)
                || (own.lots().equals(problem.slot(slot - 1).lots())
                        && own.calls().equals(problem.slot(slot - 1).calls()));
    }

    /** The same limit on a trade that includes these calls. */
    private LinearLimit onTrade(LinearLimit limit, Position steady) {
        LinearLimit.Linear left = limit.left();
        Position perAwardMw = Position.of(
                problem.reserves(), product -> left.perAwardMw().mw(product) - left.perNetMw() * steady.mw(product));
        return new LinearLimit(
                limit.name(),
                new LinearLimit.Linear(
                        left.perDischargeableMwh(), left.perChargeableMwh(), left.perNetMw(), perAwardMw),
                limit.most(),
                limit.rank());
    }

    private Room measure(int slot) {
        Position widest = Position.of(problem.reserves(), product -> {
            Horizon.Lot lot = problem.lot(slot, product);
            return lot.isFixed()
                    ? lot.fixedMw() / problem.mwh()
                    : mayPay(lot) ? Math.min(problem.maxReserve(), product.maxMw() / problem.mwh()) : 0;
        });
        boolean bound = false;
        boolean quiet = true;
        for (Product product : problem.reserves()) {
            SignalTrace calls = problem.slot(slot).calls().of(product);
            bound |= problem.lot(slot, product).fixedMw() > 0;
            quiet &= widest.mw(product) == 0 || (calls.min() == 0 && calls.max() == 0);
        }
        Position steady = tradesCalls ? problem.slot(slot).calls().at(0).perMw() : Position.NONE;
        List<LinearLimit> limits = problem.limits(slot).all().stream()
                .map(limit -> tradesCalls ? onTrade(limit, steady) : limit)
                .toList();
        double mostOutflow = Math.min(
                farthest(-1, limits, widest), problem.battery().maxOutflowMw(problem.market()) / problem.mwh());
        return new Room(
                limits,
                widest,
                bound,
                steady,
                quiet || tradesCalls,
                farthest(1, limits, widest) - problem.auxiliary(),
                mostOutflow + problem.auxiliary());
    }

    /** Where the market takes offers below zero, the energy of the calls may be worth more than the price costs. */
    private boolean mayPay(Horizon.Lot lot) {
        Product product = lot.block().product();
        if (lot.price().totalUsdPerMwh() > 0) {
            return true;
        }
        return product.minOfferUsdPerMw() < 0
                && lot.price().usdPerMwh() >= product.minOfferUsdPerMw()
                && IntStream.range(lot.fromSlot(), lot.untilSlot())
                        .anyMatch(slot -> problem.slot(slot).calls().of(product).mean() != 0);
    }

    /** The largest base point on one side. Where only the signal's real requests must fit, one of a single sign makes room. */
    private double farthest(int side, List<LinearLimit> limits, Position widest) {
        double rate = Double.POSITIVE_INFINITY;
        for (LinearLimit limit : limits) {
            double factor = side * limit.left().perNetMw();
            if (factor > 0 && !limit.countsEnergy()) {
                double relief = 0;
                for (Product product : problem.reserves()) {
                    relief -= Math.min(0, limit.left().perAwardMw().mw(product)) * widest.mw(product);
                }
                rate = Math.min(rate, Math.max(0, limit.most() / problem.mwh() + relief) / factor);
            }
        }
        return rate;
    }

    double startSoc() {
        return problem.horizon().state().soc();
    }

    double capacity() {
        return 1 - problem.horizon().state().fade();
    }

    /** The least soc that may be planned at a slot's end. In a {@code soft} program the grace never ends. */
    double floor(int slot, boolean soft) {
        return socs(slot, soft).min();
    }

    double ceiling(int slot, boolean soft) {
        return socs(slot, soft).max();
    }

    private Levels socs(int slot, boolean soft) {
        return soft || slot + 1 < graceSlots ? inGrace : usual;
    }
}
