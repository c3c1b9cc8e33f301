package org.tickwatt.controllers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.actors.Time;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.CellState;

/**
 * All that a scheduler knows when it plans. Without foresight, nothing here comes from the future.
 *
 * @param startMicros when the first slot begins, in virtual time; an energy period begins then too
 * @param state the best estimate for that time
 * @param celsius the same of the temperature, if the battery has one
 * @param slots spans of one length, in each of which nothing changes but the signal
 * @param blocks the award blocks that the slots lie in; the first and the last may reach beyond them
 * @param dueSlots how many slots the schedule must cover; the rest of the horizon is only looked at
 * @param days what the horizon counts as for a daily limit
 * @param samples possible signals for an hour; empty unless the forecast is sampled
 * @param latest the last value of the signal that has been seen; empty before there is one, and with foresight
 */
public record Outlook(
        long startMicros,
        CellState state,
        OptionalDouble celsius,
        MarketTerms terms,
        List<Slot> slots,
        List<Block> blocks,
        int dueSlots,
        double days,
        List<SignalTrace> samples,
        Optional<Seen> latest) {
    /** Copies the lists. */
    public Outlook {
        slots = List.copyOf(slots);
        blocks = List.copyOf(blocks);
        samples = List.copyOf(samples);
    }

    /** With nothing seen of the signal. */
    public Outlook(
            long startMicros,
            CellState state,
            OptionalDouble celsius,
            MarketTerms terms,
            List<Slot> slots,
            List<Block> blocks,
            int dueSlots,
            double days,
            List<SignalTrace> samples) {
        this(startMicros, state, celsius, terms, slots, blocks, dueSlots, days, samples, Optional.empty());
    }

    /** A value of the signal, whose step ended so long before the first slot begins. */
    public record Seen(double value, double ageSeconds) {}

    /** The forecast for one slot. Its {@code block} and energy {@code period} count from this outlook's first. */
    public record Slot(int block, int period, SignalTrace signal, double energyUsdPerMwh) {}

    /** What can still be done about a block. */
    public enum Standing {
        /** It is awarded or already offered, and binds the plan. */
        FIXED,
        /** This plan's reserve is offered for it. */
        OFFERED,
        /** A later plan will offer for it. */
        LATER
    }

    /** The forecast for one block; {@code fixed} is its reserve if it is {@link Standing#FIXED}. */
    public record Block(ReservePrices prices, Standing standing, Reserve fixed) {
        /** The reserve that holds if a plan wants this one. */
        public Reserve reserve(Reserve wanted) {
            return standing == Standing.FIXED ? fixed : wanted;
        }
    }

    /** A situation of the paper's market. */
    public static Outlook of(Situation situation) {
        List<Slot> slots = new ArrayList<>();
        List<Block> blocks = new ArrayList<>();
        for (Situation.Hour hour : situation.horizon()) {
            int index = slots.size();
            slots.add(new Slot(
                    index, index, SignalTrace.of(hour.signal()), hour.prices().energyUsdPerMwh()));
            blocks.add(new Block(
                    new ReservePrices(hour.prices().regulationUsdPerMw(), 0, 0, 0),
                    index == 0 ? Standing.OFFERED : Standing.LATER,
                    Reserve.NONE));
        }
        return new Outlook(
                situation.hour() * Time.HOUR,
                situation.state(),
                OptionalDouble.empty(),
                MarketTerms.PAPER,
                slots,
                blocks,
                1,
                slots.size() / 24.0,
                situation.samples().stream().map(SignalTrace::of).toList());
    }

    /** The length of each slot. */
    public double slotHours() {
        return slots.get(0).signal().hours();
    }

    /** How many blocks a schedule must cover. */
    public int dueBlocks() {
        return slots.get(dueSlots - 1).block() + 1;
    }

    /** How many energy periods a schedule must cover. */
    public int duePeriods() {
        return slots.get(dueSlots - 1).period() + 1;
    }

    /** The same with other blocks, such as one more that is fixed. */
    public Outlook withBlocks(List<Block> others) {
        return new Outlook(startMicros, state, celsius, terms, slots, others, dueSlots, days, samples, latest);
    }

    /** The same with one block's reserve fixed. */
    public Outlook fixing(int block, Reserve reserve) {
        List<Block> others = new ArrayList<>(blocks);
        others.set(block, new Block(blocks.get(block).prices(), Standing.FIXED, reserve));
        return withBlocks(others);
    }

    /** A horizon as one reserve; throws {@link IllegalStateException} if its market has several services, or a one-sided one. */
    public static Outlook of(Horizon horizon) {
        return OneReserveViews.outlook(horizon);
    }
}
