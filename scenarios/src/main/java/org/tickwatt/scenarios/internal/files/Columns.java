package org.tickwatt.scenarios.internal.files;

import static org.tickwatt.scenarios.internal.files.CsvFile.Column.number;
import static org.tickwatt.scenarios.internal.files.CsvFile.Column.optional;
import static org.tickwatt.scenarios.internal.files.CsvFile.Column.text;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.tickwatt.actors.Statistics;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.Transit;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Clearing;
import org.tickwatt.plant.internal.PlantRecord;
import org.tickwatt.scenarios.internal.files.CsvFile.Column;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.LinkSummary;

/** The columns of each result table, format 1. New ones go at the end; none is ever renamed or dropped. */
final class Columns {
    record MarketRow(Instant time, Clearing clearing, Optional<FrequencyError> frequency) {}

    record MessageRow(String battery, Transit transit) {}

    record SolveRow(String battery, int hour, OptionalLong micros) {}

    record SampleRow(String battery, int hour, long micros, double requestedMw, double meteredMw) {}

    record FrequencyRow(long micros, double errorHz) {}

    static final List<Column<HourResult>> HOURS = List.of(
            text("battery", HourResult::battery),
            number("hour", HourResult::hour),
            new Column<>("time", row -> row.time().toString()),
            number("band_mw", HourResult::bandMw),
            number("purchase_mw", row -> row.settlement().purchaseMw()),
            number("load_mw", HourResult::loadMw),
            number("regulation_price", row -> row.settlement().regulationUsdPerMw()),
            number("energy_price", row -> row.settlement().energyUsdPerMwh()),
            number("revenue_usd", row -> row.settlement().revenueUsd()),
            number("cost_usd", row -> row.settlement().costUsd()),
            optional("score", row -> row.settlement().score()),
            number(
                    "curtailed_mwh",
                    row -> row.curtailedMwh().values().stream()
                            .mapToDouble(mwh -> mwh)
                            .sum()),
            new Column<>("status", row -> Spelling.of(row.status())),
            number("soc", row -> row.state().soc()),
            number("fade", row -> row.state().fade()),
            number("film_nm", HourResult::filmNm),
            new Column<>(
                    "limit",
                    row -> row.curtailedMwh().entrySet().stream()
                            .max(Map.Entry.comparingByValue())
                            .map(worst -> Spelling.of(worst.getKey()))
                            .orElse("")),
            ofSolve("offered_mw", solve -> CsvFile.format(solve.offeredMw())),
            ofSolve("solve_start_s", solve -> Time.seconds(solve.startMicros())),
            ofSolve("solve_s", solve -> seconds(solve.durationMicros())),
            ofSolve("state_age_s", solve -> Time.seconds(solve.stateAgeMicros())));

    static final List<Column<MarketRow>> MARKET = List.of(
            number("hour", row -> row.clearing().hour()),
            new Column<>("time", row -> row.time().toString()),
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
            ofFrequency("frequency_max_mhz", FrequencyError::maxHz));

    static final List<Column<PlantRecord.Tick>> TICKS = List.of(
            text("battery", PlantRecord.Tick::battery),
            new Column<>("time_s", row -> Time.seconds(row.startMicros())),
            number("signal", PlantRecord.Tick::signal),
            number("requested_mw", PlantRecord.Tick::requestedMw),
            number("delivered_mw", PlantRecord.Tick::deliveredMw),
            number("soc", row -> row.state().soc()),
            number("volts", PlantRecord.Tick::volts),
            number("fade", row -> row.state().fade()));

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
            number("hour", SolveRow::hour),
            new Column<>("solve_s", row -> seconds(row.micros())));

    static final List<Column<SampleRow>> SAMPLE = List.of(
            text("battery", SampleRow::battery),
            number("hour", SampleRow::hour),
            new Column<>("time_s", row -> Time.seconds(row.micros())),
            number("requested_mw", SampleRow::requestedMw),
            number("metered_mw", SampleRow::meteredMw));

    static final List<Column<FrequencyRow>> FREQUENCY = List.of(
            new Column<>("time_s", row -> Time.seconds(row.micros())),
            number("error_mhz", row -> 1000 * row.errorHz()));

    private Columns() {}

    private static String seconds(OptionalLong micros) {
        return micros.isPresent() ? Time.seconds(micros.getAsLong()) : "";
    }

    private static Column<HourResult> ofSolve(String name, Function<HourResult.Solve, String> cell) {
        return new Column<>(name, row -> row.solve().map(cell).orElse(""));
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
