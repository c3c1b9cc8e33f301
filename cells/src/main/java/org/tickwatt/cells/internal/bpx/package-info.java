/** Reads a cell from a BPX file. Ageing laws share its reader of fields and its parser of expressions. */
@NullMarked
package org.tickwatt.cells.internal.bpx;

import org.jspecify.annotations.NullMarked;
