/** Finds where a table has its values. {@code Reading} leads a series through all the stages. */
@NullMarked
package org.tickwatt.inputs.internal.layouts;

import org.jspecify.annotations.NullMarked;
