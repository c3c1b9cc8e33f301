/** The ISO: its time grid, services and rules, and the two participants that dispatch, clear and settle. */
@NullMarked
package org.tickwatt.market.internal;

import org.jspecify.annotations.NullMarked;
