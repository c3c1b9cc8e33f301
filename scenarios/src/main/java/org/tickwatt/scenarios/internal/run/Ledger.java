package org.tickwatt.scenarios.internal.run;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.Transit;
import org.tickwatt.cells.WearHistory;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.market.Award;
import org.tickwatt.market.Flows;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.Revenue;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.Shortfall;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.internal.PlantRecord;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.internal.model.Economics;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.HourStatus;
import org.tickwatt.scenarios.results.PeriodResult;
import org.tickwatt.scenarios.results.Totals;
import org.tickwatt.scenarios.results.YearResult;

/** Joins what one member's plant, its controller and the ISO record about each hour, and keeps the totals. */
final class Ledger {

    private final String name;
    /** Empty for an agent, of which only the ISO's side is known. */
    private final Optional<PlantSpec> battery;

    /** Of an aggregator, whose appraisal includes its members' costs. */
    private final Optional<FleetBooks> fleet;

    private final MemberWarnings warnings;
    private final Instant start;

    private final Economics economics;
    private final Appraisal appraisal;
    private final Years years;
    private final Map<Integer, PlantRecord.Hour> plantHours = new HashMap<>();
    private final SolveLog solves = new SolveLog();
    private final Deliveries deliveries;
    private final OfferLog offers;
    private final Optional<WorstHour> worstHour;
    private final Map<Limit, Double> curtailedMwh = new EnumMap<>(Limit.class);
    private final Map<HourStatus, Integer> statuses = new EnumMap<>(HourStatus.class);
    private final Mean score = new Mean();
    private final Mean stateAgeSeconds = new Mean();

    private int hours;
    private double revenueUsd;
    private double costUsd;
    private double bandMw;
    private double purchasedMwh;
    private CellState state;
    private Optional<WearHistory> wear = Optional.empty();
    private Revenue revenue = Revenue.ZERO;
    private Flows flows = Flows.ZERO;
    private int shortPeriods;

    Ledger(
            MemberSpec member,
            Optional<PlantSpec> battery,
            Optional<FleetBooks> fleet,
            Iso iso,
            Deliveries deliveries,
            boolean keepsWorstHour) {
        this.fleet = fleet;
        this.deliveries = deliveries;
        name = member.name();
        this.battery = battery;
        start = iso.start();
        warnings = new MemberWarnings(battery, iso.market().sells());
        offers = new OfferLog(iso, member);
        worstHour = keepsWorstHour ? Optional.of(new WorstHour(member, deliveries)) : Optional.empty();
        economics = member.economics();
        appraisal = new Appraisal(
                economics.discountRate(),
                economics.capitalUsd() > 0
                        || fleet.filter(FleetBooks::hasCapital).isPresent());
        years = new Years(name, ratedMwh());
        state = battery.map(PlantSpec::initial).orElse(new CellState(Double.NaN, 0));
    }

    private double ratedMwh() {
        return battery.map(spec -> spec.battery().ratings().energyMwh()).orElse(Double.NaN);
    }

    boolean isBattery() {
        return battery.isPresent();
    }

    void add(PlantRecord.Hour hour) {
        plantHours.put(hour.hour(), hour);
    }

    void add(SolveRecord record) {
        solves.add(record);
        deliveries.add(record);
        offers.add(record);
        worstHour.ifPresent(worst -> worst.add(record));
    }

    void add(LinkKind link, Transit transit) {
        deliveries.add(link, transit);
        offers.add(link, transit);
        worstHour.ifPresent(worst -> worst.add(link, transit));
    }

    HourRow settle(MarketRecord.Settled settled) {
        Settlement settlement = settled.hour();
        int hour = hours++;
        offers.forgetBefore(hour);
        PlantRecord.Hour plant = isBattery()
                ? Objects.requireNonNull(plantHours.remove(hour))
                : PlantRecord.Hour.unknown(name, hour, settled.slots().size());
        warnings.add(settled);
        SolveLog.Hour planned = solves.closeHour();
        Optional<HourResult.Solve> solve = planned.solve();
        HourStatus committed = status(settlement.award().basis(), planned.status(), plant.service());
        List<Missed> missed =
                deliveries.missed(hour, committed, settled.slots(), solve.isPresent(), settlement.score());
        HourStatus status = committed == HourStatus.OK ? status(missed) : committed;
        statuses.merge(status, 1, Integer::sum);
        revenueUsd += settlement.revenueUsd();
        costUsd += settlement.costUsd();
        bandMw += settlement.award().bandMw();
        purchasedMwh += settlement.purchaseMw();
        state = plant.state();
        wear = plant.condition().history();
        Economics.Outlay outlay = economics
                .outlay(hour)
                .plus(fleet.map(books -> books.outlay(hour)).orElse(Economics.Outlay.NONE));
        appraisal.addHour(settlement.revenueUsd() - settlement.costUsd(), outlay);
        settlement.score().ifPresent(score::add);
        solve.ifPresent(made -> stateAgeSeconds.add((double) made.stateAgeMicros() / Time.SECOND));
        plant.curtailedMwh().forEach((limit, mwh) -> curtailedMwh.merge(limit, mwh, Double::sum));
        HourResult result = new HourResult(
                start.plus(Duration.ofHours(hour)),
                settlement,
                status,
                plant.loadMw(),
                plant.state(),
                plant.filmNm(),
                plant.curtailedMwh(),
                solve);
        HourRow row = row(result, settled.slots(), plant.slots(), planned.waitMicros(), missed);
        years.add(row, outlay);
        return row;
    }

    /** Call once for each hour, with the row that {@link #settle} gave. */
    Optional<HourTimeline> ifWorstSoFar(HourRow hour) {
        return worstHour.flatMap(worst -> worst.settle(hour, offers));
    }

    List<YearResult> years() {
        return years.all();
    }

    private HourRow row(
            HourResult result,
            List<PeriodSettlement> settled,
            List<PlantRecord.Slot> states,
            OptionalLong waitMicros,
            List<Missed> missed) {
        List<PeriodResult> periods = new ArrayList<>();
        Revenue hourRevenue = Revenue.ZERO;
        Flows hourFlows = Flows.ZERO;
        for (int i = 0; i < settled.size(); i++) {
            PeriodSettlement slot = settled.get(i);
            Condition end = states.get(i).condition();
            double volts = states.get(i).volts();
            periods.add(new PeriodResult(
                    start.plusSeconds(slot.startMicros() / Time.SECOND),
                    slot,
                    new CellState(end.soc(), end.fade()),
                    end.celsius(),
                    Double.isNaN(volts) ? OptionalDouble.empty() : OptionalDouble.of(volts)));
            hourRevenue = hourRevenue.plus(slot.revenue());
            hourFlows = hourFlows.plus(slot.flows());

            shortPeriods += slot.shortfall().equals(Shortfall.NONE) ? 0 : 1;
        }
        revenue = revenue.plus(hourRevenue);
        flows = flows.plus(hourFlows);
        return new HourRow(
                result,
                List.copyOf(periods),
                hourRevenue,
                hourFlows,
                waitMicros,
                missed,
                offers.slackMicros(result.hour()));
    }

    Totals totals() {
        double gainedMwh = battery.map(spec -> (state.soc() - spec.initial().soc())
                        * spec.battery().storage().mwhPerSoc())
                .orElse(0.0);
        return new Totals(
                name,
                revenue,
                flows,
                shortPeriods,
                flows.dischargedMwh() / ratedMwh(),
                isBattery() ? Appraisal.roundTripEfficiency(flows, gainedMwh) : OptionalDouble.empty(),
                appraisal.npvUsd(),
                appraisal.paybackDays(),
                appraisal.irr(),
                wear.stream().mapToDouble(WearHistory::shareOutsideRange).findFirst());
    }

    /** Takes its own {@link #summary} and {@link #totals}, so that they are worked out only once. */
    List<String> warnings(BatterySummary summary, Totals totals) {
        return warnings.all(summary, totals, solves);
    }

    private static HourStatus status(Award.Basis basis, Plan.Status plan, PlantRecord.Service service) {
        if (service == PlantRecord.Service.NONE) {
            return HourStatus.OFFLINE;
        }
        return switch (basis) {
            case LATE, LAST_OFFER -> HourStatus.LATE;
            case NO_OFFER -> HourStatus.NO_OFFER;
            case DISQUALIFIED -> HourStatus.DISQUALIFIED;
            case OFFER ->
                switch (plan) {
                    case OK -> service == PlantRecord.Service.WHOLE ? HourStatus.OK : HourStatus.TRIPPED;
                    case BACKED_OFF -> HourStatus.BACKED_OFF;
                    case FALLBACK -> HourStatus.FALLBACK;
                    case UNPROVEN -> HourStatus.UNPROVEN;
                };
        };
    }

    /** Of an hour that was planned and won as it should be. */
    private static HourStatus status(List<Missed> missed) {
        List<LinkKind> links = missed.stream().map(Missed::link).toList();
        if (links.contains(LinkKind.AWARD)) {
            return HourStatus.MISSED_AWARD;
        }
        return links.contains(LinkKind.SETPOINT) ? HourStatus.MISSED_SETPOINT : HourStatus.OK;
    }

    BatterySummary summary() {
        return new BatterySummary(
                name,
                (hours - count(HourStatus.OFFLINE)) / 24.0,
                battery.filter(plant -> plant.battery().isSpent(state)).isPresent(),
                revenueUsd,
                costUsd,
                bandMw,
                purchasedMwh,
                state.fade(),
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
