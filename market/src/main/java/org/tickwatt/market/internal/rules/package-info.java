/** The rules that bind a position, a file each. They are listed in {@code META-INF/services}. */
@NullMarked
package org.tickwatt.market.internal.rules;

import org.jspecify.annotations.NullMarked;
