package org.tickwatt.plant.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.plant.Limit;

/** An aggregator's meter, which sees the sum of what its members do, whatever the aggregator has heard of them. */
final class Connection {
    private final Fleet fleet;
    private final Iso iso;
    private final TimeGrid grid;
    private final RevenueMeter meter;
    private final int installedHours;

    // By member.
    private final double[] deliveredMw;
    private final double[] acceptedMw;
    private final double[] standbyMw;
    private final Condition[] states;
    private final Registry.Metered[] registers;
    private final boolean[] retired;

    // Means over the running step.
    private double signal;
    private double purchaseMw;
    private double outflowMw;
    private double orderedMw;

    private long slotOnlineMicros;
    private long hourOnlineMicros;
    private final List<PlantRecord.Slot> slots = new ArrayList<>();
    private final Map<Limit, Double> curtailedMwh = new EnumMap<>(Limit.class);

    Connection(Fleet fleet, Iso iso, RevenueMeter meter) {
        this.fleet = fleet;
        this.iso = iso;
        this.meter = meter;
        grid = iso.grid();
        installedHours = fleet.installedHours();
        deliveredMw = new double[fleet.size()];
        acceptedMw = new double[fleet.size()];
        standbyMw = new double[fleet.size()];
        states = new Condition[fleet.size()];
        registers = new Registry.Metered[fleet.size()];
        retired = new boolean[fleet.size()];
    }

    /** In {@code onStart}. */
    void attach(Context context, int member, Link<Contribution> steps, Link<Registry> registry) {
        context.collect(steps, (step, micros) -> {
            deliveredMw[member] = step.reading().meteredMw();
            acceptedMw[member] = step.acceptedMw();
            standbyMw[member] = step.standbyMw();
            states[member] = step.state();
        });
        context.collect(registry, (fact, micros) -> {
            if (fact instanceof Registry.Metered register) {
                registers[member] = register;
            } else {
                retired[member] = true;
            }
        });
    }

    boolean isRetired(int member) {
        return retired[member];
    }

    /** Adds a span in service in which these orders held. The ratings kept {@code excessMw} of them from the members. */
    void order(long micros, RequestSource orders, double excessMw) {
        double share = (double) micros / (double) grid.stepMicros();
        signal += meter.recordsTicks() ? share * iso.signal(orders.signal()) : 0;
        purchaseMw += share * orders.purchaseMw();
        outflowMw += share * orders.outflowMw();
        orderedMw += share * orders.orderedMw();
        slotOnlineMicros += micros;
        if (excessMw > 0) {
            curtailedMwh.merge(Limit.POWER, excessMw * (double) micros / Time.HOUR, Double::sum);
        }
    }

    /** Once all members' contributions have come. What they did not take on comes off the trade. */
    void endStep(Context context) {
        double cutMw = RevenueMeter.shortfallMw(orderedMw, take(acceptedMw));
        meter.add(1, signal, purchaseMw, outflowMw, orderedMw, take(deliveredMw), cutMw);
        meter.bill(take(standbyMw));
        signal = purchaseMw = outflowMw = orderedMw = 0;
        if (meter.recordsTicks()) {
            meter.recordTick(context, state(context));
        }
        context.send(meter.readings, meter.endStep());
    }

    /** Leaves zeros, which stand for the members that have retired. */
    private static double take(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i];
            values[i] = 0;
        }
        return sum;
    }

    /** Of the members that are installed, in service or not. */
    private PlantRecord.Slot state(Context context) {
        long hours = Math.max(installedHours, (context.nowMicros() - 1) / Time.HOUR);
        IntPredicate installed = member -> fleet.members().get(member).plant().installedHours() <= hours;
        return new PlantRecord.Slot(fleet.state(installed, member -> states[member]), Double.NaN);
    }

    /** A member backs the award for as much of the slot as it was in service. */
    void endSlot(Context context) {
        double onlineShare = (double) slotOnlineMicros / (double) grid.slotMicros();
        double dischargeableMwh = 0;
        double chargeableMwh = 0;
        double dischargeMw = 0;
        double chargeMw = 0;
        for (int i = 0; i < registers.length; i++) {
            Registry.Metered register = registers[i];
            if (register != null && register.startMicros() == context.nowMicros() - grid.slotMicros()) {
                context.record(
                        new PlantRecord.MemberFlows(fleet.members().get(i).name(), register.flows()));
                double share = onlineShare == 0 ? 0 : Math.min(1, register.onlineShare() / onlineShare);
                dischargeableMwh += share * register.room().dischargeableMwh();
                chargeableMwh += share * register.room().chargeableMwh();
                dischargeMw += share * register.room().maxDischargeMw();
                chargeMw += share * register.room().maxChargeMw();
            }
        }
        meter.beginSlot(new Headroom(
                dischargeableMwh,
                chargeableMwh,
                Math.min(fleet.connectionMw(), dischargeMw),
                Math.min(fleet.connectionMw(), chargeMw)));
        boolean served = chargeMw > 0;
        meter.endSlot(context, served ? onlineShare : 0);
        hourOnlineMicros += served ? slotOnlineMicros : 0;
        slotOnlineMicros = 0;
        slots.add(state(context));
    }

    /** Returns whether there is another hour. An aggregator retires with its last member. */
    boolean endHour(Context context) {
        int hour = (int) (context.nowMicros() / Time.HOUR) - 1;
        context.record(new PlantRecord.Hour(
                meter.name(),
                hour,
                List.copyOf(slots),
                Double.NaN,
                meter.endHour(),
                Map.copyOf(curtailedMwh),
                PlantRecord.Service.of(hourOnlineMicros)));
        slots.clear();
        curtailedMwh.clear();
        hourOnlineMicros = 0;
        for (boolean gone : retired) {
            if (!gone) {
                return hour + 1 < iso.hours();
            }
        }
        context.send(meter.registry, new Registry.Retirement());
        return false;
    }
}
