package org.tickwatt.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares a release's results with today's: every old column and field must be there, in place and equal. */
public final class Agreement {
    /** What describes a run and is not its result. */
    private static final Set<String> NOT_RESULTS =
            Set.of("timing.json", "study.json:fingerprint", "study.json:plan", "cases:scenario", "cases:revision");

    /**
     * The values of one column or field that differ, shown by the one that differs most.
     *
     * @param column as {@code hours.csv:soc}, or {@code summary.json:batteries.*.fade}
     * @param relative the gap over the larger of the two values; infinite if they are not both numbers
     * @param scaled the largest of all the values' gaps, each over the larger of its two values or, below that, over 1
     */
    public record Difference(
            String column, int count, double relative, double scaled, String place, String then, String now) {
        private Difference and(Difference other) {
            Difference worst = other.relative > relative ? other : this;
            return new Difference(
                    column,
                    count + other.count,
                    worst.relative,
                    Math.max(scaled, other.scaled),
                    worst.place,
                    worst.then,
                    worst.now);
        }

        /** Whether each gap is at most this share of its value, or of one unit. A fade is too small for the latter. */
        public boolean isWithin(double bound) {
            return scaled <= bound && (!column.endsWith("fade") || relative <= bound);
        }

        @Override
        public String toString() {
            String size = Double.isFinite(relative) ? String.format(Locale.ROOT, ", by up to %.2g", relative) : "";
            return column + ": " + count + " differ" + size + "; " + place + " was " + then + " and is " + now;
        }
    }

    /** By battery, which is empty for a value of none, and then by column. */
    private final Map<String, Map<String, Difference>> found = new TreeMap<>();

    /** The one whose values are being compared. */
    private String battery = "";

    private long compared;

    private Agreement() {}

    /** Of two folders of tables and JSON, such as those of a run, a sweep or a tuning. */
    public static Agreement of(Path then, Path now) throws IOException {
        Agreement agreement = new Agreement();
        for (Path file : Release.files(then)) {
            String name = then.relativize(file).toString();
            Path twin = now.resolve(name);
            if (!Files.exists(twin)) {
                agreement.compare(name, "the file", "there", "missing");
            } else if (name.endsWith(".csv")) {
                agreement.tables(name, file, twin);
            } else if (name.endsWith(".json") && !NOT_RESULTS.contains(name)) {
                ObjectMapper json = new ObjectMapper();
                String kind = name.startsWith("cases") ? "cases:" : name + ":";
                agreement.fields(kind, name + " ", json.readTree(file.toFile()), json.readTree(twin.toFile()));
            } else if (name.endsWith(".jsonl")) {
                agreement.fields(name + ":", name + " ", jsonLines(file), jsonLines(twin));
            }
        }
        return agreement;
    }

    /** The largest first. */
    public List<Difference> differences() {
        return differencesOf(name -> true);
    }

    private List<Difference> differencesOf(Predicate<String> batteries) {
        Map<String, Difference> byColumn = new TreeMap<>();
        found.keySet().stream()
                .filter(batteries)
                .flatMap(name -> found.get(name).values().stream())
                .forEach(difference -> byColumn.merge(difference.column(), difference, Difference::and));
        return byColumn.values().stream()
                .sorted(Comparator.comparingDouble(Difference::relative).reversed())
                .toList();
    }

    /**
     * The differences that a fixture's comments do not excuse. A line {@code # Corrected: PATTERN because ...} excuses the
     * columns that match. A line {@code # Within: BOUND because ...} lets numbers move by that much and no more; see {@link
     * Difference#isWithin}. With {@code # Replanned: PATTERN, profit down by SHARE at most, because ...}, the batteries that match
     * need only keep so much of their profit. In Java, such a line begins with {@code //}.
     */
    public List<Difference> unexcusedBy(Path fixture) throws IOException {
        String text = Files.readString(fixture);
        List<String> corrected = Pattern.compile("(?m)^(?:#|//) Corrected: (\\S+) because ")
                .matcher(text)
                .results()
                .map(line -> line.group(1))
                .toList();
        Matcher within =
                Pattern.compile("(?m)^(?:#|//) Within: (\\S+) because ").matcher(text);
        double bound = within.find() ? Double.parseDouble(within.group(1)) : 0;
        Matcher replanned = Pattern.compile("(?m)^# Replanned: (\\S+), profit down by (\\S+) at most, because ")
                .matcher(text);
        Predicate<String> isReplanned =
                replanned.find() ? Pattern.compile(replanned.group(1)).asMatchPredicate() : name -> false;
        Stream<Difference> moved = differencesOf(isReplanned.negate()).stream()
                .filter(difference -> corrected.stream().noneMatch(difference.column()::matches))
                .filter(difference -> !difference.isWithin(bound));
        Stream<Difference> poorer = found.keySet().stream()
                .filter(isReplanned)
                .flatMap(name -> Stream.ofNullable(found.get(name).get("summary.json:batteries.*.profit_usd")))
                .filter(profit -> Double.parseDouble(profit.now()) < Double.parseDouble(profit.then()))
                .filter(profit -> profit.relative() > Double.parseDouble(replanned.group(2)));
        return Stream.concat(moved, poorer).toList();
    }

    /** How many values were compared. */
    public long compared() {
        return compared;
    }

    private static JsonNode jsonLines(Path file) throws IOException {
        return new ObjectMapper().readTree("[" + String.join(",", Files.readAllLines(file)) + "]");
    }

    private void tables(String name, Path then, Path now) throws IOException {
        try (CsvReader<CsvRecord> old = CsvReader.builder().ofCsvRecord(then);
                CsvReader<CsvRecord> fresh = CsvReader.builder().ofCsvRecord(now)) {
            Iterator<CsvRecord> oldRows = old.iterator();
            Iterator<CsvRecord> freshRows = fresh.iterator();
            List<String> columns = List.of();
            while (oldRows.hasNext() && freshRows.hasNext()) {
                CsvRecord row = oldRows.next();
                CsvRecord twin = freshRows.next();
                if (columns.isEmpty()) {
                    columns = row.getFields().stream()
                            .map(column -> name + ":" + column)
                            .toList();
                }
                battery = columns.get(0).endsWith(":battery") ? row.getField(0) : "";
                String place = "line " + row.getStartingLineNumber();
                for (int i = 0; i < columns.size(); i++) {
                    compare(
                            columns.get(i),
                            place,
                            row.getField(i),
                            i < twin.getFieldCount() ? twin.getField(i) : "missing");
                }
            }
            battery = "";
            if (oldRows.hasNext() || freshRows.hasNext()) {
                compare(name, "the table", "of one length", freshRows.hasNext() ? "longer" : "shorter");
            }
        }
    }

    private void fields(String column, String place, JsonNode then, JsonNode now) {
        if (NOT_RESULTS.contains(column)) {
            return;
        }
        if (then.isArray() && now.isArray()) {
            compare(column, place, then.size() + " long", now.size() + " long");
            for (int i = 0; i < Math.min(then.size(), now.size()); i++) {
                fields(column, place + "[" + i + "]", then.get(i), now.get(i));
            }
            return;
        }
        if (!then.isObject() || !now.isObject()) {
            compare(column, place, then.toString(), now.isMissingNode() ? "missing" : now.toString());
            return;
        }
        // In these the keys are data, so a new one is a difference too.
        boolean keyed = column.endsWith("batteries") || column.endsWith("curtailed_by_limit_mwh");
        Set<String> keys = new TreeSet<>();
        then.fieldNames().forEachRemaining(keys::add);
        if (keyed) {
            now.fieldNames().forEachRemaining(keys::add);
        }
        String dot = column.endsWith(":") ? "" : ".";
        String outer = battery;
        for (String key : keys) {
            battery = column.endsWith("batteries") ? key : outer;
            fields(column + dot + (keyed ? "*" : key), place + dot + key, then.path(key), now.path(key));
        }
        battery = outer;
    }

    private void compare(String column, String place, String then, String now) {
        compared++;
        double relative = then.equals(now) ? 0 : gap(then, now, 0);
        if (relative > 0) {
            found.computeIfAbsent(battery, name -> new TreeMap<>())
                    .merge(
                            column,
                            new Difference(column, 1, relative, gap(then, now, 1), place, then, now),
                            Difference::and);
        }
    }

    private static double gap(String then, String now, double leastSize) {
        try {
            double a = Double.parseDouble(then);
            double b = Double.parseDouble(now);
            double gap = a == b ? 0 : Math.abs(a - b) / Math.max(leastSize, Math.max(Math.abs(a), Math.abs(b)));
            return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
        } catch (NumberFormatException e) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
