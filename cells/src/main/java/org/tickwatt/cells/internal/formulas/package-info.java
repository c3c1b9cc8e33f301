/** Evaluates the expressions of cells and ageing laws, with the same bits on every machine. */
@NullMarked
package org.tickwatt.cells.internal.formulas;

import org.jspecify.annotations.NullMarked;
