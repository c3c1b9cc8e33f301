package org.tickwatt.scenarios.internal.files;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.Transit;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.plant.internal.PlantRecord;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.run.HourRow;
import org.tickwatt.scenarios.internal.run.HourTimeline;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.internal.run.Sink;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.PeriodResult;
import org.tickwatt.scenarios.results.ServiceResult;

/** Writes a run's files. Each hour is on disk as soon as it is settled. */
public final class RunFolder implements Sink, AutoCloseable {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record TimingFile(
            double wallS,
            long solves,
            double meanSolveMs,
            long messages,
            long grants,
            @Nullable Double maxBehindS,
            @Nullable Double endBehindS) {}

    private static final long LOOK_EVERY_NANOS = 50_000_000;

    private final Path folder;
    private final Model model;
    private final List<CsvFile<?>> open = new ArrayList<>();
    private final CsvFile<HourRow> hours;
    private final Optional<CsvFile<PeriodResult>> periods;
    private final CsvFile<ServiceResult> services;
    private final CsvFile<Columns.MarketRow> market;
    private final Optional<CsvFile<Columns.OfferRow>> offers;
    private final CsvFile<Columns.MessageRow> sampleMessages;
    private final Optional<CsvFile<PlantRecord.Tick>> ticks;
    private final Optional<CsvFile<Columns.MessageRow>> messages;
    private final Optional<CsvFile<Columns.SolveRow>> solves;
    private final Optional<CsvFile<FrequencyTable.Row>> frequency;
    private final Map<String, MarketRecord.Response> samples = new TreeMap<>();
    private final Map<String, HourTimeline> timelines = new TreeMap<>();
    /** Solves under way, as their rows would be if they never ended. */
    private final Set<Columns.SolveRow> unfinished = new LinkedHashSet<>();

    private Optional<MarketRecord.Frequency> worstHour = Optional.empty();
    private double worstHz;
    private long lookedNanos = System.nanoTime();
    private Optional<MarketRecord.Excursion> excursion = Optional.empty();

    public RunFolder(RunClaim claim, Model model) {
        this.folder = claim.folder();
        this.model = model;
        hours = table(Folders.HOURS, Columns.HOURS);
        periods = tableIf(model.iso().grid().slotMicros() < Time.HOUR, Folders.PERIODS, Columns.PERIODS);
        services = table(Folders.SERVICES, Columns.SERVICES);
        market = table(Folders.MARKET, Columns.MARKET);
        offers = tableIf(model.hasAuction(), Folders.OFFERS, Columns.OFFERS);
        sampleMessages = table(Folders.SAMPLE_MESSAGES, Columns.MESSAGES);
        ticks = tableIf(model.output().ticks(), Folders.TICKS, Columns.TICKS);
        messages = tableIf(model.output().messages(), Folders.MESSAGES, Columns.MESSAGES);
        solves = tableIf(model.measuresSolves(), Folders.SOLVES, Columns.SOLVES);
        frequency = tableIf(model.writesFrequency(), Folders.FREQUENCY, FrequencyTable.columns(model));
    }

    private <T> CsvFile<T> table(String name, List<CsvFile.Column<T>> columns) {
        CsvFile<T> table = new CsvFile<>(folder.resolve(name), columns);
        open.add(table);
        return table;
    }

    private <T> Optional<CsvFile<T>> tableIf(boolean wanted, String name, List<CsvFile.Column<T>> columns) {
        return wanted ? Optional.of(table(name, columns)) : Optional.empty();
    }

    @Override
    public void hour(HourRow hour) {
        hours.add(hour);
        periods.ifPresent(table -> hour.periods().forEach(table::add));
    }

    @Override
    public void service(ServiceResult block) {
        services.add(block);
    }

    @Override
    public void clearing(MarketRecord.Cleared cleared, Optional<FrequencyError> error) {
        Clearing clearing = cleared.hour();
        market.add(new Columns.MarketRow(
                model.iso().start().plus(Duration.ofHours(clearing.hour())), clearing, cleared.prices(), error));
        open.forEach(CsvFile::flush);
        // A long run whose results are gone should not go on to its end. A fast one need not look at every hour.
        if (System.nanoTime() - lookedNanos > LOOK_EVERY_NANOS) {
            FolderLock.requireNotLost(folder);
            lookedNanos = System.nanoTime();
        }
    }

    @Override
    public void bid(MarketRecord.Bid bid) {
        offers.ifPresent(table -> table.add(
                new Columns.OfferRow(model.iso().start().plusSeconds(bid.block().startMicros() / Time.SECOND), bid)));
    }

    @Override
    public void tick(PlantRecord.Tick tick) {
        ticks.ifPresent(table -> table.add(tick));
    }

    @Override
    public void frequency(MarketRecord.Frequency hour) {
        frequency.ifPresent(
                table -> FrequencyTable.rows(hour, hour.sampleMicros()).forEach(table::add));
        double largestHz = FrequencyTable.largestHz(hour, model.iso().grid().stepMicros());
        if (worstHour.isEmpty() || largestHz > worstHz) {
            worstHour = Optional.of(hour);
            worstHz = largestHz;
        }
    }

    @Override
    public void excursion(MarketRecord.Excursion worstSoFar) {
        excursion = Optional.of(worstSoFar);
    }

    @Override
    public void worstHour(HourTimeline worstSoFar) {
        timelines.put(worstSoFar.battery(), worstSoFar);
    }

    @Override
    public void message(String battery, Transit transit, boolean showcased) {
        Columns.MessageRow row = new Columns.MessageRow(battery, transit);
        messages.ifPresent(table -> table.add(row));
        if (showcased) {
            sampleMessages.add(row);
        }
    }

    @Override
    public void solve(SolveRecord solve) {
        Columns.SolveRow endless = new Columns.SolveRow(solve.battery(), solve.roundMicros(), OptionalLong.empty());
        if (solve instanceof SolveRecord.Started && solves.isPresent()) {
            unfinished.add(endless);
        } else if (solve instanceof SolveRecord.Ended ended && unfinished.remove(endless)) {
            solves.orElseThrow()
                    .add(new Columns.SolveRow(
                            solve.battery(), solve.roundMicros(), OptionalLong.of(ended.solveMicros())));
        }
    }

    @Override
    public void sample(MarketRecord.Response sample) {
        samples.put(sample.resource(), sample);
    }

    /** Writes what is known only at the end, also after a failure. */
    public Summary finish(Outcome outcome) {
        solves.ifPresent(table -> unfinished.forEach(table::add));
        outcome.years().forEach(table(Folders.YEARS, Columns.YEARS)::add);
        outcome.links().forEach(table(Folders.LINKS, Columns.LINKS)::add);
        CsvFile<Columns.SampleRow> rows = table(Folders.SAMPLE_HOUR, Columns.SAMPLE);
        for (MarketRecord.Response sample : samples.values()) {
            for (int k = 0; k < sample.requestMw().size(); k++) {
                long micros = sample.hour() * Time.HOUR + k * model.iso().grid().stepMicros();
                rows.add(new Columns.SampleRow(
                        sample.resource(),
                        sample.hour(),
                        micros,
                        sample.requestMw().get(k),
                        sample.responseMw().get(k)));
            }
        }
        worstHour.ifPresent(hour -> FrequencyTable.rows(hour, model.iso().grid().stepMicros())
                .forEach(table(Folders.SAMPLE_FREQUENCY, FrequencyTable.columns(model))::add));
        excursion.ifPresent(worst -> worst.steps().forEach(table(Folders.SAMPLE_EXCURSION, Columns.EXCURSION)::add));
        tableIf(!timelines.isEmpty(), Folders.SAMPLE_WORST_HOUR, Columns.WORST_HOUR)
                .ifPresent(table -> timelines
                        .values()
                        .forEach(hour -> hour.steps().forEach(step -> table.add(new Columns.StepRow(hour, step)))));
        open.forEach(CsvFile::flush);
        Summary summary = Summary.of(model, outcome);
        Json.write(folder.resolve(Folders.SUMMARY), summary);
        Outcome.Timing timing = outcome.timing();
        Json.write(
                folder.resolve(Folders.TIMING),
                new TimingFile(
                        timing.wallSeconds(),
                        timing.solves(),
                        timing.meanSolveMillis(),
                        timing.messages(),
                        timing.grants(),
                        timing.lag().map(Outcome.Lag::maxSeconds).orElse(null),
                        timing.lag().map(Outcome.Lag::endSeconds).orElse(null)));
        return summary;
    }

    @Override
    public void close() {
        open.forEach(CsvFile::close);
    }
}
