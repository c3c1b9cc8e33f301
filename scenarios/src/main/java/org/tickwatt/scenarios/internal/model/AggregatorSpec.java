package org.tickwatt.scenarios.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.followers.SplitSource;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Fleet;
import org.tickwatt.plant.internal.PlantSpec;

/**
 * An aggregator, and the batteries behind it.
 *
 * @param whole the one battery that the market and the controller take it for
 * @param members in the order of the fleet's
 * @param resize gives one of its controllers for the sum of fewer members
 */
public record AggregatorSpec(
        BatterySpec whole,
        Fleet fleet,
        List<FleetMember> members,
        SplitSource split,
        BiFunction<ControllerSpec, BatteryModel, ControllerSpec> resize) {

    /** A battery that has no controller, and no place of its own in the market. */
    public record FleetMember(String group, MemberSpec member, PlantSpec plant, Optional<FollowerSource> follower) {
        public String name() {
            return member.name();
        }
    }

    public String name() {
        return whole.name();
    }
}
