/** Talks to a controller in another process, on the line protocol. */
@NullMarked
package org.tickwatt.controllers.internal.remote;

import org.jspecify.annotations.NullMarked;
