/** A battery as controllers and scripts see it, and the messages of its plant. Positive power charges. */
@NullMarked
package org.tickwatt.plant;

import org.jspecify.annotations.NullMarked;
