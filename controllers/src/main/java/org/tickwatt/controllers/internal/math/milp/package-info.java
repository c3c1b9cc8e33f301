/** Solves mixed-integer linear programs. It knows no battery. */
@NullMarked
package org.tickwatt.controllers.internal.math.milp;

import org.jspecify.annotations.NullMarked;
