package org.tickwatt.market.internal;

import java.time.Duration;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Switchable;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What a resource must keep in hand for its award, and what it loses if it does not.
 *
 * @param recovery if present, the energy to hold falls by what the signal has asked for, and then climbs back
 */
public record Backing(double holdHours, double keepFree, Penalty penalty, Optional<Recovery> recovery) {
    public enum Penalty {
        REPORTED,
        PRO_RATA,
        UNPAID
    }

    /** By at most a {@code share} of the starting amount each energy period, from {@code afterMicros} after it fell. */
    public record Recovery(double share, long afterMicros) {}

    static Backing read(Settings iso) {
        Duration hold = iso.duration("hold", Duration.ZERO);
        if (hold.toHours() > 24) {
            throw iso.error("hold", "is longer than the limit of 24h.");
        }
        return new Backing(
                (double) Time.micros(hold) / Time.HOUR,
                iso.number("keep-free", 0, Range.FRACTION),
                iso.choice("shortfall", Penalty.REPORTED),
                Switchable.isOn(iso, "hold-recovery", "{ share = 0.2, after = 2h }")
                        ? Optional.of(recovery(iso.section("hold-recovery")))
                        : Optional.empty());
    }

    private static Recovery recovery(Settings settings) {
        return new Recovery(
                settings.number("share", Range.FRACTION), Time.micros(settings.duration("after", Duration.ZERO)));
    }
}
