package org.tickwatt.scenarios.internal.files;

import org.tickwatt.inputs.internal.Text;

/** The version that the build wrote into the jar. */
public final class Version {
    private Version() {}

    public static String get() {
        return Text.resource(Version.class, "version.txt").strip();
    }
}
