package org.tickwatt.scenarios.internal.model;

import java.util.Optional;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.internal.PlantSpec;

/** One battery, and how the scenario's events change it. */
public record BatterySpec(
        MemberSpec member,
        int numberInGroup,
        PlantSpec plant,
        Timeline<ControllerSpec> controller,
        Optional<FollowerSource> follower) {
    public String name() {
        return member.name();
    }
}
