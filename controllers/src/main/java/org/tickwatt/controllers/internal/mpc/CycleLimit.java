package org.tickwatt.controllers.internal.mpc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.market.internal.Intervals;
import org.tickwatt.market.internal.TimeGrid;

/** The most that may go into the cells each day, and what earlier plans have used of it. */
public final class CycleLimit {
    private record Planned(double chargedMwh, double endMwh) {}

    private final Intervals days;
    private final double mwhPerDay;
    /** By the end of each slot. */
    private final NavigableMap<Long, Planned> planned = new TreeMap<>();

    CycleLimit(Intervals days, double mwhPerDay) {
        this.days = days;
        this.mwhPerDay = mwhPerDay;
    }

    /** One for each day that the outlook touches. A battery that holds more than was planned has charged more. */
    public List<Allowance> allowances(Outlook outlook, double storedMwh) {
        long start = outlook.startMicros();
        planned.computeIfPresent(
                start,
                (end, slot) -> new Planned(slot.chargedMwh() + Math.max(0, storedMwh - slot.endMwh()), storedMwh));
        long dayStart = days.startMicros(days.at(start));
        planned.headMap(dayStart - TimeGrid.DAY).clear();
        double usedMwh = 0;
        for (Map.Entry<Long, Planned> slot :
                planned.subMap(dayStart, false, start, true).entrySet()) {
            usedMwh += slot.getValue().chargedMwh();
        }
        List<Allowance> allowances = new ArrayList<>();
        int count = outlook.slots().size();
        for (int from = 0, until = 1; from < count; from = until++) {
            while (until < count && days.at(micros(outlook, until)) == days.at(micros(outlook, from))) {
                until++;
            }
            allowances.add(new Allowance(from, until, Math.max(0, mwhPerDay - (from == 0 ? usedMwh : 0))));
        }
        return allowances;
    }

    /** A later plan replaces an earlier one's slots. */
    public void book(Outlook outlook, int slot, double chargedMwh, double endMwh) {
        planned.put(micros(outlook, slot + 1), new Planned(chargedMwh, endMwh));
    }

    private static long micros(Outlook outlook, int slot) {
        return outlook.startMicros() + slot * Math.round(outlook.slotHours() * Time.HOUR);
    }
}
