/** Finds which columns date the rows, and places each row in UTC. */
@NullMarked
package org.tickwatt.inputs.internal.time;

import org.jspecify.annotations.NullMarked;
