package org.tickwatt.scenarios.internal.model;

import java.time.Duration;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Switchable;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Makes each value of a link's messages {@code scale} times that of so long ago, plus {@code bias}. */
public record TamperSpec(double scale, double bias, long replayMicros) {
    public static final TamperSpec NONE = new TamperSpec(1, 0, 0);

    private static final Range FINITE = Range.between(-1e6, 1e6);

    static TamperSpec read(Settings link) {
        if (!Switchable.isOn(link, "tamper", "{ bias = 0.2 }")) {
            return NONE;
        }
        Settings settings = link.section("tamper");
        return new TamperSpec(
                settings.number("scale", 1, FINITE),
                settings.number("bias", 0, FINITE),
                Time.micros(settings.duration("replay", Duration.ZERO)));
    }
}
