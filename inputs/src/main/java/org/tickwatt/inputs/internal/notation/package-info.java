/** Reads a single cell or header: a number, a date, a period, a zone or a unit. */
@NullMarked
package org.tickwatt.inputs.internal.notation;

import org.jspecify.annotations.NullMarked;
