/** Optimises on any storage's own model with a price on fade, by sequential quadratic programming. */
@NullMarked
package org.tickwatt.controllers.internal.mpc.cell;

import org.jspecify.annotations.NullMarked;
