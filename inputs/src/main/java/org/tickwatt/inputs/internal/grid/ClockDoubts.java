package org.tickwatt.inputs.internal.grid;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Stamp;

/**
 * A wrong zone shows only as one hour too few or too many at a clock change, and moves half of the year. So the zone is
 * questioned before filling is advised, and a warning stands even if the hour is filled or lies outside the run.
 */
public final class ClockDoubts {
    private static final Set<Month> MONTHS =
            EnumSet.of(Month.MARCH, Month.APRIL, Month.SEPTEMBER, Month.OCTOBER, Month.NOVEMBER);
    private static final String OTHER_ZONE =
            "if the file's clock changes on that day, set zone to its own, such as zone = \"Europe/London\"";

    private final Map<Long, String> repeats = new HashMap<>();
    private boolean local;
    private Optional<String> warning = Optional.empty();

    ClockDoubts() {}

    /** Says that the times rest on the setting of the zone. */
    public void timesAreLocal() {
        local = true;
    }

    /** Gives the advice for a file that lacks the repeated hour that begins at this time. */
    public void expectRepeatAt(long millis, String advice) {
        repeats.put(millis, advice);
    }

    String cureOfGap(long millis, long lengthMillis) {
        String advice = repeats.get(millis);
        if (advice != null) {
            return doubt(millis, "that is the hour that the clocks repeat: " + advice);
        }
        return lengthMillis == Stamp.HOUR_MILLIS ? cureOfConflict(millis) : Flaw.FILL;
    }

    /** Clocks change on a Sunday, which somewhere begins or ends within some hours of that in UTC. */
    String cureOfConflict(long millis) {
        LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(millis + Stamp.DAY_MILLIS / 2, Stamp.DAY_MILLIS));
        boolean sunday = day.getDayOfWeek() == DayOfWeek.SUNDAY
                || LocalDate.ofEpochDay(Math.floorDiv(millis, Stamp.DAY_MILLIS)).getDayOfWeek() == DayOfWeek.SUNDAY;
        return local && sunday && MONTHS.contains(day.getMonth()) ? doubt(millis, OTHER_ZONE) : Flaw.FILL;
    }

    private String doubt(long millis, String advice) {
        warning = warning.or(() -> Optional.of(
                "an hour is missing or doubled at " + Places.time(Instant.ofEpochMilli(millis)) + "; " + advice));
        return advice + "; else " + Flaw.FILL;
    }

    Optional<String> warning() {
        return local ? warning : Optional.empty();
    }
}
