/** A run's results as typed values. They are the rows of the result files. */
@NullMarked
package org.tickwatt.scenarios.results;

import org.jspecify.annotations.NullMarked;
