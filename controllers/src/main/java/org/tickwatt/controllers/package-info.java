/**
 * What a plug-in implements to decide a battery's commitments. A {@link org.tickwatt.controllers.Strategy} serves any market; a
 * scheduler sees one of a single reserve, and a controller one of a band an hour.
 */
@NullMarked
package org.tickwatt.controllers;

import org.jspecify.annotations.NullMarked;
