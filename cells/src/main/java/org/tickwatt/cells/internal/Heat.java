package org.tickwatt.cells.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Switchable;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * A cell's surroundings.
 *
 * @param transferWM2k from the cell's surface to ambient; empty if the cell is held at ambient
 * @param maxC the limit of a cell that is not held
 */
public record Heat(double ambientC, OptionalDouble transferWM2k, double maxC) {
    public static final Heat OFF = heldAt(25);
    public static final Range AMBIENTS = Range.between(-50, 100);
    public static final Range TRANSFERS = Range.between(0, 1e6);
    public static final double HOTTEST_C = 150;

    public static Heat heldAt(double ambientC) {
        return new Heat(ambientC, OptionalDouble.empty(), 60);
    }

    /** Empty if {@code heat} is off. */
    static Optional<Heat> read(Settings battery) {
        if (!Switchable.isOn(battery, "heat", "{ ambient-c = 25, transfer-w-m2k = 10 }")) {
            return Optional.empty();
        }
        Settings heat = battery.section("heat");
        double ambientC = heat.number("ambient-c", OFF.ambientC, AMBIENTS);
        boolean held = !heat.has("transfer-w-m2k");
        if (held && !heat.has("max-c")) {
            return Optional.of(heldAt(ambientC));
        }
        double maxC = heat.number("max-c", OFF.maxC, Range.between(-50, HOTTEST_C));
        if (held ? maxC < ambientC : maxC <= ambientC) {
            throw heat.error(
                    "max-c",
                    "is " + Places.number(maxC) + "; it must be above ambient-c, or the battery could never run.");
        }
        return Optional.of(new Heat(
                ambientC,
                held ? OptionalDouble.empty() : OptionalDouble.of(heat.number("transfer-w-m2k", TRANSFERS)),
                maxC));
    }
}
