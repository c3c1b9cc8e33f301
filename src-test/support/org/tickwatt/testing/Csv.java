package org.tickwatt.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Reads plain CSV without the product's own readers, so that tests can check those. */
public final class Csv {
    private Csv() {}

    public record Row(List<String> header, List<String> cells) {
        public String text(String column) {
            return cells.get(header.indexOf(column));
        }

        public double number(String column) {
            return Double.parseDouble(text(column));
        }

        public int integer(String column) {
            return Integer.parseInt(text(column));
        }

        @Override
        public String toString() {
            return String.join(",", cells);
        }
    }

    public static List<Row> read(Path file) {
        List<List<String>> lines = lines(file);
        return lines.stream().skip(1).map(cells -> new Row(lines.get(0), cells)).toList();
    }

    /** Every cell of a file of numbers, row by row. */
    public static double[] numbers(Path file, int headerLines) {
        return lines(file).stream()
                .skip(headerLines)
                .flatMap(List::stream)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static List<List<String>> lines(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .map(line -> Arrays.asList(line.split(",", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
