package org.tickwatt.controllers.internal;

import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.Setup;

/** A strategy that is told which battery of its group it serves. */
@FunctionalInterface
public interface NamedSource extends SchedulerSource {
    Scheduler scheduler(String battery, Setup setup);

    @Override
    default Scheduler scheduler(Setup setup) {
        return scheduler("battery", setup);
    }
}
