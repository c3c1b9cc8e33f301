package org.tickwatt.inputs.internal.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.grid.Flaw;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Zones;
import org.tickwatt.inputs.internal.tables.Limits;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;

/**
 * Places the rows of one table in UTC. Those within an hour of a clock change are held back and placed together, since
 * only their marks, their order and their values can tell what the file did there.
 */
public final class Placer {
    /** In a table that is in order, no more rows of a change are expected after so many others. */
    private static final int ROWS_PAST_A_CHANGE = 200_000;

    private final String table;
    private final ZoneId zone;
    private final boolean dropsSkipped;
    private final Samples samples;
    private final Calendar calendar;
    private final Map<Calendar.Change, List<Entry>> held = new LinkedHashMap<>();

    private int heldRows;
    private long rowsSinceHeld;
    private long previous = Long.MIN_VALUE;
    private long rises;
    private long falls;

    /** @param dropsSkipped whether the zone is beyond doubt, so that any value for a skipped time is a filler */
    public Placer(String table, ZoneId zone, boolean dropsSkipped, Samples samples) {
        this.table = table;
        this.zone = zone;
        this.dropsSkipped = dropsSkipped;
        this.samples = samples;
        calendar = new Calendar(zone);
    }

    public static InputException noZone(Sheet sheet) {
        return new InputException(sheet.name() + " does not say in which time zone its times are; set zone = UTC, or a"
                + " name such as zone = \"America/New_York\".");
    }

    /** For a row that gives a local time and no more. */
    public void add(long local, boolean closes, double value, @Nullable Flaw flaw, long line) {
        if (calendar.near(local) == null) {
            count(local);
            samples.add(calendar.utc(local), 0, value, flaw, line);
        } else {
            add(new Entry(new Claim(new Moment(local, null), closes, "", 0, 0, null), value, flaw, line));
        }
    }

    void add(Entry entry) {
        ZoneOffset offset = entry.claim().moment().offset();
        Calendar.Change change = offset == null ? calendar.near(entry.local()) : null;
        if (change == null) {
            count(entry.claim().position());
            place(entry, calendar.utc(entry.claim().moment()));
        } else if (++heldRows > Limits.ROWS_AT_CLOCK_CHANGES) {
            throw error(
                    entry,
                    "the rows around clock changes pass the limit of " + Limits.ROWS_AT_CLOCK_CHANGES
                            + "; choose one series with where, or give the times in UTC.");
        } else {
            held.computeIfAbsent(change, key -> new ArrayList<>()).add(entry);
            rowsSinceHeld = 0;
        }
    }

    private void count(long position) {
        // A table sorted by the time of day steps by whole days.
        if (previous != Long.MIN_VALUE && (position - previous) % Stamp.DAY_MILLIS != 0) {
            rises += position > previous ? 1 : 0;
            falls += position < previous ? 1 : 0;
        }
        previous = position;
        if (++rowsSinceHeld == ROWS_PAST_A_CHANGE && inOrder()) {
            finish();
        }
    }

    /** Whether the rows mostly run one way, if only within each day or series. */
    boolean inOrder() {
        long turns = Math.min(rises, falls);
        return turns < 2 || 5 * turns < rises + falls;
    }

    /** Places the rows that were held back. */
    public void finish() {
        samples.addLate(() -> held.forEach((change, entries) -> {
            if (change.skips()) {
                new SkippedHour(this, change, entries).place(dropsSkipped);
            } else {
                new RepeatedHour(this, change, entries).place();
            }
        }));
        held.clear();
        heldRows = 0;
    }

    /** For a row whose moment the clock shows once, or whose first pass is meant. */
    void place(Entry entry) {
        place(entry, calendar.utc(entry.local()));
    }

    /** An end that is not after its start is left to the next row to give, as some files have it wrong at a change. */
    void place(Entry entry, long momentUtc) {
        Claim claim = entry.claim();
        long start = momentUtc + claim.shiftMillis();
        long length = claim.lengthMillis();
        Moment until = claim.until();
        if (until != null) {
            ZoneOffset offset = until.offset();
            long end = offset == null ? calendar.utcOfEnd(until.local(), start) : calendar.utc(until);
            length = Math.max(0, end - start);
        }
        samples.add(start, length, entry.value(), entry.flaw(), entry.line());
    }

    InputException error(Entry entry, String complaint) {
        return new InputException(table + ":" + entry.line() + ": " + complaint);
    }

    void warn(Entry entry, String line) {
        samples.warn(table + ":" + entry.line() + ": " + line);
    }

    void cureGapAt(long millis, String advice) {
        samples.doubts().expectRepeatAt(millis, advice);
    }

    /** The advice for a file that may keep standard time all year. */
    String ifFixed(Calendar.Change change) {
        ZoneOffset standard =
                ZoneOffset.ofTotalSeconds((int) (Math.min(change.offsetBefore(), change.offsetAfter()) / 1000));
        return "if the file keeps standard time all year, unlike " + zone + ", set zone = \"" + Zones.name(standard)
                + "\"";
    }
}
