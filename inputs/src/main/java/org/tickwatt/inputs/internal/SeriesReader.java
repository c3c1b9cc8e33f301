package org.tickwatt.inputs.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.layouts.Reading;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** Reads a signal, price or frequency from the files that a scenario names. */
public final class SeriesReader {
    /** How many series are kept, since a sweep reads the same files for every case. */
    private static final int CACHED = 6;

    /** Smaller files are cheap to read again, and may change unnoticed. */
    private static final long MIN_CACHED_BYTES = 32 << 10;

    private static final Map<Key, Reading> CACHE = new LinkedHashMap<>();

    private record Key(List<FileVersion> files, SeriesOptions options) {}

    private SeriesReader() {}

    /**
     * A {@link Series#gapFrom gap} that the settings do not fill is refused only when its values are asked for.
     *
     * @param grid the span of each value of the result; it divides an hour
     */
    public static Series read(Settings settings, Quantity quantity, Duration grid, MarketBlock block) {
        List<Path> files = settings.paths("path");
        SeriesOptions options = SeriesOptions.read(settings, quantity, grid, block);
        Reading reading = cached(files, options);
        Series series = Series.of(reading.name(), (int) Duration.ofHours(1).dividedBy(grid), reading.values());
        if (series.size() == 0) {
            throw new InputException(series.name() + " does not cover "
                    + (series.start().isPresent() ? "one whole hour of the clock." : "one step."));
        }
        reading.notes().forEach(settings::note);
        settings.note(summary(series, reading.values(), options));
        series.gapFrom(0)
                .ifPresent(gap -> settings.note("a run must keep clear of its gaps; the first: " + gap.complaint()));
        reading.warnings().forEach(settings::warn);
        return series;
    }

    private static Reading cached(List<Path> files, SeriesOptions options) {
        Key key = new Key(files.stream().map(FileVersion::of).toList(), options);
        synchronized (CACHE) {
            Reading reading = Optional.ofNullable(CACHE.remove(key)).orElseGet(() -> Reading.of(files, options));
            if (key.files().stream().mapToLong(FileVersion::size).sum() >= MIN_CACHED_BYTES) {
                CACHE.put(key, reading);
            }
            if (CACHE.size() > CACHED) {
                CACHE.remove(CACHE.keySet().iterator().next());
            }
            return reading;
        }
    }

    private static String summary(Series series, Samples.Result values, SeriesOptions options) {
        return "span: " + span(series) + "; step: " + Durations.seconds(1000 * values.stepMillis()) + " s"
                + resampling(values.stepMillis(), options.gridMillis()) + "; range: "
                + Places.number(values.store().min()) + " to "
                + Places.number(values.store().max())
                + (options.scale() == 1 ? "" : " after scaling by " + Places.number(options.scale()))
                + (values.clipped() == 0 ? "" : "; " + values.clipped() + " values clipped to +-1");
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
        return (stepMillis < gridMillis ? ", averaged to " : ", held over steps of ")
                + Durations.seconds(1000 * gridMillis) + " s";
    }
}
