package org.tickwatt.inputs.internal;

import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Worksheet;

/** A market's prices as some operator might publish them, and what its user knows of them. */
final class Export {
    private enum Order {
        OLDEST_FIRST,
        NEWEST_FIRST,
        NEWEST_DAY_FIRST,
        BY_CLOCK,
        SHUFFLED
    }

    final Market market;
    /** The true value of each setting. */
    final Map<String, String> truth = new TreeMap<>();

    final String kind;
    private final long seed;
    private final Convention convention;
    private final boolean across;
    private final boolean twoNodes;
    private final boolean twoColumns;
    private Order order;

    Export(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        this.seed = random.nextLong();
        int step = Convention.pick(random, List.of(60, 60, 60, 60, 60, 30, 30, 15, 15, 240, 240, 5));
        int later = step <= 60 && random.nextInt(5) == 0 ? (step == 60 ? 15 : 60) : step;
        market = Market.draw(random, step, later);
        String dates = Convention.pick(
                random,
                List.of(
                        "yyyy-MM-dd",
                        "yyyy-MM-dd",
                        "M/d/yyyy",
                        "dd/MM/yyyy",
                        "dd.MM.yyyy",
                        "d MMM yyyy",
                        "yyyy-dd-MM",
                        "yyyyMMdd"));
        order = Convention.pick(random, List.of(Order.OLDEST_FIRST, Convention.pick(random, List.of(Order.values()))));
        Convention plain = Convention.draw(
                random, step, later, order != Order.SHUFFLED, DateTimeFormatter.ofPattern(dates, Locale.US));
        across = plain.headers().size() == 2
                && step == later
                && plain.name().matches("numbered.*|blocks")
                && plain.marksRepeats()
                && random.nextBoolean();
        convention = !across && !plain.marksRepeats() && random.nextBoolean() ? plain.flagged(random) : plain;
        kind = across ? "across the columns" : convention.name();
        twoNodes = random.nextInt(3) == 0;
        twoColumns = !across && random.nextInt(3) == 0;
        truth.put("zone", '"' + market.zone().getId() + '"');
        truth.put("column", "\"Price\"");
        truth.put("date-order", dates.startsWith("M") ? "mdy" : dates.equals("yyyy-dd-MM") ? "ydm" : "dmy");
        truth.put("stamps", convention.name().equals("ends") ? "ending" : "beginning");
        truth.put("step", step + "m");
    }

    void sort() {
        order = Order.OLDEST_FIRST;
    }

    byte[] bytes() throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<List<String>> rows = across ? dayRows() : listRows();
        List<String> header = rows.remove(0);
        int dressing = random.nextInt(7);
        if (dressing == 0) {
            return workbook(header, rows);
        }
        rows.add(0, header);
        if (dressing == 1) {
            rows.add(1, Collections.nCopies(header.size(), "String"));
            List<List<String>> typed = new ArrayList<>(List.of(List.of("C", "Prices")));
            for (List<String> row : rows) {
                typed.add(join(List.of(typed.size() < 3 ? "H" : "D"), row));
            }
            typed.add(List.of("T", rows.size() + " lines"));
            rows = typed;
        } else if (dressing == 2) {
            rows.addAll(0, List.of(List.of("Day-ahead prices"), List.of("Created", "2025-06-30 12:00"), List.of()));
            rows.add(List.of("2 notes follow"));
        }
        boolean german = random.nextInt(3) == 0;
        return DataFiles.bytes(rows.stream()
                .map(row -> row.stream()
                        .map(cell -> german && cell.matches("-?\\d+\\.\\d+") ? cell.replace('.', ',') : cell)
                        .collect(Collectors.joining(german ? ";" : ",")))
                .collect(Collectors.joining("¶")));
    }

    /** With a sheet for notes and one for the data, which a long list may share out between two. */
    private byte[] workbook(List<String> header, List<List<String>> rows) throws IOException {
        int cut = order == Order.OLDEST_FIRST && !twoNodes && !across
                ? (int) market.periods().stream()
                        .filter(p -> p.start()
                                .toLocalDate()
                                .equals(market.periods().get(0).start().toLocalDate()))
                        .count()
                : rows.size();
        return DataFiles.xlsx(book -> {
            book.newWorksheet("Notes").value(0, 0, "Made-up prices");
            for (List<List<String>> part : List.of(rows.subList(cut, rows.size()), rows.subList(0, cut))) {
                Worksheet sheet = book.newWorksheet(part.equals(rows.subList(0, cut)) ? "First" : "Rest");
                for (int r = 0; r <= part.size() && !part.isEmpty(); r++) {
                    List<String> cells = r == 0 ? header : part.get(r - 1);
                    for (int c = 0; c < cells.size(); c++) {
                        if (cells.get(c).matches("-?\\d+(\\.\\d+)?")) {
                            sheet.value(r, c, Double.parseDouble(cells.get(c)));
                        } else {
                            sheet.value(r, c, cells.get(c));
                        }
                    }
                }
            }
        });
    }

    private List<String> nodes() {
        return twoNodes ? List.of("North", "South") : List.of("North");
    }

    private static String price(Market.Period period, String node) {
        return String.format(Locale.ROOT, "%.4f", period.price() + (node.equals("North") ? 0 : 7));
    }

    private List<List<String>> listRows() {
        List<Market.Period> periods = new ArrayList<>(market.periods());
        switch (order) {
            case OLDEST_FIRST -> {}
            case NEWEST_FIRST -> Collections.reverse(periods);
            case NEWEST_DAY_FIRST ->
                periods.sort(Comparator.comparing(p -> p.start().toLocalDate(), Comparator.reverseOrder()));
            case BY_CLOCK -> periods.sort(Comparator.comparing(p -> p.start().toLocalDateTime()));
            case SHUFFLED -> Collections.shuffle(periods, new Random(seed));
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(
                join(convention.headers(), twoColumns ? List.of("Node", "Volume", "Price") : List.of("Node", "Price")));
        for (Market.Period period : periods) {
            for (String node : nodes()) {
                String price = price(period, node);
                rows.add(join(
                        convention.cells().apply(period),
                        twoColumns ? List.of(node, rows.size() + ".5", price) : List.of(node, price)));
            }
        }
        if (seed % 4 == 0 && order == Order.OLDEST_FIRST) {
            Market.Period last = periods.get(periods.size() - 1);
            for (int i = 0; i < 3 && last.minutes() <= 60; i++) {
                last = new Market.Period(last.end(), last.end().plusMinutes(last.minutes()), 0);
                rows.add(join(
                        convention.cells().apply(last),
                        twoColumns ? List.of("North", "", "-") : List.of("North", "-")));
            }
        }
        return rows;
    }

    private List<List<String>> dayRows() {
        Function<Market.Period, String> slot = p -> convention.cells().apply(p).get(1);
        List<String> slots = market.periods().stream()
                .map(slot)
                .distinct()
                .sorted(Comparator.<String>comparingInt(
                                name -> Integer.parseInt(name.replaceAll("^\\D*(\\d+).*", "$1")))
                        .thenComparing(name -> name))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (List<Market.Period> day : market.periods().stream()
                .collect(Collectors.groupingBy(p -> p.start().toLocalDate(), TreeMap::new, Collectors.toList()))
                .values()) {
            for (String node : nodes()) {
                Map<String, String> prices = day.stream().collect(Collectors.toMap(slot, p -> price(p, node)));
                rows.add(join(
                        List.of(node, convention.cells().apply(day.get(0)).get(0)),
                        join(
                                slots.stream()
                                        .map(name -> prices.getOrDefault(name, ""))
                                        .toList(),
                                List.of("99.5"))));
            }
        }
        if (order != Order.OLDEST_FIRST) {
            Collections.reverse(rows);
        }
        rows.add(0, join(List.of("Node", "Date"), join(slots, List.of("Average"))));
        return rows;
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
