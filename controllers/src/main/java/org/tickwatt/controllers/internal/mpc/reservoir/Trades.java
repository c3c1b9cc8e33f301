package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.Optional;
import org.tickwatt.controllers.internal.math.milp.Program;
import org.tickwatt.controllers.internal.math.milp.Sum;

/** Makes each energy period's variables in turn, and keeps a period from charging and discharging at once. */
final class Trades {
    /**
     * The variables for the two directions through the converter.
     *
     * @param bought what the energy price is paid on
     * @param charging one while it charges and zero while it discharges; only where doing both would pay
     */
    record Trade(int charge, int discharge, Sum bought, Optional<Sum> charging) {}

    private final Horizon horizon;
    private final Stage stage;
    private final Program program;
    private final Run throughConverter = new Run();
    private final Run atMeter = new Run();

    Trades(Horizon horizon, Stage stage, Program program) {
        this.horizon = horizon;
        this.stage = stage;
        this.program = program;
    }

    /** For the period that begins with this slot. */
    Trade next(int slot) {
        double mostCharge = horizon.mostCharge(slot);
        double mostDischarge = horizon.mostDischarge(slot);
        double net = stage.flows().get(slot).setting.net();
        double reach = stage.radius() * Math.max(mostCharge, mostDischarge);
        boolean burns = paysToBurn(slot);
        // The search's side for such a period is kept, unless it rests on a poor estimate of the signal's wear.
        boolean kept = burns && (horizon.isQuiet(slot) || stage.radius() < Stage.WHOLE_RADIUS);
        double least = Math.max(net - reach, kept && net > 0 ? 0 : -mostDischarge);
        double most = Math.min(net + reach, kept && net < 0 ? 0 : mostCharge);
        int charge = program.variable(Math.max(0, least), Math.max(0, most));
        int discharge = program.variable(Math.max(0, -most), Math.max(0, -least));
        if (least < 0 && most > 0 && (burns || !horizon.converter.isIdeal())) {
            program.either(charge, discharge);
        }
        Optional<Sum> charging = throughConverter.count(burns, charge, mostCharge, discharge, mostDischarge);
        Sum bought = new Sum().plus(1, charge);
        if (horizon.terms.sells()) {
            bought.plus(-1, discharge).plus(horizon.auxiliary);
        } else if (horizon.auxiliary > 0) {
            bought = purchase(slot, bought.plus(-1, discharge).plus(horizon.auxiliary));
        }
        return new Trade(charge, discharge, bought, charging);
    }

    /** At a negative price, a battery that did both would be paid for its losses, or for what its load sheds. */
    private boolean paysToBurn(int slot) {
        boolean sheds = !horizon.terms.sells() && horizon.auxiliary == 0;
        double returned = horizon.ratedEfficiency * horizon.ratedEfficiency;
        return -horizon.energyUsdPerMwh(slot) * (sheds ? 1 : 1 - returned)
                > horizon.goal.throughputUsdPerMwh() * returned;
    }

    /** The part of a base point that is above zero. */
    private Sum purchase(int slot, Sum basePoint) {
        double mostPurchase = horizon.mostCharge(slot) + horizon.auxiliary;
        double mostLoad = horizon.mostDischarge(slot) - horizon.auxiliary;
        int purchase = program.variable(0, mostPurchase);
        int load = program.variable(0, mostLoad);
        program.between(0, basePoint.plus(-1, purchase).plus(1, load), 0);
        boolean paid = horizon.energyUsdPerMwh(slot) < 0;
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
            if (!counts || !stage.isGlobal()) {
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
