package org.tickwatt.scenarios.internal.run;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.market.Award;
import org.tickwatt.market.Settlement;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.internal.PlantRecord;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;

/** Joins what one battery's plant, its controller and the ISO record about each hour, and keeps the totals. */
final class Ledger {
    private final String name;
    private final Instant start;
    private final Map<Integer, PlantRecord.Hour> plantHours = new HashMap<>();
    private final Map<Integer, HourResult.Solve> solves = new HashMap<>();
    private final Map<Integer, Plan.Status> planStatuses = new HashMap<>();
    private final Map<Limit, Double> curtailedMwh = new EnumMap<>(Limit.class);
    private final Map<HourStatus, Integer> statuses = new EnumMap<>(HourStatus.class);
    private final Mean score = new Mean();
    private final Mean stateAgeSeconds = new Mean();

    private int hours;
    private double revenueUsd;
    private double costUsd;
    private double bandMw;
    private double purchasedMwh;
    private double fade;

    Ledger(String name, Instant start, double fade) {
        this.name = name;
        this.start = start;
        this.fade = fade;
    }

    void add(PlantRecord.Hour hour) {
        plantHours.put(hour.hour(), hour);
    }

    void add(SolveRecord record) {
        int hour = record.hour();
        if (hour < hours) {
            return;
        }
        if (record instanceof SolveRecord.Started started) {
            solves.put(
                    hour,
                    new HourResult.Solve(
                            started.startMicros(),
                            started.stateAgeMicros(),
                            OptionalLong.empty(),
                            OptionalDouble.empty()));
        } else if (record instanceof SolveRecord.Ended ended) {
            HourResult.Solve begun = Objects.requireNonNull(solves.get(hour));
            solves.put(
                    hour,
                    new HourResult.Solve(
                            begun.startMicros(),
                            begun.stateAgeMicros(),
                            OptionalLong.of(ended.solveMicros()),
                            OptionalDouble.of(ended.offeredMw())));
            planStatuses.put(hour, ended.status());
        } else {
            planStatuses.put(hour, Plan.Status.FALLBACK);
        }
    }

    HourResult settle(Settlement settlement) {
        int hour = hours++;
        PlantRecord.Hour plant = Objects.requireNonNull(plantHours.remove(hour));
        Optional<HourResult.Solve> solve = Optional.ofNullable(solves.remove(hour));
        HourStatus status =
                status(settlement.award().basis(), Optional.ofNullable(planStatuses.remove(hour)), plant.online());
        statuses.merge(status, 1, Integer::sum);
        revenueUsd += settlement.revenueUsd();
        costUsd += settlement.costUsd();
        bandMw += settlement.award().bandMw();
        purchasedMwh += settlement.purchaseMw();
        fade = plant.state().fade();
        settlement.score().ifPresent(score::add);
        solve.ifPresent(made -> stateAgeSeconds.add((double) made.stateAgeMicros() / Time.SECOND));
        plant.curtailedMwh().forEach((limit, mwh) -> curtailedMwh.merge(limit, mwh, Double::sum));
        return new HourResult(
                start.plus(Duration.ofHours(hour)),
                settlement,
                status,
                plant.loadMw(),
                plant.state(),
                plant.filmNm(),
                plant.curtailedMwh(),
                solve);
    }

    private static HourStatus status(Award.Basis basis, Optional<Plan.Status> plan, boolean online) {
        if (!online) {
            return HourStatus.OFFLINE;
        }
        return switch (basis) {
            case LATE, LAST_OFFER -> HourStatus.LATE;
            case NO_OFFER -> HourStatus.NO_OFFER;
            case DISQUALIFIED -> HourStatus.DISQUALIFIED;
            case OFFER ->
                switch (plan.orElseThrow()) {
                    case OK -> HourStatus.OK;
                    case BACKED_OFF -> HourStatus.BACKED_OFF;
                    case FALLBACK -> HourStatus.FALLBACK;
                };
        };
    }

    BatterySummary summary() {
        return new BatterySummary(
                name,
                (hours - count(HourStatus.OFFLINE)) / 24.0,
                fade >= CellState.END_OF_LIFE,
                revenueUsd,
                costUsd,
                bandMw,
                purchasedMwh,
                fade,
                score.value(),
                Collections.unmodifiableMap(new EnumMap<>(curtailedMwh)),
                count(HourStatus.LATE),
                count(HourStatus.BACKED_OFF),
                count(HourStatus.FALLBACK),
                count(HourStatus.DISQUALIFIED) > 0,
                stateAgeSeconds.value());
    }

    private int count(HourStatus status) {
        return statuses.getOrDefault(status, 0);
    }

    private static final class Mean {
        private double sum;
        private int count;

        void add(double value) {
            sum += value;
            count++;
        }

        OptionalDouble value() {
            return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / count);
        }
    }
}
