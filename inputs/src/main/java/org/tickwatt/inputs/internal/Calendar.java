package org.tickwatt.inputs.internal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Optional;
import org.tickwatt.settings.InputException;

/** Turns the local dates and times of one table into UTC, in the order of its rows. */
final class Calendar {
    static final ZoneId EASTERN = ZoneId.of("America/New_York");
    /** For a local time that the spring change skips. */
    static final long SKIPPED = Long.MIN_VALUE;

    private final ZoneRules rules;
    private final boolean dayFirst;
    /** The local times between two clock changes, for which the offset is known without asking again. */
    private long plainFrom;

    private long plainUntil;
    private long offsetMillis;
    private long previous = Long.MIN_VALUE;
    private boolean newestFirst;
    private boolean repeated;
    private boolean secondPass;

    Calendar(ZoneId zone, boolean dayFirst) {
        rules = zone.getRules();
        this.dayFirst = dayFirst;
    }

    static ZoneId requireZone(Optional<ZoneId> zone, Sheet sheet) {
        return zone.orElseThrow(() -> new InputException(sheet.name()
                + " does not say in which time zone its times are; set zone = UTC, or a name such as"
                + " zone = \"America/New_York\"."));
    }

    /** Local midnight, in milliseconds from 1970. */
    long midnight(Stamp.Day day, Sheet sheet, Rows.Row row) {
        LocalDate date = day.date(dayFirst)
                .filter(found -> found.getYear() >= 1900 && found.getYear() < 2200)
                .orElseThrow(() -> sheet.error(
                        row,
                        "there is no such date from 1900 to 2199"
                                + (day.known() ? "." : ", with the " + (dayFirst ? "day" : "month") + " first.")));
        return date.toEpochDay() * Stamp.DAY_MILLIS;
    }

    /** The hour that autumn repeats is told apart by the clock's jump back. */
    long utc(long local) {
        long before = previous;
        previous = local;
        if (local < plainFrom || local >= plainUntil) {
            LocalDateTime time = LocalDateTime.ofEpochSecond(Math.floorDiv(local, 1000), 0, ZoneOffset.UTC);
            ZoneOffsetTransition change = rules.getTransition(time);
            if (change != null && change.isGap()) {
                return SKIPPED;
            }
            if (change != null) {
                secondPass |= repeated && (newestFirst ? local >= before : local <= before);
                newestFirst = repeated ? newestFirst : local < before;
                repeated = true;
                return local - millis(secondPass == newestFirst ? change.getOffsetBefore() : change.getOffsetAfter());
            }
            remember(time);
        }
        repeated = false;
        secondPass = false;
        return local - offsetMillis;
    }

    /** As {@link #utc}, for the end of an interval, which may be written as the moment at which spring jumps. */
    long utcOfEnd(long local) {
        long utc = utc(local);
        return utc != SKIPPED || utc(local - 1) == SKIPPED ? utc : utc(local - 1) + 1;
    }

    private void remember(LocalDateTime time) {
        ZoneOffset offset = rules.getOffset(time);
        Instant instant = time.toInstant(offset);
        ZoneOffsetTransition last = rules.previousTransition(instant.plusSeconds(1));
        ZoneOffsetTransition next = rules.nextTransition(instant);
        offsetMillis = millis(offset);
        plainFrom = last == null
                ? Long.MIN_VALUE
                : last.getInstant().toEpochMilli() + Math.max(offsetMillis, millis(last.getOffsetBefore()));
        plainUntil = next == null
                ? Long.MAX_VALUE
                : next.getInstant().toEpochMilli() + Math.min(offsetMillis, millis(next.getOffsetAfter()));
    }

    static long millis(ZoneOffset offset) {
        return 1000L * offset.getTotalSeconds();
    }
}
