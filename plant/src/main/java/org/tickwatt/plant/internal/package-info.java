/** A battery as a participant: its orders, its ratings and converter around a storage, and its meter. */
@NullMarked
package org.tickwatt.plant.internal;

import org.jspecify.annotations.NullMarked;
