package org.tickwatt.inputs.internal.layouts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.options.Operators;
import org.tickwatt.inputs.internal.tables.FileOptions;
import org.tickwatt.inputs.internal.tables.Part;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;

/** Opens the tables of a file. The sheets of a workbook are parts of one series only if they are laid out alike. */
public final class Sheets {
    private Sheets() {}

    /** The tables of a file, in its order; {@code wantedColumns} choose among several in one text. */
    public static List<Sheet> all(Path file, FileOptions options, Supplier<List<String>> wantedColumns) {
        Map<String, List<Part>> byFile = new LinkedHashMap<>();
        List<Part> parts = Part.of(file, options);
        parts.forEach(part ->
                byFile.computeIfAbsent(part.file(), name -> new ArrayList<>()).add(part));
        List<Sheet> sheets = new ArrayList<>();
        for (List<Part> tabs : byFile.values()) {
            List<Part> preferred = tabs.stream()
                    .filter(tab -> tab.sheet().filter(Operators::prefersSheet).isPresent())
                    .toList();
            List<Sheet> filled = (preferred.isEmpty() ? tabs : preferred)
                    .stream()
                            .flatMap(tab -> Sheet.of(tab, wantedColumns).stream())
                            .toList();
            if (filled.isEmpty()) {
                throw tabs.get(0).noNumbers();
            }
            Sheet first = filled.get(0);
            boolean alike = filled.size() == 1
                    || filled.stream().allMatch(MatrixLayout::hasDatesAcross)
                    || filled.stream().allMatch(sheet -> sheet.keys().equals(first.keys()));
            if (!alike) {
                throw severalSheets(filled);
            }
            sheets.addAll(filled);
        }
        return sheets;
    }

    /** Those among these tables that are sheets of the same workbook as this one. */
    static List<Sheet> fellows(Sheet sheet, List<Sheet> all) {
        return all.stream()
                .filter(other -> other.part().file().equals(sheet.part().file()))
                .toList();
    }

    public static InputException severalSheets(List<Sheet> sheets) {
        return new InputException(sheets.get(0).part().file() + " has several sheets; " + chooseSheet(sheets) + ".");
    }

    static String chooseSheet(List<Sheet> sheets) {
        return "set sheet to one of "
                + Places.list(sheets.stream()
                        .flatMap(sheet -> sheet.part().sheet().stream())
                        .toList());
    }
}
