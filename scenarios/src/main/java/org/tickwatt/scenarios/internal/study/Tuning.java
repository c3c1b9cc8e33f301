package org.tickwatt.scenarios.internal.study;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.settings.InputException;

/** Searches one setting for the greatest profit: that of the battery or group that the key names, or else of all. */
public final class Tuning {
    /** Whether every battery that counts reached the end of its life at the best value. */
    public record Finding(Manifest.Best best, boolean retired, boolean atAnEnd, int cases, int failed) {}

    private final Draft draft;
    private final String key;
    private final List<String> keys;
    private final List<ConfigValue> seeds;
    private final boolean span;
    private final double from;
    private final double to;
    private final int runs;

    /** The ends are numbers or spans of time. Seeds in the scenario's sweep are replications. */
    public Tuning(Draft draft, String key, String from, String to, int runs) {
        this.draft = draft;
        try {
            this.key = ConfigUtil.joinPath(ConfigUtil.splitPath(key));
        } catch (ConfigException e) {
            throw new InputException(
                    "--key " + Places.quote(key) + " is not a path of keys, such as batteries.a.controller.band-mw.",
                    e);
        }
        draft.unknownBattery(ConfigUtil.splitPath(key)).ifPresent(name -> {
            throw new InputException("--key: the scenario has no battery or group " + Places.quote(name) + ".");
        });
        this.runs = runs;
        seeds = key.equals("seed") ? List.of() : new Sweep(draft).seeds();
        keys = seeds.isEmpty() ? List.of(this.key) : List.of(this.key, "seed");
        span = !isNumber(from) || !isNumber(to);
        this.from = parse("--from", from);
        this.to = parse("--to", to);
        if (this.from >= this.to || runs < 3) {
            throw new InputException(runs < 3 ? "--runs must be at least 3." : "--from must be less than --to.");
        }
    }

    private static boolean isNumber(String text) {
        return text.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
    }

    private double parse(String flag, String text) {
        if (!span) {
            return Double.parseDouble(text);
        }
        return Durations.parse(ConfigValueFactory.fromAnyRef(text))
                .map(duration -> (double) duration.toNanos() / 1e9)
                .orElseThrow(() -> new InputException(flag + " is " + Places.quote(text)
                        + "; both ends must be numbers, or both spans of time such as 30s."));
    }

    /** At most. */
    public int size() {
        return runs * Math.max(1, seeds.size());
    }

    public Finding run(Study.Options options) throws InterruptedException {
        List<Case> ends = new ArrayList<>(cases(from, 0));
        ends.addAll(cases(to, 0));
        ends.forEach(Case::model);
        double unit = unit();
        Search search = new Search(
                from / unit, to / unit, !accepts(from + unit * 0.37 * Math.min(1, (to - from) / unit)), runs);
        List<Double> grid = search.next().stream().map(point -> point * unit).toList();
        Outline outline = new Outline(
                "tune", draft, keys, "runs " + runs, ends, OptionalInt.empty(), stored -> counterpart(stored, grid));
        try (Study study = new Study(options, outline)) {
            return search(study, search, unit);
        }
    }

    /** The first round is a fixed grid. Where the search went after it depends on the results. */
    private Optional<Case> counterpart(CaseFile stored, List<Double> grid) {
        if (stored.index() < 0 || stored.index() >= size() || stored.values().size() != keys.size()) {
            return Optional.empty();
        }
        int each = Math.max(1, seeds.size());
        int point = stored.index() / each;
        ConfigValue value = point < grid.size()
                ? value(grid.get(point))
                : ConfigValueFactory.fromAnyRef(stored.values().get(0), "--key");
        return Optional.of(cases(value, point * each).get(stored.index() % each));
    }

    private Finding search(Study study, Search search, double unit) throws InterruptedException {
        Map<Double, List<Optional<Summary>>> outcomes = new HashMap<>();
        int count = 0;
        for (List<Double> points = search.next(); !points.isEmpty(); points = search.next()) {
            List<List<Case>> round = new ArrayList<>();
            for (double point : points) {
                round.add(cases(point * unit, count));
                count += Math.max(1, seeds.size());
            }
            study.run(round.stream().flatMap(List::stream).iterator());
            for (int i = 0; i < points.size(); i++) {
                List<Optional<Summary>> summaries =
                        round.get(i).stream().map(study::summary).toList();
                outcomes.put(points.get(i), summaries);
                search.tell(
                        points.get(i),
                        summaries.stream()
                                        .mapToDouble(summary ->
                                                summary.map(this::profitUsd).orElse(Double.NEGATIVE_INFINITY))
                                        .sum()
                                / summaries.size());
            }
        }
        double point = search.best().getKey();
        if (!Double.isFinite(search.best().getValue())) {
            study.finish(count, null);
            throw new IllegalStateException("every value failed; the causes are in cases.csv");
        }
        Manifest.Best best =
                new Manifest.Best(Case.label(value(point * unit)), search.best().getValue());
        boolean retired = Objects.requireNonNull(outcomes.get(point)).stream()
                .allMatch(summary -> counted(summary.orElseThrow()).stream().allMatch(Summary.Battery::retired));
        return new Finding(best, retired, point == from / unit || point == to / unit, count, study.finish(count, best));
    }

    /** A span such as the horizon comes in whole hours, and one such as the allowance in steps of 2 s. */
    private double unit() {
        for (double seconds : span ? List.of(1.0, 2.0, 3600.0) : List.<Double>of()) {
            if (from + seconds > to || accepts(from + seconds)) {
                return seconds;
            }
        }
        return 1;
    }

    private boolean accepts(double point) {
        try {
            cases(point, 0).get(0).model();
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private List<Case> cases(double point, int firstIndex) {
        return cases(value(point), firstIndex);
    }

    private List<Case> cases(ConfigValue value, int firstIndex) {
        List<Case> cases = new ArrayList<>();
        for (int i = 0; i < Math.max(1, seeds.size()); i++) {
            cases.add(new Case(
                    firstIndex + i, draft, keys, seeds.isEmpty() ? List.of(value) : List.of(value, seeds.get(i))));
        }
        return cases;
    }

    private ConfigValue value(double point) {
        String text = span
                ? Durations.format(Duration.ofNanos(1000 * Math.round(point * 1e6)))
                : BigDecimal.valueOf(point).stripTrailingZeros().toPlainString();
        return ConfigValueFactory.fromAnyRef(text, "--key");
    }

    private double profitUsd(Summary summary) {
        return counted(summary).stream().mapToDouble(Summary.Battery::profitUsd).sum();
    }

    private List<Summary.Battery> counted(Summary summary) {
        List<String> path = ConfigUtil.splitPath(key);
        String group = path.size() > 2 && path.get(0).equals("batteries") ? path.get(1) : "";
        String members = group.isEmpty()
                ? ".*"
                : Pattern.quote(group) + (summary.batteries().containsKey(group) ? "" : "-\\d+");
        return summary.batteries().entrySet().stream()
                .filter(battery -> battery.getKey().matches(members))
                .map(Map.Entry::getValue)
                .toList();
    }
}
