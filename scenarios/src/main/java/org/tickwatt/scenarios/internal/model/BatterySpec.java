package org.tickwatt.scenarios.internal.model;

import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.internal.PlantSpec;

/** One battery, and how the scenario's events change it. */
public record BatterySpec(MemberSpec member, int numberInGroup, PlantSpec plant, Timeline<ControllerSpec> controller) {
    public String name() {
        return member.name();
    }
}
