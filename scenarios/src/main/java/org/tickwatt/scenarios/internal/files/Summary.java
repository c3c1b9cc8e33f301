package org.tickwatt.scenarios.internal.files;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.internal.run.Showcase;
import org.tickwatt.scenarios.results.BatterySummary;

/**
 * The file {@code summary.json}.
 *
 * @param hours the hours settled
 * @param timelineHour the hour whose messages are in {@code sample-messages.csv}
 * @param error why the run did not reach its end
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
        Map<String, Battery> batteries) {

    public static final int FORMAT = 1;

    public record Frequency(double rmsMhz, double minMhz, double maxMhz) {}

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
            Map<String, Double> curtailedByLimitMwh) {

        static Battery of(BatterySummary battery) {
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
                    byLimit);
        }
    }

    public static Summary of(Model model, Outcome outcome) {
        Map<String, Battery> batteries = new LinkedHashMap<>();
        outcome.batteries().forEach(battery -> batteries.put(battery.name(), Battery.of(battery)));
        return new Summary(
                FORMAT,
                model.iso().start().toString(),
                outcome.settledHours(),
                Spelling.of(model.iso().rules().pay().type()),
                (double) model.iso().rules().gateMicros() / Time.SECOND,
                Showcase.of(model).hour(),
                outcome.failure().map(Throwable::getMessage).orElse(null),
                outcome.frequency()
                        .map(f -> new Frequency(1000 * f.rmsHz(), 1000 * f.minHz(), 1000 * f.maxHz()))
                        .orElse(null),
                batteries);
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
