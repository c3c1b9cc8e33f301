package org.tickwatt.inputs.internal.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.grid.Flaw;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Zones;
import org.tickwatt.inputs.internal.options.OperatorHabits;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;

/** The times of a table with dates: a source, a zone, and one way of turning each row into a {@link Claim}. */
final class Dated implements Times {
    private final List<Selection> tables;
    private final TimeSources sources;
    private final TimeSource chosen;
    private final SeriesOptions options;
    private final OperatorHabits operator;
    private final Optional<ZoneId> zone;
    private final Calendar calendar;
    private final Optional<Parts> parts;

    private DateOrder order = DateOrder.USUAL;
    private @Nullable Claims claims;

    Dated(List<Selection> tables, TimeSources sources, SeriesOptions options) {
        this.tables = tables;
        this.sources = sources;
        this.options = options;
        chosen = sources.chosen();
        operator = options.operatorOf(sheet());
        zone = chosen.saysUtc()
                ? Optional.of(ZoneOffset.UTC)
                : operator.zone()
                        .filter(known -> operator.zoneIsFixed())
                        .or(options::zone)
                        .or(chosen::clock)
                        .or(operator::zone);
        if (zone.isEmpty() && !hasOffsets()) {
            throw Placer.noZone(sheet());
        }
        calendar = new Calendar(zone.orElse(ZoneOffset.UTC));
        parts = chosen.part().map(column -> Parts.of(column, sources.sample(), sheet(), options));
    }

    private Sheet sheet() {
        return tables.get(0).sheet();
    }

    private boolean hasOffsets() {
        return sources.sample().stream()
                .allMatch(row -> chosen.stamp(row).map(Stamp::offset).isPresent());
    }

    @Override
    public Timing timing() {
        return Timing.DATED;
    }

    @Override
    public List<Integer> columns() {
        return chosen.columns();
    }

    @Override
    public boolean uses(int column) {
        return sources.use(column);
    }

    @Override
    public Optional<Day> day(Row row) {
        return chosen.stamp(row).map(Stamp::day);
    }

    @Override
    public boolean dividesDays() {
        return chosen.hasTimeOfDay();
    }

    @Override
    public void settle(DateOrder found, int valueColumn, Consumer<String> warnings) {
        order = found;
        Context context =
                new Context(tables, sources, options, operator, zone.orElse(ZoneOffset.UTC), order, valueColumn);
        claims = chosen.isNumbered() ? new Numbering(context) : new Stamping(context, warnings);
        if (chosen.saysUtc() || hasOffsets()) {
            return;
        }
        if (operator.zoneIsFixed() && options.zone().filter(this::differs).isPresent()) {
            warnings.accept(sheet().name() + ": zone is not used, as " + operator.name() + " writes its times in "
                    + Zones.name(context.zone()) + " all year; if they have been converted, set operator = none");
        }
        Zones.fixed(chosen.main().heading())
                .filter(this::differs)
                .ifPresent(stated -> warnings.accept(sheet().name()
                        + ": the header of " + chosen.describe(sheet()) + " names another clock than that of "
                        + Zones.name(context.zone())
                        + " on these dates; if the header is right, set zone = \"" + Zones.name(stated) + "\""));
    }

    /** Whether another zone would move any row of the sample. */
    private boolean differs(ZoneId other) {
        Calendar theirs = new Calendar(other);
        return sources.sample().stream()
                .flatMap(row -> chosen.moment(row, order).stream())
                .anyMatch(moment -> theirs.utc(moment) != calendar.utc(moment));
    }

    @Override
    public boolean ending() {
        return Objects.requireNonNull(claims).ending();
    }

    private Optional<Claim> claim(Row row, Sheet sheet) {
        Stamp stamp = chosen.stamp(row).orElse(null);
        if (stamp == null) {
            return Optional.empty();
        }
        if (zone.isEmpty() && stamp.offset() == null) {
            throw Placer.noZone(sheet);
        }
        long midnight = DateOrderFinder.midnight(Objects.requireNonNull(stamp.day()), order, sheet, row);
        Optional<Claim> claim = Objects.requireNonNull(claims).claim(row, stamp, midnight);
        return parts.isEmpty() || claim.isEmpty() || claim.get().isNowhere()
                ? claim
                : parts.get().narrow(claim.get(), row);
    }

    @Override
    public Optional<String> key(Row row) {
        return claim(row, sheet())
                .filter(claim -> !claim.isNowhere())
                .filter(claim -> claim.moment().offset() != null || !calendar.isInDoubt(claim.local()))
                .map(claim -> claim.position() + " " + claim.moment().offset());
    }

    @Override
    public Sink sink(Sheet sheet, Samples samples) {
        boolean drops = options.skippedHour() == SeriesOptions.SkippedHour.DROP
                || chosen.clock().isPresent();
        if (!chosen.saysUtc() && !operator.zoneIsFixed() && !hasOffsets()) {
            samples.doubts().timesAreLocal();
        }
        Placer placer = new Placer(sheet.name(), zone.orElse(ZoneOffset.UTC), drops, samples);
        return new Sink() {
            @Override
            public boolean add(Row row, double value, @Nullable Flaw flaw) {
                Claim claim = claim(row, sheet).orElse(null);
                if (claim == null) {
                    return false;
                }
                if (!claim.isNowhere()) {
                    placer.add(new Entry(marked(claim, row), value, flaw, row.line()));
                } else if (!Double.isNaN(value) && value != 0) {
                    throw sheet.error(row, Objects.requireNonNull(claims).nowhere(row));
                }
                return true;
            }

            @Override
            public void finish() {
                placer.finish();
            }
        };
    }

    private Claim marked(Claim claim, Row row) {
        if (sources.flags().isEmpty() || calendar.near(claim.local()) == null) {
            return claim;
        }
        return claim.marked(sources.flags().stream()
                .map(flag -> row.cell(flag.index()).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining()));
    }

    @Override
    public String describe() {
        return "times from " + chosen.describe(sheet())
                + (hasOffsets() && !chosen.saysUtc()
                        ? " with their offsets"
                        : " in " + Zones.name(zone.orElse(ZoneOffset.UTC)))
                + Objects.requireNonNull(claims).describe()
                + (operator.equals(OperatorHabits.UNKNOWN) ? "" : "; a file of " + operator.name());
    }
}
