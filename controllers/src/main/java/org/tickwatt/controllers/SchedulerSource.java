package org.tickwatt.controllers;

/** A configured {@link Scheduler}. A {@link ControllerProvider} may return one in place of a plain source. */
public interface SchedulerSource extends ControllerSource {
    /** Makes the scheduler of one battery. */
    Scheduler scheduler(Setup setup);

    /** The same as a controller for the paper's market. */
    @Override
    default Controller open(Setup setup) {
        return new SchedulerAsController(scheduler(setup));
    }
}
