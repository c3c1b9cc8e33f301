package org.tickwatt.inputs.internal.time;

import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A reading of a clock, in milliseconds from 1970.
 *
 * @param offset null if only the zone can tell
 */
record Moment(long local, @Nullable ZoneOffset offset) {}
