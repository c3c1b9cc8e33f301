package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.List;
import java.util.stream.IntStream;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Converter;

/**
 * One planning problem. Energies are in units of soc, and powers in soc an hour, so that the tolerances suit a battery of
 * any size.
 */
final class Horizon {
    /** Covers what is left of the tangents' error. */
    private static final double TANGENT_MARGIN = 2e-7;

    final Outlook outlook;
    final MarketTerms terms;
    final Goal goal;
    final List<Allowance> allowances;
    final double mwhPerSoc;
    final int slots;
    final double slotHours;
    final double maxReserve;
    final double maxCharge;
    final double maxDischarge;
    final double auxiliary;
    final Converter converter;
    /** At full power, as the market counts it for the energy to hold. */
    final double ratedEfficiency;
    /** Whether one tangent is exact for every plan. */
    final boolean linear;

    private final BatteryModel battery;

    Horizon(Outlook outlook, BatteryModel battery, Goal goal, List<Allowance> allowances) {
        this.outlook = outlook;
        this.battery = battery;
        this.goal = goal;
        this.allowances = allowances;
        terms = outlook.terms();
        mwhPerSoc = battery.storage().mwhPerSoc();
        slots = outlook.slots().size();
        slotHours = outlook.slotHours();
        Ratings ratings = battery.ratings();
        maxReserve = ratings.powerMw() / mwhPerSoc;
        maxCharge = ratings.maxChargeMw() / mwhPerSoc;
        maxDischarge = ratings.maxDischargeMw() / mwhPerSoc;
        Converter real = battery.converter();
        auxiliary = real.auxiliaryMw() / mwhPerSoc;
        converter =
                new Converter(real.loadsMw().stream().map(mw -> mw / mwhPerSoc).toList(), real.efficiencies(), 0);
        ratedEfficiency = real.efficiency(ratings.powerMw());
        linear = (converter.isIdeal() && !countsWear())
                || (Flow.isFlat(converter) && IntStream.range(0, slots).allMatch(this::isQuiet));
    }

    boolean countsWear() {
        return goal.throughputUsdPerMwh() > 0 || !allowances.isEmpty();
    }

    Outlook.Slot slot(int slot) {
        return outlook.slots().get(slot);
    }

    SignalTrace signal(int slot) {
        return slot(slot).signal();
    }

    Outlook.Block block(int slot) {
        return outlook.blocks().get(slot(slot).block());
    }

    boolean beginsBlock(int slot) {
        return slot == 0 || slot(slot - 1).block() != slot(slot).block();
    }

    boolean beginsPeriod(int slot) {
        return slot == 0 || slot(slot - 1).period() != slot(slot).period();
    }

    double energyUsdPerMwh(int slot) {
        return terms.plannedUsdPerMwh(slot(slot).energyUsdPerMwh());
    }

    boolean isFixed(int slot) {
        return block(slot).standing() == Outlook.Standing.FIXED;
    }

    /** Whether an award binds the slot. */
    boolean isBound(int slot) {
        return isFixed(slot) && block(slot).fixed().bandMw() > 0;
    }

    /** What is fixed, or else the most that may be offered: nothing of a product that is not paid. */
    Reserve widest(int slot) {
        Outlook.Block block = block(slot);
        if (isFixed(slot)) {
            return new Reserve(block.fixed().upMw() / mwhPerSoc, block.fixed().downMw() / mwhPerSoc);
        }
        if (terms.symmetric()) {
            return Reserve.band(block.prices().usdPerHour(Reserve.band(1)) > 0 ? maxReserve : 0);
        }
        return new Reserve(
                block.prices().upUsdPerMw() > 0 ? maxReserve : 0, block.prices().downUsdPerMw() > 0 ? maxReserve : 0);
    }

    /** Whether the signal can move no energy. */
    boolean isQuiet(int slot) {
        Reserve widest = widest(slot);
        return widest.chargeMw(signal(slot).min()) == 0
                && widest.chargeMw(signal(slot).max()) == 0;
    }

    /** Through the converter. Where only the signal's real requests must fit, one of a single sign makes room. */
    double mostCharge(int slot) {
        double room =
                terms.reservesPower() ? 0 : -widest(slot).chargeMw(signal(slot).max());
        return maxCharge - auxiliary + Math.max(0, room);
    }

    double mostDischarge(int slot) {
        double room =
                terms.reservesPower() ? 0 : widest(slot).chargeMw(signal(slot).min());
        double most = maxDischarge + Math.max(0, room);
        return auxiliary + (terms.sells() ? most : Math.min(most, battery.maxLoadMw() / mwhPerSoc));
    }

    double startSoc() {
        return outlook.state().soc();
    }

    double capacity() {
        return 1 - outlook.state().fade();
    }

    /** A battery that starts inside the margin may stay there for so many slots, but go no further. */
    int graceSlots(boolean soft) {
        return soft ? slots + 1 : (int) Math.round(1 / slotHours);
    }

    /** The least soc that may be planned, in or after the grace. */
    double floor(boolean grace) {
        double limit = battery.levels().min() * capacity();
        double floor = limit + goal.levelMargin() * capacity();
        return (grace ? Math.max(limit, Math.min(floor, startSoc())) : floor) + (linear ? 0 : TANGENT_MARGIN);
    }

    double ceiling(boolean grace) {
        double limit = battery.levels().max() * capacity();
        double ceiling = limit - goal.levelMargin() * capacity();
        return (grace ? Math.min(limit, Math.max(ceiling, startSoc())) : ceiling) - (linear ? 0 : TANGENT_MARGIN);
    }

    /** The largest price of any kind, against which penalties are set. */
    double priceScale() {
        double scale = 1 + goal.throughputUsdPerMwh();
        for (int slot = 0; slot < slots; slot++) {
            scale = Math.max(
                    scale,
                    goal.throughputUsdPerMwh()
                            + Math.abs(energyUsdPerMwh(slot))
                            + Math.abs(block(slot).prices().usdPerHour(Reserve.band(1))));
        }
        return scale;
    }
}
