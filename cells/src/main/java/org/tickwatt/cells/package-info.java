/** What a storage tells of itself. The models are chosen in a scenario. */
@NullMarked
package org.tickwatt.cells;

import org.jspecify.annotations.NullMarked;
