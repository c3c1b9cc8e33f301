/** The equations of a BPX cell, as parts that {@code Assembly} puts together. */
@NullMarked
package org.tickwatt.cells.internal.physics;

import org.jspecify.annotations.NullMarked;
