package org.tickwatt.market.internal;

import java.time.Duration;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Switchable;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What a resource loses if it does not back its award.
 *
 * @param recovery if present, the energy to hold falls by what the signal has asked for, and then climbs back
 */
public record Backing(Penalty penalty, Optional<Recovery> recovery) {
    public enum Penalty {
        REPORTED,
        PRO_RATA,
        UNPAID;

        /** What is left of the pay for an award of which this share was backed. */
        double paidShare(double backed) {
            return switch (this) {
                case REPORTED -> 1;
                case PRO_RATA -> backed;
                case UNPAID -> backed < 1 ? 0 : 1;
            };
        }
    }

    /** By at most a {@code share} of the starting amount each energy period, from {@code afterMicros} after it fell. */
    public record Recovery(double share, long afterMicros) {}

    static Backing read(Settings iso) {
        return new Backing(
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
