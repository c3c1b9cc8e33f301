/** Storage models and their settings. {@code StorageModels} reads one, and {@code CellStep} holds the paper's equations. */
@NullMarked
package org.tickwatt.cells.internal;

import org.jspecify.annotations.NullMarked;
