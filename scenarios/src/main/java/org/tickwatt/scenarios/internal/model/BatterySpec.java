package org.tickwatt.scenarios.internal.model;

import java.util.Map;
import java.util.Objects;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.internal.PlantSpec;

/** One battery, and how the scenario's events change it. */
public record BatterySpec(
        String name,
        int numberInGroup,
        PlantSpec plant,
        Economics economics,
        Rounds rounds,
        Timeline<ControllerSpec> controller,
        Timeline<Boolean> online,
        Map<LinkKind, Timeline<LinkSpec>> links) {

    public Timeline<LinkSpec> link(LinkKind kind) {
        return Objects.requireNonNull(links.get(kind));
    }

    /** The longest time before a round at which its prices leave. */
    public long earliestPricesMicros() {
        return rounds.pricesAdvanceMicros()
                + controller.values().stream()
                        .mapToLong(spec -> spec.terms().leadMicros())
                        .max()
                        .orElseThrow();
    }
}
