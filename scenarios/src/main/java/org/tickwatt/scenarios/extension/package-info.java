/** Adding participants of one's own to a scenario. */
@NullMarked
package org.tickwatt.scenarios.extension;

import org.jspecify.annotations.NullMarked;
