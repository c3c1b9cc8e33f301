/** The products of a market, and the messages between the ISO and its members. Positive power charges. */
@NullMarked
package org.tickwatt.market.protocol;

import org.jspecify.annotations.NullMarked;
