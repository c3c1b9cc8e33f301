/** What a plug-in implements to supply signals or prices, and the values that the ISO hands out. */
@NullMarked
package org.tickwatt.market;

import org.jspecify.annotations.NullMarked;
