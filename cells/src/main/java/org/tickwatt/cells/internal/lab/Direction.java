package org.tickwatt.cells.internal.lab;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.Table;
import org.tickwatt.settings.Settings;

/** What a row's cell in a column of direction says, as Maccor's C, D and R or Neware's CC_DChg do. */
public enum Direction {
    DISCHARGE("d|-1(\\.0+)?|(.*[^a-z]|cc|cv|cccv|cp)?(dis-?ch|dchg|dch(?![a-z])|dsg|dis$|entlad|d[eé]charge).*"),
    CHARGE("c|\\+?1(\\.0+)?|(.*[^a-z]|cc|cv|cccv|cp)?(charg|chg|chrg|cha$|ch$|lade).*"),
    REST("r|0(\\.0+)?|rest.*|ocv|pau(se)?|idle|ruhe"),
    UNKNOWN("(?s).*");

    public static final String KEY = "direction-column";

    private final Pattern spellings;

    Direction(String spellings) {
        this.spellings = Pattern.compile(spellings);
    }

    public static Direction of(String cell) {
        String text = cell.toLowerCase(Locale.ROOT);
        for (Direction direction : values()) {
            if (direction.spellings.matcher(text).matches()) {
                return direction;
            }
        }
        return UNKNOWN;
    }

    public boolean flows() {
        return this == CHARGE || this == DISCHARGE;
    }

    /** The column that is named; else the first whose header and first cells both fit. */
    public static Optional<Integer> find(Table table, Settings settings) {
        if (settings.has(KEY)) {
            return Optional.of(settings.text(KEY))
                    .filter(name -> !name.equals("none"))
                    .map(table::column);
        }
        return IntStream.range(0, table.width())
                .filter(index -> isIn(table, index))
                .boxed()
                .findFirst();
    }

    /** Under most headers a number is a code, and a single letter may be anything. */
    private static boolean isIn(Table table, int index) {
        List<String> cells = table.firstTexts(index);
        if (table.numberColumns().contains(index)) {
            return Measure.says(table, index, "direction|sign")
                    && cells.stream().allMatch(cell -> of(cell) != UNKNOWN);
        }
        List<String> known =
                cells.stream().filter(cell -> of(cell) != UNKNOWN).distinct().toList();
        if (Measure.says(table, index, "state|status|md|direction|richtung|zustand")) {
            return !known.isEmpty();
        }
        if (Measure.says(table, index, "mode|type|step|command|phase")) {
            return known.size() > 1 || known.stream().anyMatch(cell -> !cell.matches("(?i)[cd]"));
        }
        return known.size() > 1 && cells.stream().allMatch(cell -> cell.length() > 2 && known.contains(cell));
    }
}
