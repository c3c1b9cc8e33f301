/** Checks the others: it states the paper's cell and the market's rules afresh, and hands every step to Ipopt. */
@NullMarked
package org.tickwatt.controllers.internal.mpc.ipopt;

import org.jspecify.annotations.NullMarked;
