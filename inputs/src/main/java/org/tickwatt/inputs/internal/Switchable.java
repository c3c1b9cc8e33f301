package org.tickwatt.inputs.internal;

import org.tickwatt.settings.Settings;

/** A part of a scenario that is an object while it is on, and otherwise absent or {@code off}. */
public final class Switchable {
    private Switchable() {}

    public static boolean isOn(Settings parent, String key, String example) {
        if (parent.hasSection(key)) {
            return true;
        }
        if (parent.has(key) && (parent.hasList(key) || !parent.text(key).matches("off|false|no"))) {
            throw parent.error(key, "must be off, or an object such as " + example + ".");
        }
        return false;
    }
}
