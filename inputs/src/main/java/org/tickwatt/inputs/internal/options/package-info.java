/** The settings of a series, and what is known of how each operator publishes. */
@NullMarked
package org.tickwatt.inputs.internal.options;

import org.jspecify.annotations.NullMarked;
