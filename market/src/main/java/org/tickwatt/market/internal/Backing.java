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
        UNPAID,
        /** For a market whose score charges for missing power, but little for a trip under a quiet signal. */
        OFF_LINE;

        /** The share of the full pay, from the shares that the score earned, that were backed, and that were on line. */
        double paidShare(double scored, double backed, double online) {
            return switch (this) {
                case REPORTED -> scored;
                case PRO_RATA -> scored * backed;
                case UNPAID -> backed < 1 ? 0 : scored;
                case OFF_LINE -> Math.min(scored, online);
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
