/** The types of controller that a scenario can name. Each reads its keys, and puts parts of the other packages together. */
@NullMarked
package org.tickwatt.controllers.internal.strategies;

import org.jspecify.annotations.NullMarked;
