/** The grid's physics, what disturbs it, and the AGC that steers it. None of it knows the clock or a link. */
@NullMarked
package org.tickwatt.market.internal.grid;

import org.jspecify.annotations.NullMarked;
