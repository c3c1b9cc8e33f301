package org.tickwatt.cells.internal.lab;

import org.tickwatt.inputs.internal.Table;

/**
 * A column of numbers in a lab profile.
 *
 * @param scale the size of its unit
 * @param stated whether the file gives that unit
 */
public record Column(int index, String label, double scale, boolean stated) {
    public double of(Table.Row row) {
        return scale * row.number(index);
    }
}
