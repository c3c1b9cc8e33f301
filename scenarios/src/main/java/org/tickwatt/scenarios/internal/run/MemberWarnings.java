package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tickwatt.cells.internal.StorageModels;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.Totals;

/** What only the run could show of one member. */
final class MemberWarnings {
    private static final double MUCH_CURTAILED = 0.05;
    private static final double MUCH_OUTSIDE = 0.25;

    /** Empty for an agent. */
    private final Optional<PlantSpec> battery;

    private final boolean marketSells;
    private final Set<String> missedLimits = new TreeSet<>();
    private boolean scheduledOutflow;

    MemberWarnings(Optional<PlantSpec> battery, boolean marketSells) {
        this.battery = battery;
        this.marketSells = marketSells;
    }

    void add(MarketRecord.Settled hour) {
        missedLimits.addAll(hour.missedLimits());
        for (PeriodSettlement slot : hour.slots()) {
            scheduledOutflow |= slot.baselineMw() < 0;
        }
    }

    List<String> all(BatterySummary summary, Totals totals, SolveLog solves) {
        List<String> warnings = new ArrayList<>();
        String who = (battery.isPresent() ? "battery " : "agent ") + summary.name();
        solves.warnings().forEach(line -> warnings.add(who + " " + line));
        double allCurtailedMwh = summary.curtailedMwh();
        double share = allCurtailedMwh
                / (allCurtailedMwh
                        + totals.flows().chargedMwh()
                        + totals.flows().dischargedMwh());
        if (share > MUCH_CURTAILED) {
            Limit limit = Collections.max(summary.curtailedByLimitMwh().entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            warnings.add(who + " curtailed " + Math.round(100 * share)
                    + "% of the energy that it was asked for, most of it at the limit " + Spelling.of(limit));
        }
        int shortPeriods = totals.shortPeriods();
        if (shortPeriods > 0) {
            warnings.add(who + " lacked the energy or power to back its award in " + shortPeriods
                    + (shortPeriods == 1 ? " period" : " periods") + ", by the rule of "
                    + String.join(" and ", missedLimits)
                    + "; see the shortfall columns of hours.csv");
        }
        // A battery's outflow is a load by design, but an agent's is most likely meant as a sale.
        if (scheduledOutflow && !marketSells && battery.isEmpty()) {
            warnings.add(who + " had a base point below zero, which earns nothing where energy is only bought;"
                    + " to sell it, set iso.energy.sell = true");
        }
        battery.flatMap(plant -> ofWear(plant, summary, totals)).ifPresent(warnings::add);
        return warnings;
    }

    /** Says when a run's fade should not be believed. */
    private static Optional<String> ofWear(PlantSpec plant, BatterySummary summary, Totals totals) {
        double outside = totals.wearOutsideRange().orElse(0);
        if (outside > MUCH_OUTSIDE) {
            return Optional.of("battery " + summary.name() + " had " + Math.round(100 * outside)
                    + "% of its wear outside the range where its ageing law was fitted, so its fade is an extrapolation;"
                    + " compare its depths, rates and temperatures with the law's range");
        }
        boolean littleUsed = totals.fullCycles() < summary.lifetimeDays();
        if (summary.retired()
                && littleUsed
                && StorageModels.agesAsInThePaper(plant.battery().storage())) {
            return Optional.of(
                    "battery " + summary.name() + " retired though it was little used, since the paper's cell"
                            + " wears out in two years even at rest; give a datasheet, or a law such as ageing = gasper-lfp");
        }
        return Optional.empty();
    }
}
