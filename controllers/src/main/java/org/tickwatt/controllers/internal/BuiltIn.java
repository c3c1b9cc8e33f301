package org.tickwatt.controllers.internal;

import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.settings.Settings;

/** A strategy that comes with Tickwatt, and so may see more of the scenario than a plug-in does. */
public interface BuiltIn extends ControllerProvider {
    SchedulerSource configure(Settings settings, Brief brief);

    @Override
    default ControllerSource configure(Settings settings, SignalForecast forecast) {
        return configure(settings, Brief.paper(forecast));
    }
}
