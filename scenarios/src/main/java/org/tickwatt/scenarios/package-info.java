/** Scenarios in code; start at {@link org.tickwatt.scenarios.Scenario}. */
@NullMarked
package org.tickwatt.scenarios;

import org.jspecify.annotations.NullMarked;
