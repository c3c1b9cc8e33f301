/**
 * The controller as a participant: it estimates, forecasts, has a strategy plan, and sends offers and set points. Each package
 * below is named for its job.
 */
@NullMarked
package org.tickwatt.controllers.internal;

import org.jspecify.annotations.NullMarked;
