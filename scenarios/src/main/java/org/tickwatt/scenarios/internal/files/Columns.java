package org.tickwatt.scenarios.internal.files;

import static org.tickwatt.scenarios.internal.files.CsvFile.Column.number;
import static org.tickwatt.scenarios.internal.files.CsvFile.Column.optional;
import static org.tickwatt.scenarios.internal.files.CsvFile.Column.text;
import static org.tickwatt.scenarios.internal.files.CsvFile.Column.time;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.tickwatt.actors.Statistics;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.Transit;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.internal.PlantRecord;
import org.tickwatt.scenarios.internal.files.CsvFile.Column;
import org.tickwatt.scenarios.internal.run.HourRow;
import org.tickwatt.scenarios.internal.run.HourTimeline;
import org.tickwatt.scenarios.internal.run.Missed;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.LinkSummary;
import org.tickwatt.scenarios.results.PeriodResult;
import org.tickwatt.scenarios.results.ServiceResult;
import org.tickwatt.scenarios.results.YearResult;

/** The columns of each result table, format 1. New ones go at the end; none is ever renamed or dropped. */
final class Columns {
    record MarketRow(Instant time, Clearing clearing, ReservePrices prices, Optional<FrequencyError> frequency) {}

    record OfferRow(Instant time, MarketRecord.Bid bid) {}

    record MessageRow(String battery, Transit transit) {}

    record StepRow(HourTimeline hour, HourTimeline.Step step) {}

    record SolveRow(String battery, long roundMicros, OptionalLong micros) {}

    record SampleRow(String battery, int hour, long micros, double requestedMw, double meteredMw) {}

    static final List<Column<HourRow>> HOURS = List.of(
            text("battery", row -> row.result().battery()),
            number("hour", row -> row.result().hour()),
            time("time", row -> row.result().time()),
            number("band_mw", row -> row.result().bandMw()),
            number("purchase_mw", row -> row.result().settlement().purchaseMw()),
            number("load_mw", row -> row.result().loadMw()),
            number("regulation_price", row -> row.result().settlement().regulationUsdPerMw()),
            number("energy_price", row -> row.result().settlement().energyUsdPerMwh()),
            number("revenue_usd", row -> row.result().settlement().revenueUsd()),
            number("cost_usd", row -> row.result().settlement().costUsd()),
            optional("score", row -> row.result().settlement().score()),
            number(
                    "curtailed_mwh",
                    row -> row.result().curtailedMwh().values().stream()
                            .mapToDouble(mwh -> mwh)
                            .sum()),
            new Column<>("status", row -> Spelling.of(row.result().status())),
            number("soc", row -> row.result().state().soc()),
            number("fade", row -> row.result().state().fade()),
            number("film_nm", row -> row.result().filmNm()),
            new Column<>(
                    "limit",
                    row -> row.result().curtailedMwh().entrySet().stream()
                            .max(Map.Entry.comparingByValue())
                            .map(worst -> Spelling.of(worst.getKey()))
                            .orElse("")),
            ofSolve("offered_mw", solve -> CsvFile.format(solve.offeredMw())),
            ofSolve("solve_start_s", solve -> Time.seconds(solve.startMicros())),
            ofSolve("solve_s", solve -> seconds(solve.durationMicros())),
            ofSolve("state_age_s", solve -> Time.seconds(solve.stateAgeMicros())),
            number("energy_revenue_usd", row -> row.revenue().energyUsd()),
            number("charged_mwh", row -> row.flows().chargedMwh()),
            number("discharged_mwh", row -> row.flows().dischargedMwh()),
            number("sold_mwh", row -> row.flows().soldMwh()),
            number("up_mw", row -> row.mean(slot -> slot.award().upMw())),
            number("down_mw", row -> row.mean(slot -> slot.award().downMw())),
            number("capability_revenue_usd", row -> row.revenue().capabilityUsd()),
            number("performance_revenue_usd", row -> row.revenue().performanceUsd()),
            number("up_revenue_usd", row -> row.revenue().upUsd()),
            number("down_revenue_usd", row -> row.revenue().downUsd()),
            number("hold_shortfall_mwh", row -> row.shortfall().holdMwh()),
            number("power_shortfall_mw", row -> row.shortfall().powerMw()),
            optional("temp_c", row -> row.last().celsius()),
            optional("volts", row -> row.last().volts()),
            number("base_point_mw", row -> row.mean(PeriodSettlement::baselineMw)),
            number("up_price", row -> row.mean(slot -> slot.prices().upUsdPerMw())),
            number("down_price", row -> row.mean(slot -> slot.prices().downUsdPerMw())),
            new Column<>("solve_wait_s", row -> seconds(row.solveWaitMicros())),
            new Column<>(
                    "missed", row -> row.missed().stream().map(Missed::toString).collect(Collectors.joining("; "))),
            number("day_ahead_mw", row -> row.mean(PeriodSettlement::dayAheadMw)),
            optional(
                    "day_ahead_price",
                    row -> row.periods().stream()
                            .flatMapToDouble(period -> period.settlement().dayAheadUsdPerMwh().stream())
                            .average()),
            new Column<>("gate_slack_s", row -> seconds(row.gateSlackMicros())));

    static final List<Column<YearResult>> YEARS = List.of(
            text("battery", YearResult::battery),
            number("year", YearResult::year),
            number("revenue_usd", YearResult::revenueUsd),
            number("cost_usd", YearResult::costUsd),
            number("cash_usd", YearResult::cashUsd),
            number("full_cycles", YearResult::fullCycles),
            number("fade", YearResult::fade));

    static final List<Column<PeriodResult>> PERIODS = List.of(
            text("battery", PeriodResult::battery),
            ofSlot("hour", slot -> (int) (slot.startMicros() / Time.HOUR)),
            time("time", PeriodResult::time),
            ofSlot("minutes", slot -> (double) (slot.endMicros() - slot.startMicros()) / Time.MINUTE),
            ofSlot("band_mw", slot -> slot.award().bandMw()),
            ofSlot("up_mw", slot -> slot.award().upMw()),
            ofSlot("down_mw", slot -> slot.award().downMw()),
            ofSlot("base_point_mw", PeriodSettlement::baselineMw),
            ofSlot("regulation_price", slot -> slot.prices().capabilityUsdPerMw()),
            ofSlot("up_price", slot -> slot.prices().upUsdPerMw()),
            ofSlot("down_price", slot -> slot.prices().downUsdPerMw()),
            ofSlot("energy_price", PeriodSettlement::energyUsdPerMwh),
            ofSlot("purchased_mwh", slot -> slot.flows().purchasedMwh()),
            ofSlot("sold_mwh", slot -> slot.flows().soldMwh()),
            ofSlot("charged_mwh", slot -> slot.flows().chargedMwh()),
            ofSlot("discharged_mwh", slot -> slot.flows().dischargedMwh()),
            ofSlot("revenue_usd", slot -> slot.revenue().totalUsd()),
            ofSlot("energy_revenue_usd", slot -> slot.revenue().energyUsd()),
            ofSlot("performance_revenue_usd", slot -> slot.revenue().performanceUsd()),
            ofSlot("cost_usd", PeriodSettlement::costUsd),
            optional("score", row -> row.settlement().score()),
            ofSlot("hold_shortfall_mwh", slot -> slot.shortfall().holdMwh()),
            ofSlot("power_shortfall_mw", slot -> slot.shortfall().powerMw()),
            number("soc", row -> row.state().soc()),
            ofSlot("day_ahead_mw", PeriodSettlement::dayAheadMw),
            optional("day_ahead_price", row -> row.settlement().dayAheadUsdPerMwh()));

    static final List<Column<ServiceResult>> SERVICES = List.of(
            text("battery", ServiceResult::battery),
            text("service", ServiceResult::service),
            time("time", ServiceResult::time),
            number("minutes", ServiceResult::minutes),
            number("award_mw", ServiceResult::awardMw),
            number("price", ServiceResult::usdPerMw),
            number("revenue_usd", ServiceResult::revenueUsd),
            optional("score", ServiceResult::score));

    static final List<Column<MarketRow>> MARKET = List.of(
            number("hour", row -> row.clearing().hour()),
            time("time", MarketRow::time),
            optional("requirement_mw", row -> row.clearing().requirementMw()),
            number("offered_mw", row -> row.clearing().offeredMw()),
            number("awarded_mw", row -> row.clearing().awardedMw()),
            number("clearing_price", row -> row.clearing().clearingUsdPerMw()),
            number("recorded_price", row -> row.clearing().recordedUsdPerMw()),
            number("performance_price", row -> row.clearing().performanceUsdPerMw()),
            number("mileage_ratio", row -> row.clearing().mileageRatio()),
            number("energy_price", row -> row.clearing().energyUsdPerMwh()),
            number("mileage", row -> row.clearing().signalMileage()),
            ofFrequency("frequency_rms_mhz", FrequencyError::rmsHz),
            ofFrequency("frequency_min_mhz", FrequencyError::minHz),
            ofFrequency("frequency_max_mhz", FrequencyError::maxHz),
            number("up_price", row -> row.prices().upUsdPerMw()),
            number("down_price", row -> row.prices().downUsdPerMw()));

    static final List<Column<OfferRow>> OFFERS = List.of(
            text("battery", row -> row.bid().resource()),
            number("hour", row -> (int) (row.bid().block().startMicros() / Time.HOUR)),
            time("time", OfferRow::time),
            new Column<>("direction", row -> direction(row.bid().block().product())),
            number("step", row -> row.bid().step()),
            number("offered_mw", row -> row.bid().offered().mw()),
            number("price", row -> row.bid().offered().usdPerMw()),
            number("historic_score", row -> row.bid().historicScore()),
            number("rank", row -> row.bid().rankUsdPerMw()),
            number("awarded_mw", row -> row.bid().awardedMw()),
            number("requirement_mw", row -> row.bid().requirementMw()),
            number("recorded_price", row -> row.bid().recordedUsdPerMw()),
            number("clearing_price", row -> row.bid().clearingUsdPerMw()),
            text("service", row -> row.bid().block().product().name()));

    static final List<Column<PlantRecord.Tick>> TICKS = List.of(
            text("battery", PlantRecord.Tick::battery),
            new Column<>("time_s", row -> Time.seconds(row.startMicros())),
            number("signal", PlantRecord.Tick::signal),
            number("requested_mw", PlantRecord.Tick::requestedMw),
            number("delivered_mw", PlantRecord.Tick::deliveredMw),
            number("soc", row -> row.state().soc()),
            number("volts", PlantRecord.Tick::volts),
            number("fade", row -> row.state().fade()),
            optional("temp_c", row -> row.state().celsius()),
            number("purchase_mw", PlantRecord.Tick::purchaseMw),
            number("sale_mw", PlantRecord.Tick::saleMw),
            number("load_mw", PlantRecord.Tick::loadMw));

    static final List<Column<MessageRow>> MESSAGES = List.of(
            text("battery", MessageRow::battery),
            new Column<>("link", row -> row.transit().link().name()),
            text("sender", row -> row.transit().link().sender().name()),
            text("receiver", row -> row.transit().link().receiver().name()),
            new Column<>("sent_s", row -> Time.seconds(row.transit().sentMicros())),
            new Column<>("delivered_s", row -> seconds(row.transit().deliveredMicros())),
            new Column<>(
                    "lost",
                    row -> String.valueOf(row.transit().deliveredMicros().isEmpty())));

    static final List<Column<LinkSummary>> LINKS = List.of(
            text("battery", LinkSummary::battery),
            new Column<>("link", row -> row.traffic().link().name()),
            text("sender", row -> row.traffic().link().sender().name()),
            text("receiver", row -> row.traffic().link().receiver().name()),
            number("sent", row -> (double) row.traffic().sent()),
            number("lost", row -> (double) row.traffic().lost()),
            delay("delay_p50_s", Statistics.Traffic::p50Micros),
            delay("delay_p90_s", Statistics.Traffic::p90Micros),
            delay("delay_p99_s", Statistics.Traffic::p99Micros),
            delay("delay_max_s", Statistics.Traffic::maxMicros));

    static final List<Column<SolveRow>> SOLVES = List.of(
            text("battery", SolveRow::battery),
            number("hour", row -> (double) row.roundMicros() / Time.HOUR),
            new Column<>("solve_s", row -> seconds(row.micros())));

    static final List<Column<SampleRow>> SAMPLE = List.of(
            text("battery", SampleRow::battery),
            number("hour", SampleRow::hour),
            new Column<>("time_s", row -> Time.seconds(row.micros())),
            number("requested_mw", SampleRow::requestedMw),
            number("metered_mw", SampleRow::meteredMw));

    static final List<Column<StepRow>> WORST_HOUR = List.of(
            text("battery", row -> row.hour().battery()),
            number("hour", row -> row.hour().hour()),
            new Column<>("step", row -> row.step().what()),
            text("receiver", row -> row.step().receiver()),
            new Column<>("start_s", row -> Time.seconds(row.step().startMicros())),
            new Column<>("end_s", row -> seconds(row.step().endMicros())));

    static final List<Column<MarketRecord.AreaStep>> EXCURSION = List.of(
            text("area", MarketRecord.AreaStep::area),
            new Column<>("time_s", row -> Time.seconds(row.endMicros())),
            number("error_mhz", row -> 1000 * row.errorHz()),
            number("fleet_mw", MarketRecord.AreaStep::fleetMw));

    private Columns() {}

    private static String direction(Product product) {
        return product.direction() == Product.Direction.BOTH ? "band" : Spelling.of(product.direction());
    }

    private static String seconds(OptionalLong micros) {
        return micros.isPresent() ? Time.seconds(micros.getAsLong()) : "";
    }

    private static Column<PeriodResult> ofSlot(String name, ToDoubleFunction<PeriodSettlement> value) {
        return number(name, row -> value.applyAsDouble(row.settlement()));
    }

    private static Column<HourRow> ofSolve(String name, Function<HourResult.Solve, String> cell) {
        return new Column<>(name, row -> row.result().solve().map(cell).orElse(""));
    }

    private static Column<MarketRow> ofFrequency(String name, ToDoubleFunction<FrequencyError> hertz) {
        return new Column<>(
                name,
                row -> row.frequency()
                        .map(error -> CsvFile.format(1000 * hertz.applyAsDouble(error)))
                        .orElse(""));
    }

    private static Column<LinkSummary> delay(String name, ToLongFunction<Statistics.Traffic> micros) {
        return new Column<>(
                name,
                row -> row.traffic().sent() == row.traffic().lost()
                        ? ""
                        : Time.seconds(micros.applyAsLong(row.traffic())));
    }
}
