/** The last stage of reading a series: sorts the values, converts their unit, and puts them on an even grid. */
@NullMarked
package org.tickwatt.inputs.internal.grid;

import org.jspecify.annotations.NullMarked;
