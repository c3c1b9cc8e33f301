/** Optimises on a reservoir behind the battery's converter, by mixed-integer linear programs. */
@NullMarked
package org.tickwatt.controllers.internal.mpc.reservoir;

import org.jspecify.annotations.NullMarked;
