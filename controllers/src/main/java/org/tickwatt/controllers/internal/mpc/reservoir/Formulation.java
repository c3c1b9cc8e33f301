package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.controllers.internal.math.milp.Program;
import org.tickwatt.controllers.internal.math.milp.Sum;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;

/** The program of one stage: trades and reserves on a store whose energy follows the stage's tangents. */
final class Formulation {
    /** Settles ties in favour of less wear, smaller awards and acting early. */
    private static final double TIE_USD = 1e-5;

    /** What gives way first comes first. The weights are for a unit of energy, in multiples of the largest price. */
    private enum Penalty {
        TERMINAL(100),
        CYCLES(300),
        HOLD_FOR_AN_HOUR(2e3),
        POWER(1e5),
        CURTAILMENT(2e5);

        final double weight;

        Penalty(double weight) {
            this.weight = weight;
        }
    }

    /** A slot's variables; {@code start} and {@code end} are its stored energy, and {@code hidden} is what it discharges beyond its tangent, or short of it. */
    private record Slot(Trades.Trade trade, int up, int down, int start, int end, int hidden) {
        Sum plus(Sum sum, double factor, Tangent tangent) {
            return sum.plus(factor * tangent.constant)
                    .plus(factor * tangent.byCharge, trade.charge())
                    .plus(factor * tangent.byDischarge, trade.discharge())
                    .plus(factor * tangent.byUp, up)
                    .plus(factor * tangent.byDown, down);
        }

        /** The stored energy after a flow. */
        Sum after(Flow flow) {
            return plus(plus(new Sum().plus(1, start), 1, flow.charged), -1, flow.drawn);
        }
    }

    final Program program = new Program();

    private final Horizon horizon;
    private final Stage stage;
    private final double priceScale;
    private final List<Slot> slots = new ArrayList<>();
    private final List<Integer> slacks = new ArrayList<>();

    Formulation(Horizon horizon, Stage stage) {
        this.horizon = horizon;
        this.stage = stage;
        priceScale = stage.soft() ? horizon.priceScale() : 0;
        Trades trades = new Trades(horizon, stage, program);
        for (int t = 0; t < horizon.slots; t++) {
            slots.add(variables(t, trades));
            addMoney(t);
            addBalance(t);
            if (horizon.widest(t).bandMw() > 0 || !horizon.beginsPeriod(t)) {
                addPower(t, 1);
                addPower(t, -1);
            }
            addHold(t, 1);
            addHold(t, -1);
        }
        addTerminal();
        horizon.allowances.forEach(this::addAllowance);
        // Last, so that a stage with more of them can start where this one ends.
        for (Lesson lesson : stage.lessons()) {
            if (lesson instanceof Lesson.Peak peak) {
                addPeak(peak);
            } else if (lesson instanceof Lesson.Wear wear) {
                addWear(wear);
            }
        }
    }

    Setting setting(int t, double[] values) {
        Slot slot = slots.get(t);
        return new Setting(
                values[slot.trade().charge()] - values[slot.trade().discharge()],
                values[slot.up()],
                values[slot.down()]);
    }

    double startSoc(int t, double[] values) {
        return values[slots.get(t).start()];
    }

    double endSoc(int t, double[] values) {
        return values[slots.get(t).end()];
    }

    /** How much was given up, of all kinds together. */
    double slack(double[] values) {
        return slacks.stream().mapToDouble(slack -> values[slack]).sum();
    }

    /** The level's limit at a slot's end: above for a direction of 1, and below for −1. */
    double limit(int t, int direction) {
        boolean grace = t + 1 < horizon.graceSlots(stage.soft());
        return direction > 0 ? horizon.ceiling(grace) : horizon.floor(grace);
    }

    private Slot variables(int t, Trades trades) {
        int start = t == 0
                ? program.variable(horizon.startSoc(), horizon.startSoc())
                : slots.get(t - 1).end();
        int up;
        int down;
        if (horizon.beginsBlock(t)) {
            Reserve widest = horizon.widest(t);
            Setting now = stage.flows().get(t).setting;
            up = reserve(t, widest.upMw(), now.up());
            down = horizon.terms.symmetric() ? up : reserve(t, widest.downMw(), now.down());
        } else {
            up = slots.get(t - 1).up();
            down = slots.get(t - 1).down();
        }
        Trades.Trade trade =
                horizon.beginsPeriod(t) ? trades.next(t) : slots.get(t - 1).trade();
        int end = program.variable(limit(t, -1), limit(t, 1));
        boolean hides = horizon.countsWear() && !horizon.isQuiet(t) && !stage.isGlobal();
        double most = 2 * horizon.slotHours * (horizon.mostCharge(t) + horizon.mostDischarge(t) + horizon.maxReserve);
        return new Slot(trade, up, down, start, end, hides ? program.variable(-most, most) : program.variable(0, 0));
    }

    private int reserve(int t, double widest, double now) {
        double reach = stage.radius() * horizon.maxReserve;
        return horizon.isFixed(t)
                ? program.variable(widest, widest)
                : program.variable(/* min= */ Math.max(0, now - reach), /* max= */ Math.min(widest, now + reach));
    }

    private void addMoney(int t) {
        Slot slot = slots.get(t);
        double hours = horizon.slotHours;
        double tie = TIE_USD * (1 + (double) t / horizon.slots);
        Sum cost = new Sum()
                .plus(hours * horizon.energyUsdPerMwh(t), slot.trade().bought())
                .plus(tie + horizon.goal.throughputUsdPerMwh(), slot.hidden())
                .plus(hours * tie, slot.trade().charge())
                .plus(hours * tie, slot.trade().discharge())
                .plus(hours * (tie + usdPerHour(t, new Reserve(1, 0))), slot.up())
                .plus(hours * (tie + usdPerHour(t, new Reserve(0, 1))), slot.down());
        program.charge(slot.plus(
                cost, horizon.goal.throughputUsdPerMwh(), stage.flows().get(t).discharged));
    }

    /** What holding a reserve costs, less its pay. */
    private double usdPerHour(int t, Reserve reserve) {
        ReservePrices prices = horizon.block(t).prices();
        double activation = horizon.terms.pricesActivation() ? horizon.signal(t).meanMw(reserve) : 0;
        return horizon.goal.bandUsdPerMw() * reserve.bandMw()
                + horizon.energyUsdPerMwh(t) * activation
                - prices.usdPerHour(reserve);
    }

    private void addBalance(int t) {
        Sum balance =
                slots.get(t).after(stage.flows().get(t)).plus(-1, slots.get(t).end());
        if (horizon.isBound(t) && !horizon.isQuiet(t)) {
            Reserve fixed = horizon.widest(t);
            double most = horizon.slotHours * Math.max(fixed.upMw(), fixed.downMw()) / leastEfficiency();
            soften(balance, -1, Penalty.CURTAILMENT.weight, most);
            soften(balance, 1, Penalty.CURTAILMENT.weight, most);
        }
        program.between(0, balance, 0);
    }

    private double leastEfficiency() {
        return horizon.converter.efficiencies().stream().min(Double::compare).orElseThrow();
    }

    /** The rating for charge if the direction is 1, and for discharge if it is −1. */
    private void addPower(int t, int direction) {
        Slot slot = slots.get(t);
        SignalTrace signal = horizon.signal(t);
        double byUp;
        double byDown;
        if (horizon.terms.reservesPower()) {
            byUp = direction > 0 ? horizon.terms.keepFree() : 1;
            byDown = direction > 0 ? 1 : horizon.terms.keepFree();
        } else {
            double extreme = direction > 0 ? signal.max() : signal.min();
            byUp = direction * Math.min(0, extreme);
            byDown = direction * Math.max(0, extreme);
        }
        double rating = (direction > 0 ? horizon.maxCharge : horizon.maxDischarge) - direction * horizon.auxiliary;
        Reserve widest = horizon.widest(t);
        double excess = Math.max(0, byUp * widest.upMw() + byDown * widest.downMw() - rating);
        Sum power = new Sum()
                .plus(byUp, slot.up())
                .plus(byDown, slot.down())
                .plus(1, direction > 0 ? slot.trade().charge() : slot.trade().discharge());
        // Only one side of the pair is in use, so the other gives no relief. Saying so shortens the search.
        if (excess > 0 || !horizon.terms.reservesPower()) {
            if (slot.trade().charging().isPresent() && horizon.terms.reservesPower() && !yields(t)) {
                Sum side = new Sum()
                        .plus(1, power)
                        .plus(direction * excess, slot.trade().charging().get());
                program.atMost(side, rating + (direction > 0 ? excess : 0));
            }
            power.plus(
                    -1, direction > 0 ? slot.trade().discharge() : slot.trade().charge());
        }
        if (horizon.isBound(t)) {
            double most = excess + horizon.mostCharge(t) + horizon.mostDischarge(t);
            soften(power, -1, Penalty.POWER.weight * horizon.slotHours, most);
        }
        program.atMost(power, rating);
    }

    /** The room for down if the direction is 1, and the energy for up if it is −1. */
    private void addHold(int t, int direction) {
        Slot slot = slots.get(t);
        double efficiency = horizon.ratedEfficiency;
        double held = horizon.terms.holdHours() * (direction > 0 ? efficiency : 1 / efficiency);
        double most = held
                * (direction > 0
                        ? horizon.widest(t).downMw()
                        : horizon.widest(t).upMw());
        int reserve = direction > 0 ? slot.down() : slot.up();
        double limit = direction * limit(t, direction);
        if (t > 0
                && slot.trade().charging().isPresent()
                && horizon.isQuiet(t)
                && !yields(t)
                && limit(t - 1, direction) == limit(t, direction)) {
            // Only one side of the pair is in use, so this covers both ends of the slot, and shortens the search.
            Sum farthest = new Sum().plus(direction, slot.start()).plus(held, reserve);
            program.atMost(
                    direction > 0
                            ? farthest.plus(
                                    horizon.slotHours * efficiency, slot.trade().charge())
                            : farthest.plus(
                                    horizon.slotHours / efficiency, slot.trade().discharge()),
                    limit);
        } else if (most > 0) {
            addHold(t, new Sum().plus(direction, slot.end()).plus(held, reserve), limit, most);
            if (t > 0 && horizon.beginsBlock(t)) {
                Sum atStart = new Sum().plus(direction, slot.start()).plus(held, reserve);
                addHold(t, atStart, direction * limit(t - 1, direction), most);
            } else if (t == 0 && !horizon.isFixed(t)) {
                double room = direction * (limit(-1, direction) - horizon.startSoc());
                program.atMost(new Sum().plus(held, reserve), Math.max(0, room));
            }
        }
    }

    private void addHold(int t, Sum sum, double limit, double most) {
        if (horizon.isBound(t)) {
            soften(sum, -1, Penalty.HOLD_FOR_AN_HOUR.weight * horizon.slotHours, most);
        }
        program.atMost(sum, limit);
    }

    private void addTerminal() {
        Sum end = new Sum().plus(1, slots.get(horizon.slots - 1).end());
        soften(end, -1, Penalty.TERMINAL.weight, 1);
        soften(end, 1, Penalty.TERMINAL.weight, 1);
        program.between(terminal(horizon.goal.minTerminalLevel()), end, terminal(horizon.goal.maxTerminalLevel()));
    }

    private double terminal(double level) {
        return Math.max(horizon.floor(false), Math.min(horizon.ceiling(false), level * horizon.capacity()));
    }

    private void addAllowance(Allowance allowance) {
        Sum charged = new Sum();
        double most = 0;
        for (int t = allowance.fromSlot(); t < allowance.untilSlot(); t++) {
            slots.get(t)
                    .plus(charged, 1, stage.flows().get(t).charged)
                    .plus(horizon.ratedEfficiency, slots.get(t).hidden());
            most += horizon.slotHours
                    * (horizon.mostCharge(t) + horizon.widest(t).downMw());
        }
        soften(charged, -1, Penalty.CYCLES.weight, most);
        program.atMost(charged, allowance.mwh() / horizon.mwhPerSoc);
    }

    private void addWear(Lesson.Wear wear) {
        Slot slot = slots.get(wear.slot());
        Sum least = new Sum()
                .plus(wear.byNet(), slot.trade().charge())
                .plus(-wear.byNet(), slot.trade().discharge())
                .plus(wear.byUp(), slot.up())
                .plus(wear.byDown(), slot.down())
                .plus(-1, slot.hidden());
        program.atMost(slot.plus(least, -1, stage.flows().get(wear.slot()).discharged), 0);
    }

    private void addPeak(Lesson.Peak peak) {
        int t = peak.slot();
        int direction = peak.high() ? 1 : -1;
        Flow flow = new Flow(
                horizon.signal(t),
                peak.steps(),
                stage.converter(),
                stage.flows().get(t).setting);
        Sum level = new Sum().plus(direction, slots.get(t).after(flow));
        if (horizon.isBound(t)) {
            soften(
                    level,
                    -1,
                    Penalty.CURTAILMENT.weight,
                    horizon.slotHours * 2 * horizon.maxReserve / leastEfficiency());
        }
        program.atMost(level, direction * limit(t - 1, direction));
    }

    /** Whether the slot's rows may be missed. */
    private boolean yields(int t) {
        return stage.soft() && horizon.isBound(t);
    }

    private void soften(Sum sum, int sign, double weight, double most) {
        if (stage.soft()) {
            int slack = program.variable(0, most);
            slacks.add(slack);
            program.charge(new Sum().plus(weight * priceScale, slack));
            sum.plus(sign, slack);
        }
    }
}
