/** Linear algebra that several solvers share. It knows no battery. */
@NullMarked
package org.tickwatt.controllers.internal.math;

import org.jspecify.annotations.NullMarked;
