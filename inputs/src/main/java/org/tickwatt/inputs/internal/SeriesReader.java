package org.tickwatt.inputs.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** Reads a signal, price or frequency from the files that a scenario names. */
public final class SeriesReader {
    /** A sweep reads the same files for every case. Small files are cheap to read again, and may change unnoticed. */
    private static final int CACHED = 6;

    private static final long MIN_CACHED_BYTES = 32 << 10;
    private static final Map<Key, Reading> CACHE = new LinkedHashMap<>();

    private record Key(List<FileVersion> files, SeriesOptions options) {}

    private record Reading(Series series, List<String> notes, List<String> warnings) {}

    private SeriesReader() {}

    /** The {@code grid} is the span of each value of the result, and divides an hour. */
    public static Series read(Settings settings, Quantity quantity, Duration grid) {
        List<Path> files = settings.paths("path");
        SeriesOptions options = SeriesOptions.read(settings, quantity, grid);
        Key key = new Key(files.stream().map(FileVersion::of).toList(), options);
        Reading reading;
        synchronized (CACHE) {
            reading = Optional.ofNullable(CACHE.remove(key)).orElseGet(() -> read(files, options));
            if (key.files().stream().mapToLong(FileVersion::size).sum() >= MIN_CACHED_BYTES) {
                CACHE.put(key, reading);
            }
            if (CACHE.size() > CACHED) {
                CACHE.remove(CACHE.keySet().iterator().next());
            }
        }
        reading.notes().forEach(settings::note);
        reading.warnings().forEach(settings::warn);
        return reading.series();
    }

    private static Reading read(List<Path> files, SeriesOptions options) {
        List<Layout> layouts = new ArrayList<>();
        for (Part part : Part.of(files, options.file())) {
            layouts.add(Layout.of(Sheet.of(part), options));
        }
        Layout first = layouts.get(0);
        for (Layout other : layouts) {
            if (other.timing() != first.timing() || other.ending() != first.ending()) {
                throw new InputException(first.sheet().name() + " and "
                        + other.sheet().name() + " give their times in different ways, so they cannot be joined.");
            }
        }
        boolean dated = first.timing() == Layout.Timing.DATED;
        boolean dayFirst = dated && DateOrderFinder.dayFirst(layouts, options.dateOrder());
        if (dated && layouts.size() > 1) {
            Map<Layout, Long> days = new LinkedHashMap<>();
            layouts.forEach(layout -> days.put(layout, firstDay(layout, dayFirst)));
            layouts.sort(Comparator.comparing(days::get));
        }
        String name =
                layouts.get(0).sheet().name() + (layouts.size() > 1 ? " (with " + (layouts.size() - 1) + " more)" : "");

        List<String> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Store store = new Store();
        Resampler resampler = new Resampler(name, dated, first.ending(), options, store);
        ValueCheck check = new ValueCheck(options.quantity(), options.scale());
        Samples samples = new Samples(resampler, check, warnings::add);
        for (Layout layout : layouts) {
            samples.begin(layout.sheet().name());
            layout.read(dayFirst, samples);
            notes.add(layout.sheet().name() + ": " + layout.sheet().format() + "; " + layout.describe());
        }
        long clipped = check.finish();
        samples.flush(true);
        resampler.finish();
        resampler.filledGaps().ifPresent(warnings::add);

        Series series = new Series(name, resampler.start(), (int) (Stamp.HOUR_MILLIS / options.gridMillis()), store);
        if (series.size() == 0) {
            throw new InputException(
                    name + " does not cover " + (dated ? "one whole hour of the clock." : "one step."));
        }
        notes.add("span: " + span(series) + "; step: " + Durations.seconds(1000 * resampler.stepMillis()) + " s"
                + resampling(resampler.stepMillis(), options.gridMillis()) + "; range: "
                + Places.number(store.min()) + " to " + Places.number(store.max())
                + (options.scale() == 1 ? "" : " after scaling by " + Places.number(options.scale()))
                + (clipped == 0 ? "" : "; " + clipped + " values clipped to +-1"));
        return new Reading(series, List.copyOf(notes), List.copyOf(warnings));
    }

    private static long firstDay(Layout layout, boolean dayFirst) {
        List<Long> found = new ArrayList<>();
        layout.dates((day, line) -> {
            day.date(dayFirst).ifPresent(date -> found.add(date.toEpochDay()));
            return false;
        });
        return found.isEmpty() ? 0 : found.get(0);
    }

    private static String span(Series series) {
        Duration length = Duration.ofHours(1).multipliedBy(series.size()).dividedBy(series.perHour());
        Optional<Instant> start = series.start();
        return Places.number((double) series.size() / series.perHour()) + " h"
                + start.map(first -> ", " + Places.time(first) + " to " + Places.time(first.plus(length)))
                        .orElse(" from the start of the run");
    }

    private static String resampling(long stepMillis, long gridMillis) {
        if (stepMillis == gridMillis) {
            return "";
        }
        return (stepMillis < gridMillis ? ", averaged to " : ", held over steps of ") + gridMillis / 1000 + " s";
    }
}
