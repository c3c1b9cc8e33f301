package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.Optional;
import org.tickwatt.controllers.internal.math.milp.Program;
import org.tickwatt.controllers.internal.math.milp.Sum;
import org.tickwatt.controllers.internal.mpc.Problem;

/** Makes each energy period's variables in turn, and keeps a period from charging and discharging at once. */
final class Trades {
    /**
     * The variables for the two directions through the converter.
     *
     * @param bought what the energy price is paid on
     * @param charging one while it charges and zero while it discharges; only where doing both would pay
     */
    record Trade(int charge, int discharge, Sum bought, Optional<Sum> charging) {}

    private final Store store;
    private final Problem problem;
    private final Linearisation around;
    private final Program program;
    private final Run throughConverter = new Run();
    private final Run atMeter = new Run();

    Trades(Store store, Linearisation around, Program program) {
        this.store = store;
        problem = store.problem;
        this.around = around;
        this.program = program;
    }

    /** For the period that begins with this slot. */
    Trade next(int slot) {
        double mostCharge = store.room(slot).mostCharge();
        double mostDischarge = store.room(slot).mostDischarge();
        double net = around.energies().get(slot).plan.net();
        double reach = around.radius() * Math.max(mostCharge, mostDischarge);
        boolean burns = paysToBurn(slot);
        // The search's side for such a period is kept, unless it rests on a poor estimate of the signal's wear.
        boolean kept = burns && (store.room(slot).quiet() || around.radius() < Linearisation.WHOLE_RADIUS);
        double least = Math.max(net - reach, kept && net > 0 ? 0 : -mostDischarge);
        double most = Math.min(net + reach, kept && net < 0 ? 0 : mostCharge);
        int charge = program.variable(Math.max(0, least), Math.max(0, most));
        int discharge = program.variable(Math.max(0, -most), Math.max(0, -least));
        if (least < 0 && most > 0 && (burns || !store.converter.isIdeal())) {
            program.either(charge, discharge);
        }
        Optional<Sum> charging = throughConverter.count(burns, charge, mostCharge, discharge, mostDischarge);
        Sum bought = new Sum().plus(1, charge);
        if (problem.market().sells()) {
            bought.plus(-1, discharge).plus(problem.auxiliary());
        } else if (problem.auxiliary() > 0) {
            bought = purchase(slot, bought.plus(-1, discharge).plus(problem.auxiliary()));
        }
        return new Trade(charge, discharge, bought, charging);
    }

    /** At a negative price, a battery that did both would be paid for its losses, or for what its load sheds. */
    private boolean paysToBurn(int slot) {
        boolean sheds = !problem.market().sells() && problem.auxiliary() == 0;
        double returned = problem.efficiency() * problem.efficiency();
        return -problem.energyUsdPerMwh(slot) * (sheds ? 1 : 1 - returned)
                > problem.goal().throughputUsdPerMwh() * returned;
    }

    /** The part of a base point that is above zero. */
    private Sum purchase(int slot, Sum basePoint) {
        double mostPurchase = store.room(slot).mostCharge() + problem.auxiliary();
        double mostLoad = store.room(slot).mostDischarge() - problem.auxiliary();
        int purchase = program.variable(0, mostPurchase);
        int load = program.variable(0, mostLoad);
        program.between(0, basePoint.plus(-1, purchase).plus(1, load), 0);
        boolean paid = problem.energyUsdPerMwh(slot) < 0;
        if (paid) {
            program.either(purchase, load);
        }
        atMeter.count(paid, purchase, mostPurchase, load, mostLoad);
        return new Sum().plus(1, purchase);
    }

    /**
     * Counts the periods that have charged since a run of such prices began. Periods of like price can swap sides, so a
     * search that branched on single periods would meet the same plan again in every order.
     */
    private final class Run {
        private int length;
        private int counter;

        Optional<Sum> count(boolean counts, int in, double mostIn, int out, double mostOut) {
            if (!counts || !around.isGlobal()) {
                length = 0;
                return Optional.empty();
            }
            Sum side = new Sum().plus(length == 0 ? 0 : -1, counter);
            counter = program.counter(++length);
            side.plus(1, counter);
            program.atMost(new Sum().plus(1, in).plus(-mostIn, side), 0);
            program.atMost(new Sum().plus(1, out).plus(mostOut, side), mostOut);
            return Optional.of(side);
        }
    }
}
