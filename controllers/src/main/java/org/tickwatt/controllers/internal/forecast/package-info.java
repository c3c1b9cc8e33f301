/** What a controller without foresight expects of the signal and the prices. */
@NullMarked
package org.tickwatt.controllers.internal.forecast;

import org.jspecify.annotations.NullMarked;
