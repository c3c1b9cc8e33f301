/** The first stage of reading a series: from bytes to rows of text under a header. */
@NullMarked
package org.tickwatt.inputs.internal.tables;

import org.jspecify.annotations.NullMarked;
