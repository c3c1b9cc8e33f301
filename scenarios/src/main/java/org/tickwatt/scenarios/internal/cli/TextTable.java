package org.tickwatt.scenarios.internal.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Prints rows in columns: texts to the left, and numbers to the right. Columns with no values are left out. */
final class TextTable {
    private TextTable() {}

    static void print(List<String> header, List<List<String>> rows, IntPredicate left, PrintWriter out) {
        int[] widths = new int[header.size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        Arrays.setAll(
                widths,
                i -> widths[i] == 0 ? 0 : Math.max(widths[i], header.get(i).length()));
        for (List<String> row : rows.isEmpty()
                ? rows
                : Stream.concat(Stream.of(header), rows.stream()).toList()) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                if (widths[i] > 0) {
                    String padding = " ".repeat(widths[i] - row.get(i).length());
                    line.append(left.test(i) ? row.get(i) + padding : padding + row.get(i))
                            .append("  ");
                }
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
