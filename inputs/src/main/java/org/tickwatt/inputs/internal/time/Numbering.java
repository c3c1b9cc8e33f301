package org.tickwatt.inputs.internal.time;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.options.OperatorHabits;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.settings.InputException;

/**
 * Reads a date with the number of an hour or another period. All rows together show how long a period is, whether they
 * count from 0 or 1, and whether a day of 23 or 25 hours is numbered by the clock or counted on from midnight.
 */
final class Numbering implements Claims {
    private static final long HOUR = Stamp.HOUR_MILLIS;
    private static final long DAY = Stamp.DAY_MILLIS;
    private static final List<Long> LENGTHS = List.of(HOUR, HOUR / 2, HOUR / 4, HOUR / 6, HOUR / 12, HOUR / 60);

    private enum Style {
        CLOCK,
        COUNTED,
        /** By the clock, with hour 25 for the repeated one. */
        LAST_REPEATS
    }

    private record Plan(long lengthMillis, Style style) {}

    private final Context context;
    private final TimeSource source;
    private final TimeColumn column;
    private final Calendar calendar;
    /** By local midnight. */
    private final NavigableMap<Long, DayNumbers> days = new TreeMap<>();

    private final Map<Long, Plan> plans = new HashMap<>();
    private final boolean fromZero;
    private int first = 1;

    Numbering(Context context) {
        this.context = context;
        source = context.sources().chosen();
        column = source.main();
        calendar = new Calendar(context.zone());
        context.tables().forEach(table -> table.forEach(row -> note(row, row.cell(context.valueColumn()))));
        fromZero = days.values().stream().anyMatch(day -> day.lowest() == 0);
        Map<Long, Long> lengths = lengths();
        first = fromZero ? 0 : 1;
        if (lengths.containsValue(HOUR)) {
            first = firstHour();
        }
        lengths.forEach((midnight, length) -> plans.put(midnight, new Plan(length, style(midnight, length))));
    }

    private void note(Row row, String value) {
        source.moment(row, context.order())
                .ifPresent(midnight -> column.slot(row).ifPresent(slot -> {
                    // A column for hour 25 may hold zero on other days.
                    boolean filler = slot.number() == 25
                            && value.matches("0([.,]0*)?")
                            && calendar.dayMillis(midnight.local()) <= DAY;
                    days.computeIfAbsent(midnight.local(), key -> new DayNumbers())
                            .add(slot.number(), !Numbers.isMissing(value) && !filler);
                }));
    }

    /** The length of period at which this day's numbers fill the day exactly; zero if there is none. */
    private long fit(long midnight) {
        DayNumbers day = Objects.requireNonNull(days.get(midnight));
        for (int last : new int[] {day.highestValued(), day.highest()}) {
            long count = last + (fromZero ? 1L : 0L);
            for (long length : LENGTHS) {
                if (count * length == DAY || count * length == calendar.dayMillis(midnight)) {
                    return length;
                }
            }
        }
        return day.highest() + (fromZero ? 1 : 0) == 6
                        && day.count(3) > 0
                        && midnight != days.lastKey()
                        && !column.namesHours()
                ? 4 * HOUR
                : 0;
    }

    /** The last day may be cut short, and so proves nothing against a header or the days before it. */
    private Map<Long, Long> lengths() {
        long named = namedLength();
        Map<Long, Long> lengths = new TreeMap<>();
        long length = days.headMap(days.isEmpty() ? 0 : days.lastKey()).keySet().stream()
                .map(this::fit)
                .filter(fit -> fit > 0)
                .findFirst()
                .orElse(named);
        for (long midnight : days.keySet()) {
            long fit = fit(midnight);
            Long next = days.higherKey(midnight);
            boolean tooLong = Objects.requireNonNull(days.get(midnight)).highestValued() * length > DAY + HOUR;
            if (fit > 0 && (length == 0 || tooLong || (next != null && fit(next) == fit))) {
                length = fit;
            }
            boolean given = context.options().step().isPresent()
                    && source.part().isEmpty()
                    && (tooLong || !column.namesHours());
            lengths.put(
                    midnight,
                    given ? context.options().stepMillis() : source.part().isPresent() ? HOUR : length);
        }
        if (lengths.containsValue(0L)) {
            throw new InputException(
                    context.sheet().name() + ": " + label() + " numbers the periods of a day, but no day"
                            + " is whole; set step to the length of one, as in step = 30m or step = 15m.");
        }
        return lengths;
    }

    private long namedLength() {
        Heading heading = column.heading();
        if (heading.says(Term.QUARTER) || heading.says(Term.HALF_HOUR)) {
            return heading.says(Term.QUARTER) ? HOUR / 4 : HOUR / 2;
        }
        return column.namesHours() ? HOUR : context.operator().periodMillis();
    }

    private int firstHour() {
        boolean fromOne = !fromZero
                && days.entrySet().stream()
                        .anyMatch(day -> day.getValue().highest() >= 24
                                || (day.getValue().lowest() == 1
                                        && !day.getKey().equals(days.firstKey()))
                                || (day.getValue().lowest() == 1
                                        && day.getValue().count(3) > 0
                                        && day.getValue().count(2) > 0
                                        && day.getValue().highest() * HOUR == calendar.dayMillis(day.getKey())));
        Optional<Side> given = Side.given(context.options());
        Optional<Side> said = given.or(column::side);
        Optional<Side> shown =
                fromZero ? Optional.of(Side.BEGINNING) : fromOne ? Optional.of(Side.END) : Optional.empty();
        if (said.isPresent() && shown.isPresent() && !said.equals(shown) && (given.isEmpty() || fromZero)) {
            throw new InputException(context.sheet().name() + ": " + label() + " counts from " + (fromZero ? 0 : 1)
                    + ", but " + (given.isPresent() ? "stamps" : "its header")
                    + " says that hours are numbered by their "
                    + (fromZero ? "ends" : "beginnings") + ". If hour " + (fromZero ? 0 : 1)
                    + " begins at midnight, set stamps = " + (fromZero ? "beginning." : "ending."));
        }
        if (said.or(() -> shown).isPresent()) {
            return said.or(() -> shown).orElseThrow() == Side.END ? 1 : 0;
        }
        if (context.operator().hoursFromOne() || column.heading().says(Term.PERIOD)) {
            return 1;
        }
        throw new InputException(context.sheet().name() + ": " + label() + " has neither an hour 0 nor an hour 24;"
                + " set stamps = ending if hour 1 begins at midnight, or stamps = beginning if hour 0 does.");
    }

    private Style style(long midnight, long length) {
        Calendar.Change change = calendar.on(midnight).orElse(null);
        if (change == null || length > HOUR) {
            return Style.CLOCK;
        }
        DayNumbers day = Objects.requireNonNull(days.get(midnight));
        OperatorHabits.LongDay known = context.operator().longDay();
        int perHour = (int) (HOUR / length);
        int last = first + 24 * perHour - 1;
        int changed = first + (int) ((change.low() - midnight) / length);
        if (day.highestValued() > last && !change.skips()) {
            boolean repeats =
                    length == HOUR && (known == OperatorHabits.LongDay.LAST_REPEATS || day.extraFollows(changed));
            return repeats ? Style.LAST_REPEATS : Style.COUNTED;
        }
        if (known != OperatorHabits.LongDay.UNKNOWN) {
            return known == OperatorHabits.LongDay.COUNTED ? Style.COUNTED : Style.CLOCK;
        }
        if (day.highestValued() >= last) {
            return Style.CLOCK;
        }
        if (day.lowest() > changed + perHour) {
            // The rows begin after the change: a day that is followed by another has reached its end.
            return length < HOUR || (change.skips() && midnight != days.lastKey()) ? Style.COUNTED : Style.CLOCK;
        }
        boolean unbroken = change.skips()
                ? day.count(changed) > 0 && (day.count(changed - 1) > 0 || day.lowest() == changed)
                : day.count(changed + perHour) >= Math.max(day.count(changed), day.count(changed - 1));
        return unbroken ? Style.COUNTED : Style.CLOCK;
    }

    @Override
    public boolean ending() {
        return false;
    }

    @Override
    public Optional<Claim> claim(Row row, Stamp stamp, long midnight) {
        Slot slot = column.slot(row).orElse(null);
        Plan plan = plans.get(midnight);
        if (slot == null || plan == null || slot.last() != Slot.NONE) {
            return Optional.empty();
        }
        Claim claim = period(midnight, plan, slot, stamp.offset());
        return Optional.of(slot.quarter() == Slot.NONE ? claim : claim.part(slot.quarter() - 1L, HOUR / 4));
    }

    private Claim period(long midnight, Plan plan, Slot slot, @Nullable ZoneOffset offset) {
        long length = plan.lengthMillis();
        long into = (slot.number() - first) * length;
        if (into < 0 || into >= (plan.style() == Style.CLOCK ? DAY : calendar.dayMillis(midnight))) {
            return Claim.NOWHERE;
        }
        if (plan.style() == Style.COUNTED) {
            return new Claim(new Moment(calendar.utc(midnight), ZoneOffset.UTC), false, "", into, length, null);
        }
        if (into >= DAY) {
            long change = calendar.on(midnight).orElseThrow().instant();
            return new Claim(new Moment(change, ZoneOffset.UTC), false, "", 0, length, null);
        }
        long start = midnight + context.operator().dayBeginsMillis() + into;
        if (length > HOUR) {
            return new Claim(new Moment(start, offset), false, slot.mark(), 0, 0, new Moment(start + length, offset));
        }
        // Hours from 1 are named after their ends, and operators differ on what to call the end at a clock change.
        return length == HOUR && first == 1
                ? new Claim(new Moment(start + HOUR, offset), true, slot.mark(), -HOUR, HOUR, null)
                : new Claim(new Moment(start, offset), false, slot.mark(), 0, length, null);
    }

    @Override
    public String nowhere(Row row) {
        boolean given = context.options().step().isPresent();
        return "this day has no " + Places.quote(row.cell(column.index())) + " in " + label() + "; "
                + (first == 0 && !fromZero
                        ? "set stamps = ending if hour 1 begins at midnight."
                        : given
                                ? "check zone and step."
                                : "check zone; if the periods are shorter, set step to their length.");
    }

    private String label() {
        return Places.quote(context.sheet().label(column.index()));
    }

    @Override
    public String describe() {
        return ", counting periods of "
                + plans.values().stream()
                        .map(Plan::lengthMillis)
                        .distinct()
                        .sorted()
                        .map(length -> Durations.format(Duration.ofMillis(length)))
                        .collect(Collectors.joining(" and "))
                + " from " + first;
    }
}
