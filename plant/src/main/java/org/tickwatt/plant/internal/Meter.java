package org.tickwatt.plant.internal;

import java.util.Optional;
import org.tickwatt.market.Flows;
import org.tickwatt.market.Reading;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.plant.CellState;

/** A plant's meter: means over the running step, and sums over the running slot and hour. */
final class Meter {
    private final BatteryModel battery;
    private final TimeGrid grid;
    private final boolean sells;

    private double signal;
    private double requestedMw;
    private double deliveredMw;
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
    private CellState atSlotStart;

    Meter(BatteryModel battery, TimeGrid grid, boolean sells, CellState start) {
        this.battery = battery;
        this.grid = grid;
        this.sells = sells;
        atSlotStart = start;
    }

    /** Adds a share of a step. What the battery curtailed comes off the purchase or the sale first, and is not settled. */
    void add(double share, double heldSignal, double purchase, double outflow, double requested, double delivered) {
        double bought = purchase;
        double sold = sells ? outflow : 0;
        if (delivered < requested) {
            bought = Math.max(0, bought - (requested - delivered));
        } else if (delivered > requested) {
            sold = Math.max(0, sold - (delivered - requested));
            // An empty battery's auxiliary load draws on the grid.
            bought += Math.max(0, delivered - Math.max(0, requested));
        }
        signal += share * heldSignal;
        requestedMw += share * requested;
        deliveredMw += share * delivered;
        basePointMw += share * (purchase - (sells ? outflow : 0));
        purchaseMw += share * bought;
        saleMw += share * sold;
        loadMw += sells ? 0 : share * outflow;
        slotBaseline += share * (purchase - outflow);
    }

    PlantRecord.Tick tick(String name, long startMicros, Pack pack) {
        return new PlantRecord.Tick(
                name,
                startMicros,
                signal,
                requestedMw,
                deliveredMw,
                purchaseMw,
                saleMw,
                loadMw,
                pack.condition(),
                pack.volts());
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
        signal = requestedMw = deliveredMw = basePointMw = purchaseMw = saleMw = loadMw = 0;
        return reading;
    }

    Registry.Metered endSlot(long startMicros, CellState now, double onlineShare) {
        int perHour = grid.stepsPerHour();
        double baselineMw = slotBaseline / grid.steps(grid.slotMicros());
        Registry.Metered register = new Registry.Metered(
                startMicros,
                new Flows(slotPurchase / perHour, slotSale / perHour, slotCharge / perHour, slotDischarge / perHour),
                (slotCharge - slotDischarge + slotLoad) / perHour,
                baselineMw,
                Optional.of(new Registry.Room(
                        battery.dischargeableMwh(atSlotStart),
                        battery.chargeableMwh(atSlotStart),
                        battery.ratings().maxDischargeMw() + baselineMw,
                        battery.ratings().maxChargeMw() - baselineMw,
                        onlineShare)));
        slotPurchase = slotSale = slotCharge = slotDischarge = slotLoad = slotBaseline = 0;
        atSlotStart = now;
        return register;
    }

    /** Returns the hour's mean load. */
    double endHour() {
        double meanMw = hourLoad / grid.stepsPerHour();
        hourLoad = 0;
        return meanMw;
    }
}
