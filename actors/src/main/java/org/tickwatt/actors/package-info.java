/**
 * A conservative discrete-event kernel on Pekko Typed. It knows nothing of batteries; start at
 * {@link org.tickwatt.actors.Simulation}.
 */
@NullMarked
package org.tickwatt.actors;

import org.jspecify.annotations.NullMarked;
