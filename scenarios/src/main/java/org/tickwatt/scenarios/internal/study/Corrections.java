package org.tickwatt.scenarios.internal.study;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tickwatt.scenarios.internal.files.Summary;

/** Finds the stored cases that this version might not repeat, because a result was corrected since they ran. */
final class Corrections {
    /** Stored with each case. Raise it, and add to the list, when a release changes a result. 1.0.0 stored none. */
    static final int REVISION = 2;

    private record Correction(int revision, String what, Predicate<CaseFile> mayApply) {}

    private static final List<Correction> ALL = List.of(
            new Correction(
                    1,
                    "a purchase is billed only as far as it flowed",
                    anyBattery(battery -> battery.purchasedMwh() > 0 && battery.curtailedMwh() > 0)
                            .or(
                                    anyBattery(battery -> battery.purchasedMwh() > 0)
                                            .and(
                                                    says(
                                                            "online\"?=\"?(false|no|off)|loss\"?=\"?(?!0\\.0$)|delay\"?(?!=\"0s\")[= ]|outages\"?=\\[$")))),
            new Correction(
                    1,
                    "a marginal-cost offer counts performance pay",
                    says("marginal-cost").and(says("settlement=pjm"))),
            new Correction(1, "an hour with a trip has a status of its own", says("online\"?=\"?(false|no|off)")),
            new Correction(
                    2,
                    "payback is when the cash last rises to the capital",
                    anyBattery(battery -> battery.paybackDays() != null)),
            new Correction(2, "a plant that answers beyond its ratings is an error", says("plan-on=")),
            new Correction(
                    2,
                    "a price or frequency is read in the unit that its file states, a product begins at its first value,"
                            + " and gaps = zero gives a frequency its nominal value",
                    says("^ *\"?[\\w.-]*path\"?=")),
            new Correction(
                    2,
                    "ercot and fcr pay only for what is backed, and pjm for no time off line",
                    says("shortfall=reported").and(says("sell=true")).and(anyBattery(Corrections::wasShort))),
            new Correction(2, "a plant that lags its orders is not billed for it", says("plan-on=")),
            new Correction(
                    2,
                    "in Britain's markets a planner offers below zero",
                    says("currency=GBP")
                            .and(says("(high|low)-fidelity|fixed-band"))
                            .and(says("hold-recovery"))),
            new Correction(
                    2,
                    "a price forecast by persistence knows past energy prices, also where no data file ends the run",
                    says("price\"?=\"?persistence").and(says("period=\"?(5|10|15|20)m"))),
            new Correction(2, "rebalancing keeps to the market's rules", says("rebalance \\{")),
            new Correction(
                    2,
                    "what is used of cycles-per-day survives an event",
                    says("cycles-per-day\"?=").and(says("^events=\\[$"))),
            new Correction(
                    2,
                    "the default back-off-mw is at most a twentieth of power-mw, and a plan is first cut to the ratings",
                    anyBattery(battery -> battery.backedOffHours() > 0)),
            new Correction(
                    2,
                    "where not all rules can hold, they give way in one order for every controller",
                    says("(high|low)-fidelity|fixed-band").and(anyBattery(Corrections::wasShort))),
            new Correction(2, "high-fidelity also starts from the reservoir's optimum", says("high-fidelity")),
            new Correction(
                    2,
                    "cycles are counted by rainflow",
                    says("naumann-lfp")
                            .or(says("^ *model=\"?(spm|spme|dfn|reduced)\\b")
                                    .and(says("^ *(ageing=|sei \\{)").negate()))),
            new Correction(
                    2,
                    "the grid feels the power that flows and not the meter's message, and its extremes count between steps",
                    says("type\"?=\"?agc")),
            new Correction(1, "some data files were misread", says("^ *\"?[\\w.-]*path\"?=")),
            new Correction(
                    1,
                    "a solver's answer may differ within its tolerance, or replace a fallback",
                    says("(high|low)-fidelity|fixed-band")));

    private final Set<Correction> found = new HashSet<>();
    private int cases;

    private static Predicate<CaseFile> says(String regex) {
        Pattern pattern = Pattern.compile(regex, Pattern.MULTILINE);
        return file -> pattern.matcher(file.scenario()).find();
    }

    private static boolean wasShort(Summary.Battery battery) {
        return battery.shortPeriods() != null && battery.shortPeriods() > 0;
    }

    private static Predicate<CaseFile> anyBattery(Predicate<Summary.Battery> test) {
        return file -> file.summary() != null
                && file.summary().batteries().values().stream().anyMatch(test);
    }

    /** A failed case runs again, and so does not count. */
    void add(CaseFile file) {
        List<Correction> since = ALL.stream()
                .filter(correction -> file.summary() != null && correction.revision() > file.revision())
                .filter(correction -> correction.mayApply().test(file))
                .toList();
        found.addAll(since);
        cases += since.isEmpty() ? 0 : 1;
    }

    Optional<String> warning() {
        String what = ALL.stream().filter(found::contains).map(Correction::what).collect(Collectors.joining("; "));
        return cases == 0
                ? Optional.empty()
                : Optional.of("an earlier version ran " + cases + " of the kept cases, which may differ from new ones"
                        + " where a result was corrected since: " + what + ". Add --force to run them all again.");
    }
}
