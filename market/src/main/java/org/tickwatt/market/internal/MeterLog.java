package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tickwatt.market.Flows;
import org.tickwatt.market.Reading;
import org.tickwatt.market.protocol.Headroom;

/** One resource's readings for the hours not yet settled, filed by the time they were measured. */
final class MeterLog {
    /** A member that keeps no register shows no energy to hold, and no rating to check. */
    private static final Headroom UNKNOWN = new Headroom(0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final TimeGrid grid;
    private final boolean sells;

    /** NaN where no reading has come. */
    private final double[] responseMw;

    private final double[] basePointMw;
    private final Map<Long, Registry.Metered> registers = new HashMap<>();
    private long firstOpenStep;
    private long lastMicros = Long.MIN_VALUE;
    private long lastStep;
    private int lastPlace;
    private double heldResponseMw;
    private double heldBasePointMw;

    MeterLog(Iso iso) {
        grid = iso.grid();
        sells = iso.market().sells();
        int openHours = 1 + Span.hoursBegun(iso.rules().settlementDelayMicros());
        responseMw = new double[openHours * grid.stepsPerHour()];
        basePointMw = new double[responseMw.length];
        Arrays.fill(responseMw, Double.NaN);
    }

    void file(Reading reading, long measuredMicros) {
        // Most readings follow the one before, which saves two divisions.
        if (measuredMicros == lastMicros + grid.stepMicros() && lastPlace + 1 < responseMw.length) {
            lastStep++;
            lastPlace++;
        } else {
            lastStep = measuredMicros / grid.stepMicros() - 1;
            lastPlace = Math.floorMod(lastStep, responseMw.length);
        }
        lastMicros = measuredMicros;
        if (lastStep >= firstOpenStep) {
            responseMw[lastPlace] = reading.meteredMw() - reading.basePointMw();
            basePointMw[lastPlace] = reading.basePointMw();
        }
    }

    void file(Registry.Metered register) {
        registers.put(register.startMicros(), register);
    }

    /** Closes the oldest hour, holding the last reading over missing ones. Returns the energy of each of its slots. */
    List<Registry.Metered> close(double[] response) {
        int from = (int) (firstOpenStep % responseMw.length);
        int until = from + response.length;
        for (int at = from; at < until; at++) {
            if (Double.isNaN(responseMw[at])) {
                responseMw[at] = at == from ? heldResponseMw : responseMw[at - 1];
                basePointMw[at] = at == from ? heldBasePointMw : basePointMw[at - 1];
            }
        }
        heldResponseMw = responseMw[until - 1];
        heldBasePointMw = basePointMw[until - 1];
        System.arraycopy(responseMw, from, response, 0, response.length);
        List<Registry.Metered> slots = new ArrayList<>();
        for (int step = 0; step < response.length; step += grid.steps(grid.slotMicros())) {
            Registry.Metered register = registers.remove((firstOpenStep + step) * grid.stepMicros());
            slots.add(register != null ? register : fromReadings(response, step, from));
        }
        Arrays.fill(responseMw, from, until, Double.NaN);
        firstOpenStep += response.length;
        return slots;
    }

    /** For a slot without a register. Where nothing is sold, a base point below zero is a load. */
    private Registry.Metered fromReadings(double[] response, int firstStep, int offset) {
        double bought = 0;
        double charged = 0;
        double discharged = 0;
        for (int step = firstStep; step < firstStep + grid.steps(grid.slotMicros()); step++) {
            double tradedMw = sells ? basePointMw[offset + step] : Math.max(0, basePointMw[offset + step]);
            double meteredMw = response[step] + tradedMw;
            bought += tradedMw;
            charged += Math.max(0, meteredMw);
            discharged += Math.max(0, -meteredMw);
        }
        int perHour = response.length;
        return new Registry.Metered(
                (firstOpenStep + firstStep) * grid.stepMicros(),
                new Flows(bought / perHour, 0, charged / perHour, discharged / perHour),
                (charged - discharged) / perHour,
                bought / grid.steps(grid.slotMicros()),
                UNKNOWN,
                1);
    }
}
