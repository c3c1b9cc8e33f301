package org.tickwatt.cells.internal.lab;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Table;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** What a column of a lab profile can hold, known by the names and the unit in its header. */
public enum Measure {
    TIME(
            "time-column",
            "time|t|zeit|elapsed",
            new Unit("s|secs?|seconds?", 1),
            new Unit("ms|milliseconds?", 1e-3),
            new Unit("mins?|minutes?", 60),
            new Unit("h|hrs?|hours?", 3600),
            new Unit("d|days?", 86_400)),
    CURRENT("amps-column", "current|i|strom", new Unit("a|amps?|amperes?", 1), new Unit("ma|milliamps?", 1e-3)),
    POWER(
            "watts-column",
            "power|p|leistung",
            new Unit("w|watts?", 1),
            new Unit("mw|milliwatts?", 1e-3),
            new Unit("kw", 1e3)),
    VOLTAGE("volts-column", "voltage|u|ewe|ecell|spannung", new Unit("v|volts?", 1), new Unit("mv|millivolts?", 1e-3));

    private static final Pattern WORD = Pattern.compile("\\p{L}+");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,5}):([0-5]\\d):([0-5]\\d(?:[.,]\\d+)?)");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[/]\\s*([^)\\]]+)");

    private static final Pattern ANY_UNIT = Pattern.compile("(?i)[(\\[].*[\\p{L}%].*|[nuµμmkg]?([avw]h?|s)|c|%");

    private record Unit(String words, double scale) {}

    /** It is {@code clocked} if its cells are written as h:mm:ss. */
    public record Column(int index, String label, double scale, boolean clocked) {
        public double of(Table.Row row) {
            if (!clocked) {
                return scale * row.number(index);
            }
            Matcher clock = CLOCK.matcher(row.text(index));
            if (!clock.matches()) {
                throw row.error(
                        Places.quote(row.text(index)) + " in column " + label + " is not a time such as 26:30:00.");
            }
            return 3600.0 * Integer.parseInt(clock.group(1))
                    + 60 * Integer.parseInt(clock.group(2))
                    + Double.parseDouble(clock.group(3).replace(',', '.'));
        }
    }

    private final String key;
    private final String names;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Unit> units;

    Measure(String key, String names, Unit... units) {
        this.key = key;
        this.names = names;
        this.units = List.of(units);
    }

    /** The setting that names its column. */
    public String key() {
        return key;
    }

    /** Empty if no column holds it. It never chooses between two. */
    public Optional<Column> find(Table table, Settings settings) {
        if (settings.has(key)) {
            return Optional.of(column(table, table.column(settings.text(key))));
        }
        List<Integer> found = IntStream.range(0, table.width())
                .filter(index -> isIn(table.label(index)))
                .boxed()
                .toList();
        List<Integer> filled =
                found.stream().filter(table.numberColumns()::contains).toList();
        if (filled.isEmpty()) {
            filled = found.stream().filter(index -> isClocked(table, index)).toList();
        }
        if (filled.size() > 1) {
            throw new InputException(
                    table.name() + " has the " + noun() + " in both " + Places.quote(table.label(filled.get(0)))
                            + " and " + Places.quote(table.label(filled.get(1))) + "; choose one with --" + key + ".");
        }
        return (filled.isEmpty() ? found : filled).stream().findFirst().map(index -> column(table, index));
    }

    /** A lone letter is a name only beside its own unit, since T [degC] is no time. */
    private boolean isIn(String header) {
        List<String> words = words(header);
        if (words.isEmpty()) {
            return false;
        }
        boolean united = unit(words).isPresent();
        boolean named = words.stream().anyMatch(word -> word.matches(names) && word.length() > 1);
        boolean lettered = words.get(0).matches(names)
                && (words.size() == 1 ? !header.strip().equals("T") : united);
        String last = words.get(words.size() - 1);
        return named
                || lettered
                || (united && (last.length() > 3 || words.stream().allMatch(last::equals)));
    }

    /** The unit stands in the header or in a row below it. */
    private Column column(Table table, int index) {
        String header = table.label(index);
        if (isClocked(table, index)) {
            return new Column(index, Places.quote(header), 1, true);
        }
        List<String> below = table.below(index).stream().filter(this::isUnit).toList();
        String label = Places.quote(header) + (below.isEmpty() ? "" : " with " + Places.list(below) + " below it");
        Set<Unit> stated = new HashSet<>();
        for (String text : Stream.concat(Stream.of(header), below.stream()).toList()) {
            Optional<Unit> unit = unit(words(text));
            if ((unit.isEmpty()
                            && (below.contains(text) || BRACKETED.matcher(text).find()))
                    || text.contains("MW")) {
                throw new InputException(table.name() + ": the unit in " + label + " is not one of " + noun()
                        + " that is read; convert the column to " + usualUnit() + ".");
            }
            unit.ifPresent(stated::add);
        }
        if (stated.size() > 1) {
            throw new InputException(table.name() + ": " + label + " gives two units; remove the wrong one.");
        }
        return stated.isEmpty()
                ? new Column(index, label + " (taken as " + usualUnit() + ")", 1, false)
                : new Column(index, label, stated.iterator().next().scale(), false);
    }

    private boolean isClocked(Table table, int index) {
        return this == TIME && CLOCK.matcher(table.firstText(index)).matches();
    }

    /** A cell below a header may also be blank, a type or a remark. */
    private boolean isUnit(String cell) {
        return ANY_UNIT.matcher(cell).matches()
                || (words(cell).size() == 1 && unit(words(cell)).isPresent());
    }

    private Optional<Unit> unit(List<String> words) {
        return units.stream()
                .filter(unit -> !words.isEmpty() && words.get(words.size() - 1).matches(unit.words()))
                .findFirst();
    }

    /** The last word of the first unit is its name in full. */
    private String usualUnit() {
        return units.get(0).words().replaceAll(".*\\||\\?", "");
    }

    private String noun() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static List<String> words(String header) {
        return WORD.matcher(header.replaceAll("(\\p{Ll}{2})(\\p{Lu})", "$1 $2").toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
