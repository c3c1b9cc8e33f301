package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.internal.BatteryModel;

/**
 * One planning problem, in any market and on any storage. The solver's powers are rates: MW for each MWh of a unit of soc.
 *
 * @param battery with the storage to plan on
 */
public record Task(BatteryModel battery, Outlook outlook, Aims aims, List<Allowance> allowances) {
    /** Plans stay this far inside the levels, because the plant follows the signal more exactly than they do. */
    public static final double LEVEL_MARGIN = 0.01;

    private static final double RESERVOIR_MARGIN = 0.002;
    private static final double ROUNDING_MARGIN = 1e-6;

    public int slots() {
        return outlook.slots().size();
    }

    public Outlook.Slot slot(int index) {
        return outlook.slots().get(index);
    }

    public int periods() {
        return slot(slots() - 1).period() + 1;
    }

    boolean beginsBlock(int slot) {
        return slot == 0 || slot(slot - 1).block() != slot(slot).block();
    }

    boolean beginsPeriod(int slot) {
        return slot == 0 || slot(slot - 1).period() != slot(slot).period();
    }

    public double hours() {
        return outlook.slotHours();
    }

    public MarketTerms terms() {
        return outlook.terms();
    }

    /** The plant's, less the margin. */
    public Levels levels() {
        boolean reservoir = battery.storage() instanceof Reservoir;
        return battery.levels().narrowedBy(isExact() ? ROUNDING_MARGIN : reservoir ? RESERVOIR_MARGIN : LEVEL_MARGIN);
    }

    /** Whether the solver's steps are the plant's but for rounding. */
    boolean isExact() {
        return battery.storage() instanceof Reservoir
                && battery.converter().efficiencies().size() == 1
                && outlook.samples().isEmpty()
                && outlook.slots().stream()
                        .allMatch(slot -> slot.signal().min() == slot.signal().max());
    }

    /** The price of a whole life, which is the unit of {@link Storage#lifeUsed}. */
    double lifeUsd() {
        return 100 * Storage.LIFE_FADE * aims.fadeUsdPerPercent();
    }

    public double energyUsdPerMwh(int slot) {
        return terms().plannedUsdPerMwh(slot(slot).energyUsdPerMwh());
    }

    /** At full power. */
    public double efficiency() {
        return battery.converter().efficiency(battery.ratings().powerMw());
    }

    /** A base point within the ratings beside a reserve, if it is outside them only by a solver's rounding. */
    public double fitted(int slot, double netMw, Reserve reserve) {
        SignalTrace signal = slot(slot).signal();
        boolean whole = terms().reservesPower();
        double most = battery.ratings().maxChargeMw()
                - (whole ? terms().downwardMw(reserve) : reserve.chargeMw(signal.max()));
        double least = (whole ? terms().upwardMw(reserve) : -reserve.chargeMw(signal.min()))
                - battery.ratings().maxDischargeMw();
        double within = Math.max(least, Math.min(most, netMw));
        return Math.abs(within - netMw) < 1e-4 * battery.ratings().powerMw() ? within : netMw;
    }

    /** Whether the model has no state at all a little beyond its limits, as the paper's cell. */
    boolean isFenced() {
        return PlanningModels.cells(battery.storage()) instanceof PaperModel;
    }

    double lowestLevel() {
        return isFenced() ? 0.035 : -LEVEL_MARGIN;
    }

    double highestLevel() {
        return isFenced() ? 0.955 : 1 + LEVEL_MARGIN;
    }

    /** At rest. */
    Storage open(double level, double fade, OptionalDouble celsius) {
        return battery.storage()
                .open(
                        new Condition(
                                Math.max(lowestLevel(), Math.min(highestLevel(), level)) * (1 - fade), fade, celsius),
                        battery.levels());
    }

    double mwh() {
        return battery.storage().mwhPerSoc();
    }

    double maxReserve() {
        return battery.ratings().powerMw() / mwh();
    }

    double maxCharge() {
        return battery.ratings().maxChargeMw() / mwh();
    }

    double maxDischarge() {
        return battery.ratings().maxDischargeMw() / mwh();
    }

    /** The deepest base point, as a positive rate. */
    double maxOutflow() {
        return battery.outflowMw(battery.ratings().maxDischargeMw(), terms().sells()) / mwh();
    }

    double auxiliary() {
        return battery.converter().auxiliaryMw() / mwh();
    }

    Outlook.Standing standing(int block) {
        return outlook.blocks().get(block).standing();
    }

    ReservePrices prices(int slot) {
        return outlook.blocks().get(slot(slot).block()).prices();
    }

    /** The slot's number since the run began. */
    long number(int slot) {
        return Math.round((double) outlook.startMicros() / Time.HOUR / hours()) + slot;
    }

    /** About the most that a MW earns or costs in an hour. */
    double moneyScale() {
        double scale = 1;
        for (int slot = 0; slot < slots(); slot++) {
            scale = Math.max(
                    scale, Math.abs(prices(slot).usdPerHour(Reserve.band(1))) + Math.abs(energyUsdPerMwh(slot)));
        }
        return scale + aims.throughputUsdPerMwh() + 1e-3 * aims.fadeUsdPerPercent() / mwh();
    }
}
