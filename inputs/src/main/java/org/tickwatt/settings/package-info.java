/** Validated settings, as built-in types and plug-ins read them from a scenario. */
@NullMarked
package org.tickwatt.settings;

import org.jspecify.annotations.NullMarked;
