/** Finds the columns, units and signs in a cycler's export. */
@NullMarked
package org.tickwatt.cells.internal.lab;

import org.jspecify.annotations.NullMarked;
