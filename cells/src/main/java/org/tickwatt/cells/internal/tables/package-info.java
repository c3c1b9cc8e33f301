/** Functions tabulated on an even grid. */
@NullMarked
package org.tickwatt.cells.internal.tables;

import org.jspecify.annotations.NullMarked;
