package org.tickwatt.plant.internal;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Flows;
import org.tickwatt.market.Reading;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Meter;

/** A member's meter: means over the running step, and sums over the running slot and hour. */
public final class RevenueMeter implements Meter {
    /** Who hears of it. More may be added until the run starts. */
    public final List<Link<Reading>> readings = new ArrayList<>();
    /** What a member of an aggregator sends in place of readings. */
    public final List<Link<Contribution>> contributions = new ArrayList<>();
    /** The first leads to the market or the aggregator, and the others only hear of a retirement. */
    public final List<Link<Registry>> registry = new ArrayList<>();

    /** To the grid, if the member is no {@link Plant}. */
    public final List<Link<Double>> changes = new ArrayList<>();

    private final String name;
    private final TimeGrid grid;
    private final boolean sells;
    private final boolean recordsTicks;

    private double signal;
    private double requestedMw;
    private double deliveredMw;
    private double acceptedMw;
    private double basePointMw;
    private double purchaseMw;
    private double saleMw;
    private double loadMw;

    // Sums of the steps' means.
    private double slotPurchase;
    private double slotSale;
    private double slotCharge;
    private double slotDischarge;
    private double slotLoad;
    private double slotBaseline;
    private double hourLoad;
    private double slotSpentUsd;
    private Headroom atSlotStart = new Headroom(0, 0, 0, 0);

    public RevenueMeter(String name, Iso iso, boolean recordsTicks) {
        this.name = name;
        this.recordsTicks = recordsTicks;
        grid = iso.grid();
        sells = iso.market().sells();
    }

    /** This is the only implementation of the public interface. */
    public static RevenueMeter of(Member member) {
        return (RevenueMeter) member.meter();
    }

    @Override
    public void read(Context context, double basePointMw, double requestedMw, double deliveredMw, Headroom before) {
        long now = context.nowMicros();
        if (now == 0 || now % grid.stepMicros() != 0) {
            throw new IllegalStateException(
                    "a meter is read at the end of a step of " + Time.seconds(grid.stepMicros()) + " s");
        }
        if (!Double.isFinite(basePointMw + requestedMw + deliveredMw)) {
            throw new IllegalStateException("a meter cannot read a base point of " + basePointMw + " MW, with "
                    + requestedMw + " requested and " + deliveredMw + " delivered");
        }
        if ((now - grid.stepMicros()) % grid.slotMicros() == 0) {
            beginSlot(before);
        }

        add(
                1,
                Double.NaN,
                Math.max(0, basePointMw),
                Math.max(0, -basePointMw),
                requestedMw,
                deliveredMw,
                shortfallMw(requestedMw, deliveredMw));
        if (recordsTicks) {
            recordTick(context, PlantRecord.Slot.UNKNOWN);
        }
        context.send(readings, endStep());
        if (now % grid.slotMicros() == 0) {
            if (slotSpentUsd != 0) {
                context.send(registry.get(0), new Registry.Spent(now - grid.slotMicros(), slotSpentUsd));
                slotSpentUsd = 0;
            }
            endSlot(context, 1);
        }
    }

    @Override
    public void flow(Context context, double basePointMw, double deliveredMw) {
        if (!Double.isFinite(basePointMw + deliveredMw)) {
            throw new IllegalStateException(deliveredMw + " MW cannot flow at a base point of " + basePointMw + " MW");
        }
        context.send(changes, deliveredMw - basePointMw);
    }

    @Override
    public void spend(double usd) {
        if (!Double.isFinite(usd)) {
            throw new IllegalStateException("a cost cannot be " + usd);
        }
        slotSpentUsd += usd;
    }

    /** How much of a request did not flow. More than all of it is no shortfall, and the wrong way is as nothing. */
    static double shortfallMw(double requestedMw, double flowedMw) {
        return requestedMw - Math.max(Math.min(0, requestedMw), Math.min(Math.max(0, requestedMw), flowedMw));
    }

    String name() {
        return name;
    }

    boolean recordsTicks() {
        return recordsTicks;
    }

    /** Adds a share of a step. What a limit {@code cut} from the request comes off the purchase or the sale first, and is not settled. */
    void add(
            double share,
            double heldSignal,
            double purchase,
            double outflow,
            double requested,
            double delivered,
            double cut) {
        double bought = purchase;
        double sold = sells ? outflow : 0;
        if (cut > 0) {
            bought = Math.max(0, bought - cut);
        } else if (cut < 0) {
            sold = Math.max(0, sold + cut);
            // An empty battery's auxiliary load draws on the grid.
            bought += Math.max(0, Math.min(delivered, requested - cut) - Math.max(0, requested));
        }
        signal += share * heldSignal;
        requestedMw += share * requested;
        deliveredMw += share * delivered;
        acceptedMw += share * (requested - cut);
        basePointMw += share * (purchase - (sells ? outflow : 0));
        purchaseMw += share * bought;
        saleMw += share * sold;
        loadMw += sells ? 0 : share * outflow;
        slotBaseline += share * (purchase - outflow);
    }

    /** Adds a purchase that nobody ordered to the whole of the running step. */
    void bill(double mw) {
        purchaseMw += mw;
    }

    /** Of the running step. */
    double billedMw() {
        return purchaseMw;
    }

    /** The running step's request, less what was cut. */
    double acceptedMw() {
        return acceptedMw;
    }

    /** Before {@link #endStep}. */
    void recordTick(Context context, PlantRecord.Slot state) {
        context.record(new PlantRecord.Tick(
                name,
                context.nowMicros() - grid.stepMicros(),
                signal,
                requestedMw,
                deliveredMw,
                purchaseMw,
                saleMw,
                loadMw,
                state.condition(),
                state.volts()));
    }

    /** With the base point as scheduled. One that gave way at a limit would pass a failed trade off as regulation. */
    Reading endStep() {
        Reading reading = new Reading(deliveredMw + loadMw, basePointMw);
        slotPurchase += purchaseMw;
        slotSale += saleMw;
        slotLoad += loadMw;
        hourLoad += loadMw;
        if (deliveredMw > 0) {
            slotCharge += deliveredMw;
        } else {
            slotDischarge -= deliveredMw;
        }
        signal = requestedMw = deliveredMw = acceptedMw = basePointMw = purchaseMw = saleMw = loadMw = 0;
        return reading;
    }

    void beginSlot(Headroom room) {
        atSlotStart = room;
    }

    void endSlot(Context context, double onlineShare) {
        int perHour = grid.stepsPerHour();
        context.send(
                registry.get(0),
                new Registry.Metered(
                        context.nowMicros() - grid.slotMicros(),
                        new Flows(
                                slotPurchase / perHour,
                                slotSale / perHour,
                                slotCharge / perHour,
                                slotDischarge / perHour),
                        (slotCharge - slotDischarge + slotLoad) / perHour,
                        slotBaseline / grid.steps(grid.slotMicros()),
                        atSlotStart,
                        onlineShare));
        slotPurchase = slotSale = slotCharge = slotDischarge = slotLoad = slotBaseline = 0;
    }

    /** Returns the hour's mean load. */
    double endHour() {
        double meanMw = hourLoad / grid.stepsPerHour();
        hourLoad = 0;
        return meanMw;
    }
}
