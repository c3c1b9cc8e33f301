package org.tickwatt.inputs.internal.options;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.tables.Sheet;

/** Reads operators.conf, the one place that names operators' habits. */
public final class Operators {
    /** Read when it is first needed, which a bare column of values spares. */
    private static final class Known {
        static final List<? extends Config> ALL =
                ConfigFactory.parseResources(Operators.class, "operators.conf").getConfigList("operators");
    }

    private Operators() {}

    public static OperatorHabits of(Sheet sheet) {
        for (Config entry : sheet.writtenKeys().size() < 2 ? List.<Config>of() : Known.ALL) {
            for (Object headers : entry.getAnyRefList("headers")) {
                if (((List<?>) headers)
                        .stream().allMatch(name -> sheet.writtenKeys().contains(Heading.key((String) name)))) {
                    return read(entry);
                }
            }
        }
        return OperatorHabits.UNKNOWN;
    }

    private static OperatorHabits read(Config entry) {
        return new OperatorHabits(
                entry.getString("name"),
                text(entry, "zone").map(ZoneId::of),
                text(entry, "zone-is-fixed").map(Boolean::parseBoolean).orElse(false),
                text(entry, "date-order").map("dmy"::equals),
                choice(entry, "stamps", OperatorHabits.Stamps.UNKNOWN),
                text(entry, "hours-from-one").map(Boolean::parseBoolean).orElse(false),
                choice(entry, "long-day", OperatorHabits.LongDay.UNKNOWN),
                millis(entry, "longest-step"),
                millis(entry, "period"),
                millis(entry, "day-begins"),
                choice(entry, "per-mw", OperatorHabits.PerMw.UNKNOWN));
    }

    /** The headers under which any operator publishes this quantity, the preferred first. */
    public static List<String> columns(Quantity quantity) {
        String key = "columns." + Spelling.of(quantity);
        return Known.ALL.stream()
                .filter(entry -> entry.hasPath(key))
                .flatMap(entry -> entry.getStringList(key).stream())
                .toList();
    }

    /** The column by which this one is to be divided, to give a mileage ratio. */
    public static Optional<Integer> divisor(Sheet sheet, int column) {
        return lists("ratios")
                .filter(ratio -> sheet.find(List.of(ratio.getString("column"))).equals(Optional.of(column)))
                .flatMap(ratio -> sheet.find(List.of(ratio.getString("over"))).stream())
                .findFirst();
    }

    /** The rows that are meant when values are taken from this column, unless the user chooses others. */
    public static List<SeriesOptions.Filter> rows(Sheet sheet, int column) {
        return (sheet.writtenKeys().size() < 2 ? Stream.<Config>empty() : lists("rows"))
                .filter(rule -> sheet.find(List.of(rule.getString("column"))).isPresent())
                .filter(rule -> !rule.hasPath("for-words")
                        || sheet.heading(column)
                                .has(rule.getStringList("for-words").toArray(String[]::new)))
                .map(rule -> new SeriesOptions.Filter(rule.getString("column"), rule.getString("value")))
                .toList();
    }

    /** Whether a sheet of this name is the one that is meant in a workbook of several. */
    public static boolean prefersSheet(String name) {
        return Known.ALL.stream().anyMatch(entry -> text(entry, "sheet").equals(Optional.of(name)));
    }

    /** The zone of a signal laid out as times by dates, which has no header by which to know its publisher. */
    public static Optional<ZoneId> signalMatrixZone() {
        return Known.ALL.stream()
                .flatMap(entry -> text(entry, "signal-matrix-zone").stream())
                .map(ZoneId::of)
                .findFirst();
    }

    private static Stream<Config> lists(String key) {
        return Known.ALL.stream()
                .filter(entry -> entry.hasPath(key))
                .flatMap(entry -> entry.getConfigList(key).stream());
    }

    private static Optional<String> text(Config entry, String key) {
        return entry.hasPath(key) ? Optional.of(entry.getString(key)) : Optional.empty();
    }

    private static long millis(Config entry, String key) {
        return entry.hasPath(key) ? entry.getDuration(key).toMillis() : 0;
    }

    private static <E extends Enum<E>> E choice(Config entry, String key, E fallback) {
        return text(entry, key)
                .map(name ->
                        Spelling.constant(fallback.getDeclaringClass(), name).orElseThrow())
                .orElse(fallback);
    }
}
