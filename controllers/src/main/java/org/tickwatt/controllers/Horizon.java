package org.tickwatt.controllers;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.tickwatt.cells.WearHistory;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.CellState;

/**
 * All that a strategy knows when it plans. Without foresight, nothing here comes from the future.
 *
 * @param startMicros when the first slot begins, in virtual time; an energy period begins then too
 * @param state the best estimate for that time
 * @param celsius the same of the temperature, if the battery has one
 * @param inverterMw the same of the power that its inverter has reached; zero if that has neither lag nor ramp
 * @param slots spans of one length, in each of which nothing changes but the signal
 * @param lots the reserves' blocks that the slots lie in, by their first slot and then by product
 * @param dayAhead the same of the day-ahead periods. A slot in one that is offered for has its price as the energy price.
 * @param dueSlots how many slots the commitment must cover; the rest is only looked at
 * @param days what the horizon counts as for a daily limit
 * @param samples possible signals for an hour; empty unless the forecast is sampled
 * @param latest the last value of the signal that has been seen; empty before there is one, and with foresight
 * @param wear what has been counted by the start, if the battery ages by a law
 */
public record Horizon(
        long startMicros,
        CellState state,
        OptionalDouble celsius,
        double inverterMw,
        MarketDesign market,
        List<Slot> slots,
        List<Lot> lots,
        List<Lot> dayAhead,
        int dueSlots,
        double days,
        List<Calls> samples,
        Optional<Outlook.Seen> latest,
        Optional<WearHistory> wear) {

    /** Copies the lists. */
    public Horizon {
        slots = List.copyOf(slots);
        lots = List.copyOf(lots);
        dayAhead = List.copyOf(dayAhead);
        samples = List.copyOf(samples);
    }

    /**
     * The forecast for one slot.
     *
     * @param lots for each reserve, the index of the lot that it lies in
     * @param period its energy period, from this horizon's first
     */
    public record Slot(List<Integer> lots, int period, Calls calls, double energyUsdPerMwh, Margin margin) {
        /** With no margin. */
        public Slot(List<Integer> lots, int period, Calls calls, double energyUsdPerMwh) {
            this(lots, period, calls, energyUsdPerMwh, Margin.NONE);
        }

        /** The index of one reserve's lot. */
        public int lot(Product reserve) {
            return lots.get(reserve.index());
        }
    }

    /**
     * The forecast for one block of one product, from a slot until before another. The block may reach beyond them.
     *
     * @param fixedMw what it holds if it is fixed, and else zero; of day-ahead energy, positive to buy
     */
    public record Lot(
            Block block, int fromSlot, int untilSlot, Price price, Outlook.Standing standing, double fixedMw) {
        /** Whether it is awarded or already offered, and so binds the plan. */
        public boolean isFixed() {
            return standing == Outlook.Standing.FIXED;
        }

        /** Whether this plan offers for it. */
        public boolean isOffered() {
            return standing == Outlook.Standing.OFFERED;
        }

        /** What it holds if a plan wants this much. */
        public double heldMw(double wantedMw) {
            return isFixed() ? fixedMw : wantedMw;
        }

        /** The same, fixed at this much. */
        public Lot fixedAt(double mw) {
            return new Lot(block, fromSlot, untilSlot, price, Outlook.Standing.FIXED, mw);
        }
    }

    /** An outlook, by product. */
    public static Horizon of(Outlook outlook) {
        return OneReserveViews.horizon(outlook);
    }

    /** The length of each slot. */
    public double slotHours() {
        return slots.get(0).calls().hours();
    }

    /** How many lots a commitment must cover. */
    public int dueLots() {
        return Collections.max(slots.get(dueSlots - 1).lots()) + 1;
    }

    /** One reserve's lots, in the order of time. */
    public List<Lot> lots(Product reserve) {
        return lots.stream()
                .filter(lot -> lot.block().product().equals(reserve))
                .toList();
    }

    /** How many energy periods a commitment must cover. */
    public int duePeriods() {
        return slots.get(dueSlots - 1).period() + 1;
    }

    /** How many slots make an energy period. */
    public int slotsPerPeriod() {
        return dueSlots / duePeriods();
    }

    /** A slot's position, from the MW of each lot by its index. */
    public Position position(int slot, IntToDoubleFunction mwOfLot) {
        return Position.of(
                market.reserves(),
                product -> mwOfLot.applyAsDouble(slots.get(slot).lot(product)));
    }

    /** The same with other forecasts for its slots. */
    public Horizon withSlots(List<Slot> others) {
        return new Horizon(
                startMicros,
                state,
                celsius,
                inverterMw,
                market,
                others,
                lots,
                dayAhead,
                dueSlots,
                days,
                samples,
                latest,
                wear);
    }

    /** The same with each lot changed, such as to fix it. */
    public Horizon withLots(UnaryOperator<Lot> change) {
        return new Horizon(
                startMicros,
                state,
                celsius,
                inverterMw,
                market,
                slots,
                lots.stream().map(change).toList(),
                dayAhead,
                dueSlots,
                days,
                samples,
                latest,
                wear);
    }
}
