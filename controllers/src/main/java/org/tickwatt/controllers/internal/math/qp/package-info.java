/** Solves banded convex quadratic programs. It knows no battery. */
@NullMarked
package org.tickwatt.controllers.internal.math.qp;

import org.jspecify.annotations.NullMarked;
