package org.tickwatt.scenarios.internal.model;

import java.util.List;
import org.tickwatt.cells.internal.StorageModels;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.internal.model.AggregatorSpec.FleetMember;
import org.tickwatt.settings.Settings;

/** Warns of settings that would give a project a life or a value that was not meant. */
final class LifeWarnings {
    private static final String PAPERS_CELL =
            "the paper's cell wears out in two years even at rest, which no cell of today"
                    + " does; for a project, give a datasheet, or a law such as ageing = gasper-lfp";

    private LifeWarnings() {}

    static void ofBattery(Iso iso, PlantSpec plant, Economics economics, Settings settings) {
        if (plant.installedHours() >= iso.hours()) {
            settings.warn("installed comes after the end of the run, so this battery neither runs nor costs");
        }
        // Every market of today buys energy back, and the paper's does not.
        if (hasPapersCell(plant) && (economics.isGiven() || iso.market().sells())) {
            settings.warn(PAPERS_CELL);
        }
    }

    static void ofAggregator(Economics economics, List<FleetMember> members, Settings settings) {
        if (economics.isGiven() && members.stream().anyMatch(member -> hasPapersCell(member.plant()))) {
            settings.warn("among its members, " + PAPERS_CELL);
        }
        members.stream()
                .filter(member -> member.member().economics().discountRate() != 0)
                .filter(member -> member.member().economics().discountRate() != economics.discountRate())
                .findFirst()
                .ifPresent(member ->
                        settings.warn("its members' costs are discounted at its own economics.discount-rate of "
                                + Places.number(economics.discountRate()) + ", and not at that of " + member.group()
                                + "; give the rate here"));
    }

    private static boolean hasPapersCell(PlantSpec plant) {
        return StorageModels.agesAsInThePaper(plant.battery().storage());
    }
}
