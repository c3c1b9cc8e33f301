package org.tickwatt.controllers;

/** A configured {@link Strategy}. A {@link ControllerProvider} may return one in place of a plain source. */
@FunctionalInterface
public interface StrategySource extends SchedulerSource {
    /** Makes the strategy of one battery. */
    Strategy strategy(Setup setup);

    /** The same as a scheduler for a market of one reserve. */
    @Override
    default Scheduler scheduler(Setup setup) {
        return new OneReserveViews.StrategyAsScheduler(strategy(setup));
    }
}
