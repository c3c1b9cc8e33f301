package org.tickwatt.cells.internal.lab;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Table;
import org.tickwatt.inputs.internal.Unit;
import org.tickwatt.inputs.internal.UnitWords;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** What a column of a lab profile can hold, known by the names and the unit in its header. */
public enum Measure {
    TIME("time-column", "time|t|zeit|elapsed|testtime|timestamp|datetime|dpt", "test|total|run|elapsed", Unit.SECOND),
    CURRENT("amps-column", "current|i|strom", "cell", Unit.AMPERE),
    POWER("watts-column", "power|p|leistung", "cell", Unit.WATT),
    VOLTAGE("volts-column", "voltage|u|ewe|ecell|spannung", "cell|ecell|ece|terminal", Unit.VOLT);

    /** A cycler also logs the time within each step, its set points and its other channels. */
    private static final String ASIDE = "step|cycle|aux|range|control|set|setpoint|limit|density|ref|reference";

    private final String key;
    private final String names;
    private final String preferred;
    private final Unit usual;

    /** @param preferred words that mark the column that is meant, among several */
    Measure(String key, String names, String preferred, Unit usual) {
        this.key = key;
        this.names = names;
        this.preferred = preferred;
        this.usual = usual;
    }

    /** The setting that names its column. */
    public String key() {
        return key;
    }

    /** Empty if no column holds it. It never chooses between two that are equally likely. */
    public Optional<Integer> find(Table table, Settings settings) {
        if (settings.has(key)) {
            boolean none = this == VOLTAGE && settings.text(key).equals("none");
            return none ? Optional.empty() : Optional.of(table.column(settings.text(key)));
        }
        List<Integer> found = IntStream.range(0, table.width())
                .filter(index -> isIn(table, index))
                .boxed()
                .toList();
        Predicate<Integer> filled = i -> table.numberColumns().contains(i) || (this == TIME && Times.isClock(table, i));
        if (found.isEmpty() && this == VOLTAGE) {
            // Novonix's name for it. Beside a voltage, a potential is an electrode's.
            return IntStream.range(0, table.width())
                    .filter(i -> table.label(i).matches("(?i)(cell[ _])?potential([ _(\\[/]+m?v\\W*)?"))
                    .boxed()
                    .findFirst();
        }
        if (found.stream().noneMatch(filled)) {
            return found.stream().findFirst();
        }
        found = narrowed(found, filled);
        found = narrowed(found, i -> !says(table, i, ASIDE));
        found = narrowed(found, i -> !Times.isWallClock(table, i));
        found = narrowed(found, i -> says(table, i, preferred));
        found = narrowed(found, i -> this != TIME || table.numberColumns().contains(i));
        if (found.size() > 1) {
            throw twoColumns(table, found.get(0), found.get(1));
        }
        return Optional.of(found.get(0));
    }

    /** Those that pass, or all if none does. */
    private static List<Integer> narrowed(List<Integer> columns, Predicate<Integer> test) {
        List<Integer> passing = columns.stream().filter(test).toList();
        return passing.isEmpty() ? columns : passing;
    }

    static boolean says(Table table, int index, String anyOf) {
        return UnitWords.of(table.label(index)).words().stream().anyMatch(word -> word.matches("(?i)" + anyOf));
    }

    private InputException twoColumns(Table table, int one, int other) {
        boolean halves = this != TIME && says(table, one, "discharge") != says(table, other, "discharge");
        return new InputException(table.name() + " has the " + noun() + " in both " + Places.quote(table.label(one))
                + " and " + Places.quote(table.label(other))
                + (halves
                        ? "; join them in one column, positive to charge, and name that with --"
                        : "; choose one with --")
                + key + ".");
    }

    /** A lone letter is a name only beside its own unit, since T [degC] is no time. */
    private boolean isIn(Table table, int index) {
        String header = table.label(index);
        UnitWords all = UnitWords.of(header);
        List<String> words = all.words().stream()
                .filter(word -> word.chars().anyMatch(Character::isLetter))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        if (words.isEmpty()) {
            return false;
        }
        if (words.stream().anyMatch(word -> word.matches(names) && word.length() > 1)) {
            return true;
        }
        Optional<String> unitWord = StatedUnit.word(all, usual.dimension());
        boolean united = unitWord.isPresent()
                || table.below(index).stream()
                        .anyMatch(cell -> StatedUnit.word(UnitWords.of(cell), usual.dimension())
                                .isPresent());
        if (words.get(0).matches(names)) {
            return united || (words.size() == 1 && !header.strip().equals("T"));
        }
        // Else the unit must do for a name, as in Amps, mA, or Maccor's Test (Sec).
        String last = words.get(words.size() - 1);
        return unitWord.filter(last::equalsIgnoreCase).isPresent()
                && (last.length() > 3
                        || words.stream().allMatch(last::equals)
                        || (this == TIME && header.matches("(?i)test ?\\(\\w+\\)")));
    }

    /** The unit stands in the header or in a row below it. */
    public Column column(Table table, int index) {
        String header = table.label(index);
        List<String> below = table.below(index).stream()
                .filter(cell -> UnitWords.of(cell).isUnit() || cell.matches("(?i)[(\\[].*[\\p{L}%].*|c"))
                .toList();
        String label = Places.quote(header) + (below.isEmpty() ? "" : " with " + Places.list(below) + " below it");
        boolean unread = below.stream()
                        .anyMatch(cell -> StatedUnit.word(UnitWords.of(cell), usual.dimension())
                                .isEmpty())
                || StatedUnit.isForeign(UnitWords.of(header), usual.dimension());
        if (unread) {
            throw new InputException(table.name() + ": the unit in " + label + " is not one of " + noun()
                    + " that is read; convert the column to " + usualUnit() + ", and say so in its header.");
        }
        List<Unit> stated = Stream.concat(Stream.of(header), below.stream())
                .flatMap(text -> StatedUnit.word(UnitWords.of(text), usual.dimension()).stream())
                .flatMap(word -> Unit.of(word, usual.dimension()).stream())
                .distinct()
                .toList();
        if (stated.size() > 1) {
            throw new InputException(table.name() + ": " + label + " gives two units; remove the wrong one.");
        }
        return stated.isEmpty()
                ? new Column(index, label + " (taken as " + usualUnit() + ")", 1, false)
                : new Column(index, label, stated.get(0).size(), true);
    }

    private String usualUnit() {
        return usual.name().toLowerCase(Locale.ROOT) + "s";
    }

    private String noun() {
        return name().toLowerCase(Locale.ROOT);
    }
}
