package org.tickwatt.controllers.internal.math.milp;

/** A program's rows, packed both by row and by column. */
final class Matrix {
    final int rows;
    final int columns;
    final int[] rowStart;
    final int[] columnOf;
    final double[] byRow;
    final int[] columnStart;
    final int[] rowOf;
    final double[] byColumn;

    Matrix(Program program) {
        rows = program.rows.size();
        columns = program.variables.size();
        rowStart = new int[rows + 1];
        columnStart = new int[columns + 1];
        for (int i = 0; i < rows; i++) {
            Sum sum = program.rows.get(i).sum();
            rowStart[i + 1] = rowStart[i] + sum.size;
            for (int k = 0; k < sum.size; k++) {
                columnStart[sum.variables[k] + 1]++;
            }
        }
        for (int j = 0; j < columns; j++) {
            columnStart[j + 1] += columnStart[j];
        }
        columnOf = new int[rowStart[rows]];
        byRow = new double[columnOf.length];
        rowOf = new int[columnOf.length];
        byColumn = new double[columnOf.length];
        int[] next = columnStart.clone();
        for (int i = 0; i < rows; i++) {
            Sum sum = program.rows.get(i).sum();
            for (int k = 0; k < sum.size; k++) {
                int j = sum.variables[k];
                columnOf[rowStart[i] + k] = j;
                byRow[rowStart[i] + k] = sum.factors[k];
                rowOf[next[j]] = i;
                byColumn[next[j]++] = sum.factors[k];
            }
        }
    }

    /** Adds a multiple of a column to a vector. After the program's own columns comes a unit column for each row. */
    void addColumn(int column, double factor, double[] vector) {
        if (column >= columns) {
            vector[column - columns] += factor;
            return;
        }
        for (int k = columnStart[column]; k < columnStart[column + 1]; k++) {
            vector[rowOf[k]] += factor * byColumn[k];
        }
    }
}
