package org.tickwatt.scenarios.internal.files;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.ServiceRules;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.run.Frequencies;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.internal.run.Showcase;
import org.tickwatt.scenarios.results.AreaFrequency;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.Totals;

/**
 * The file {@code summary.json}.
 *
 * @param hours the hours settled
 * @param settlement each kind that a service has; of their gates, the earliest of each kind is given
 * @param timelineHour the hour whose messages are in {@code sample-messages.csv}
 * @param stepS null, as is every later field here and of a battery, in results stored before it was added
 * @param error why the run did not reach its end
 * @param warnings all but those that depend on the wall clock
 */
public record Summary(
        int format,
        String start,
        int hours,
        String settlement,
        double gateClosureS,
        int timelineHour,
        @Nullable String error,
        @Nullable Frequency frequency,
        Map<String, Battery> batteries,
        @Nullable Double stepS,
        @Nullable String currency,
        @Nullable String zone,
        @Nullable String gateDayBefore,
        @Nullable List<String> warnings) {

    public static final int FORMAT = 1;

    /** The ISO's area, which alone has {@code areas}: each area by name. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Frequency(
            double rmsMhz,
            double minMhz,
            double maxMhz,
            @Nullable Double rocofMhzPerS,
            @Nullable Map<String, Frequency> areas) {
        /** The fields that are one number each, as they are named in a study. */
        public static final List<String> COLUMNS =
                List.of("frequency_rms_mhz", "frequency_min_mhz", "frequency_max_mhz", "frequency_rocof_mhz_per_s");

        /** Where a summary holds one of the {@link #COLUMNS}. */
        public static String pointer(String column) {
            return "/" + column.replaceFirst("_", "/");
        }

        static @Nullable Frequency of(Frequencies run) {
            Map<String, Frequency> areas = new LinkedHashMap<>();
            run.areas().forEach(area -> areas.put(area.area(), of(area, null)));
            return run.ofIso().map(own -> of(own, areas)).orElse(null);
        }

        private static Frequency of(AreaFrequency area, @Nullable Map<String, Frequency> areas) {
            FrequencyError error = area.error();
            return new Frequency(
                    1000 * error.rmsHz(), 1000 * error.minHz(), 1000 * error.maxHz(), 1000 * area.rocofHzPerS(), areas);
        }
    }

    public record Battery(
            double lifetimeDays,
            boolean retired,
            double revenueUsd,
            double costUsd,
            double profitUsd,
            double cumulativeBandMw,
            double purchasedMwh,
            double fade,
            @Nullable Double meanScore,
            double curtailedMwh,
            int lateOffers,
            int backedOffHours,
            int fallbackHours,
            boolean disqualified,
            @Nullable Double meanStateAgeS,
            Map<String, Double> curtailedByLimitMwh,
            @Nullable Double energyRevenueUsd,
            @Nullable Double chargedMwh,
            @Nullable Double dischargedMwh,
            @Nullable Double soldMwh,
            @Nullable Double capabilityRevenueUsd,
            @Nullable Double performanceRevenueUsd,
            @Nullable Double upRevenueUsd,
            @Nullable Double downRevenueUsd,
            @Nullable Integer shortPeriods,
            @Nullable Double fullCycles,
            @Nullable Double roundTripEfficiency,
            @Nullable Double npvUsd,
            @Nullable Double paybackDays,
            @Nullable Double irr,
            @Nullable Double wearOutsideRange,
            @Nullable Map<String, Double> revenueByServiceUsd,
            @Nullable String memberOf,
            @Nullable Double powerMw) {

        static Battery of(
                BatterySummary battery,
                Totals totals,
                Map<String, Double> byServiceUsd,
                @Nullable String memberOf,
                @Nullable Double powerMw) {
            Map<String, Double> byLimit = new LinkedHashMap<>();
            battery.curtailedByLimitMwh().forEach((limit, mwh) -> byLimit.put(Spelling.of(limit), mwh));
            return new Battery(
                    battery.lifetimeDays(),
                    battery.retired(),
                    battery.revenueUsd(),
                    battery.costUsd(),
                    battery.profitUsd(),
                    battery.cumulativeBandMw(),
                    battery.purchasedMwh(),
                    battery.fade(),
                    orNull(battery.meanScore()),
                    battery.curtailedMwh(),
                    battery.lateOffers(),
                    battery.backedOffHours(),
                    battery.fallbackHours(),
                    battery.disqualified(),
                    orNull(battery.meanStateAgeSeconds()),
                    byLimit,
                    totals.revenue().energyUsd(),
                    totals.flows().chargedMwh(),
                    totals.flows().dischargedMwh(),
                    totals.flows().soldMwh(),
                    totals.revenue().capabilityUsd(),
                    totals.revenue().performanceUsd(),
                    totals.revenue().upUsd(),
                    totals.revenue().downUsd(),
                    totals.shortPeriods(),
                    Double.isNaN(totals.fullCycles()) ? null : totals.fullCycles(),
                    orNull(totals.roundTripEfficiency()),
                    totals.npvUsd(),
                    orNull(totals.paybackDays()),
                    orNull(totals.irr()),
                    orNull(totals.wearOutsideRange()),
                    byServiceUsd,
                    memberOf,
                    powerMw);
        }
    }

    public static Summary of(Model model, Outcome outcome) {
        return of(model, outcome, model.portableWarnings());
    }

    /** A study warns of its scenarios once, so its case keeps only what the run showed. */
    public static Summary ofCase(Model model, Outcome outcome) {
        return of(model, outcome, List.of());
    }

    private static Summary of(Model model, Outcome outcome, List<String> inputWarnings) {
        Map<String, String> aggregators = new HashMap<>();
        model.aggregators()
                .forEach(fleet -> fleet.members().forEach(member -> aggregators.put(member.name(), fleet.name())));
        Map<String, Double> powersMw = new HashMap<>();
        model.batteries()
                .forEach(own ->
                        powersMw.put(own.name(), own.plant().battery().ratings().powerMw()));
        model.fleetMembers()
                .forEach(own ->
                        powersMw.put(own.name(), own.plant().battery().ratings().powerMw()));
        Map<String, Battery> batteries = new LinkedHashMap<>();
        for (int i = 0; i < outcome.batteries().size(); i++) {
            BatterySummary battery = outcome.batteries().get(i);
            String name = battery.name();
            batteries.put(
                    name,
                    Battery.of(
                            battery,
                            outcome.totals().get(i),
                            outcome.serviceRevenueUsd(name),
                            aggregators.get(name),
                            powersMw.get(name)));
        }
        List<ServiceRules> rules =
                model.iso().services().stream().map(Service::rules).toList();
        return new Summary(
                FORMAT,
                model.iso().start().toString(),
                outcome.settledHours(),
                rules.stream()
                        .map(own -> Spelling.of(own.pay().type()))
                        .distinct()
                        .collect(Collectors.joining(", ")),
                (double) rules.stream()
                                .mapToLong(own -> own.gate().aheadMicros())
                                .max()
                                .orElseThrow()
                        / Time.SECOND,
                Showcase.of(model).hour(),
                outcome.failure().map(Throwable::getMessage).orElse(null),
                Frequency.of(outcome.frequencies()),
                batteries,
                model.iso().grid().stepSeconds(),
                model.iso().rules().currency(),
                model.iso().grid().zone().getId(),
                rules.stream()
                        .flatMap(own ->
                                own.gate() instanceof Gate.DayBefore gate ? Stream.of(gate.time()) : Stream.empty())
                        .min(Comparator.naturalOrder())
                        .map(LocalTime::toString)
                        .orElse(null),
                Stream.concat(inputWarnings.stream(), outcome.storedWarnings().stream())
                        .toList());
    }

    /** The same without its batteries and warnings, and with what an earlier version did not store. */
    public Summary head() {
        return new Summary(
                format,
                start,
                hours,
                settlement,
                gateClosureS,
                timelineHour,
                error,
                frequency,
                Map.of(),
                Objects.requireNonNullElse(stepS, 2.0),
                Objects.requireNonNullElse(currency, "USD"),
                Objects.requireNonNullElse(zone, "UTC"),
                gateDayBefore,
                null);
    }

    /** The names of a battery's fields that are one value each, in their order. */
    public static List<String> fields() {
        return Json.MAPPER
                .getSerializationConfig()
                .introspect(Json.MAPPER.constructType(Battery.class))
                .findProperties()
                .stream()
                .filter(property -> !property.getPrimaryType().isContainerType()
                        && !property.getPrimaryType().isRecordType())
                .map(property -> property.getName())
                .toList();
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
