package org.tickwatt.controllers.internal;

import java.util.List;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.plant.CellState;

/** Parts of an outlook. */
public final class Outlooks {
    private Outlooks() {}

    /** From a slot on, which begins an energy period, and from another state. */
    public static Outlook from(Outlook whole, int firstSlot, Condition state) {
        Outlook.Slot first = whole.slots().get(firstSlot);
        List<Outlook.Slot> slots = whole.slots().stream()
                .skip(firstSlot)
                .map(slot -> new Outlook.Slot(
                        slot.block() - first.block(),
                        slot.period() - first.period(),
                        slot.signal(),
                        slot.energyUsdPerMwh()))
                .toList();
        return new Outlook(
                whole.startMicros() + Math.round(firstSlot * whole.slotHours() * Time.HOUR),
                new CellState(state.soc(), state.fade()),
                state.celsius(),
                whole.terms(),
                slots,
                whole.blocks().subList(first.block(), whole.blocks().size()),
                whole.dueSlots() - firstSlot,
                whole.days() * slots.size() / whole.slots().size(),
                whole.samples());
    }

    public static Condition start(Outlook outlook) {
        return new Condition(outlook.state().soc(), outlook.state().fade(), outlook.celsius());
    }

    public static int slotsPerPeriod(Outlook outlook) {
        return outlook.dueSlots() / outlook.duePeriods();
    }

    public static int stepsPerPeriod(Outlook outlook) {
        return slotsPerPeriod(outlook) * outlook.slots().get(0).signal().steps();
    }
}
