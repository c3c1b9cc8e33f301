/** Keeps any strategy's plan within the limits of the battery and the market. */
@NullMarked
package org.tickwatt.controllers.internal.limits;

import org.jspecify.annotations.NullMarked;
