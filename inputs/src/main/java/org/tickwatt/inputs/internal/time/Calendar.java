package org.tickwatt.inputs.internal.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.notation.Stamp;

/** Turns the local times of one zone into UTC. All are in milliseconds from 1970. */
final class Calendar {
    private static final long HOUR = Stamp.HOUR_MILLIS;

    /** A clock change, and the local times that it skips or repeats: from {@code low} to before {@code high}. */
    record Change(long instant, long offsetBefore, long offsetAfter) {
        static Change of(ZoneOffsetTransition change) {
            return new Change(
                    change.getInstant().toEpochMilli(),
                    millis(change.getOffsetBefore()),
                    millis(change.getOffsetAfter()));
        }

        long low() {
            return instant + Math.min(offsetBefore, offsetAfter);
        }

        long high() {
            return instant + Math.max(offsetBefore, offsetAfter);
        }

        boolean skips() {
            return offsetAfter > offsetBefore;
        }

        private boolean isNear(long local) {
            return local >= low() - HOUR && local <= high() + HOUR;
        }
    }

    private final ZoneRules rules;
    /** The local times between two changes, for which the offset is known without asking again. */
    private long plainFrom;

    private long plainUntil;
    private long offsetMillis;
    private @Nullable Change near;

    Calendar(ZoneId zone) {
        rules = zone.getRules();
    }

    static long millis(ZoneOffset offset) {
        return 1000L * offset.getTotalSeconds();
    }

    /** The change within an hour of this time, if any. */
    @Nullable
    Change near(long local) {
        if (local >= plainFrom && local < plainUntil) {
            return null;
        }
        if (near != null && near.isNear(local)) {
            return near;
        }
        long offset =
                millis(rules.getOffset(LocalDateTime.ofEpochSecond(Math.floorDiv(local, 1000), 0, ZoneOffset.UTC)));
        Instant instant = Instant.ofEpochMilli(local - offset);
        ZoneOffsetTransition before = rules.previousTransition(instant.plusSeconds(1));
        ZoneOffsetTransition after = rules.nextTransition(instant);
        Change last = before == null ? null : Change.of(before);
        Change next = after == null ? null : Change.of(after);
        near = last != null && last.isNear(local) ? last : next != null && next.isNear(local) ? next : null;
        if (near == null) {
            offsetMillis = offset;
            plainFrom = last == null ? Long.MIN_VALUE : last.high() + HOUR + 1;
            plainUntil = next == null ? Long.MAX_VALUE : next.low() - HOUR;
        }
        return near;
    }

    /** Whether the clock may skip or repeat this time, as a beginning or as an end. */
    boolean isInDoubt(long local) {
        Change change = near(local);
        return change != null && local >= change.low() && local <= change.high();
    }

    /** A skipped time gives the moment of the change, and a repeated one its first pass. */
    long utc(long local) {
        Change change = near(local);
        if (change == null) {
            return local - offsetMillis;
        }
        if (local >= change.high()) {
            return local - change.offsetAfter();
        }
        return change.skips()
                ? Math.min(change.instant(), local - change.offsetBefore())
                : local - change.offsetBefore();
    }

    long utc(Moment moment) {
        ZoneOffset offset = moment.offset();
        return offset == null ? utc(moment.local()) : moment.local() - millis(offset);
    }

    /** For the end of an interval that began at {@code startUtc}: the first time after it that the clock reads so. */
    long utcOfEnd(long local, long startUtc) {
        Change change = near(local);
        if (change == null || change.skips() || local < change.low() || local > change.high()) {
            return utc(local);
        }
        long first = local - change.offsetBefore();
        boolean spansChange = local == change.high() && startUtc < change.low() - change.offsetBefore();
        return first > startUtc && !spansChange ? first : local - change.offsetAfter();
    }

    long local(long utc) {
        return utc + millis(rules.getOffset(Instant.ofEpochMilli(utc)));
    }

    /** The change on the day that begins at this local midnight, if any. */
    Optional<Change> on(long midnight) {
        if (dayMillis(midnight) == Stamp.DAY_MILLIS) {
            return Optional.empty();
        }
        return Optional.ofNullable(rules.nextTransition(Instant.ofEpochMilli(utc(midnight) - 1)))
                .map(Change::of);
    }

    long dayMillis(long midnight) {
        return utc(midnight + Stamp.DAY_MILLIS) - utc(midnight);
    }
}
