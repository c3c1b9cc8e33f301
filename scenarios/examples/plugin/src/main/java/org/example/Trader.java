package org.example;

import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.market.Reserve;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** For any market of one reserve: offers a band, and trades towards a higher charge when energy is cheap. */
public final class Trader implements ControllerProvider {
    @Override
    public String type() {
        return "trader";
    }

    @Override
    public SchedulerSource configure(Settings settings, SignalForecast forecast) {
        Reserve reserve = Reserve.band(settings.number("band-mw", Range.NOT_NEGATIVE));
        double cheapUsdPerMwh = settings.number("cheap", 100, Range.ANY);
        return setup -> outlook -> {
            double wantedSoc = outlook.slots().get(0).energyUsdPerMwh() < cheapUsdPerMwh ? 0.6 : 0.4;
            double missingMwh = (wantedSoc - outlook.state().soc())
                    * setup.battery().ratings().energyMwh();
            double hours = outlook.dueSlots() * outlook.slotHours();
            return Schedule.steady(outlook, reserve, missingMwh / hours);
        };
    }
}
