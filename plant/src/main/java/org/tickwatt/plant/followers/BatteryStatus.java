package org.tickwatt.plant.followers;

import java.util.OptionalDouble;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;

/**
 * What is known of a battery at a tick. A follower measures its own, and an aggregator goes by its members' last telemetry.
 *
 * @param celsius empty if it has no temperature
 * @param ageSeconds how long ago this was measured
 * @param roomMwh the energy that it can still take or give at its meter in the direction of the request, or the larger of the two
 *     if nothing is requested. Out of service it is zero, and in service at least 1e-12, so that it can be divided by.
 * @param ratingMw its rating in that direction; zero out of service
 */
public record BatteryStatus(
        String name,
        Ratings ratings,
        CellState state,
        OptionalDouble celsius,
        double ageSeconds,
        double roomMwh,
        double ratingMw) {

    /** Whether it is in service: not tripped, yet to join or retired. */
    public boolean online() {
        return ratingMw > 0;
    }
}
