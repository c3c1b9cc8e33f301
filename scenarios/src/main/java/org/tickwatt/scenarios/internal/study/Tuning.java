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
import java.util.Set;
import java.util.regex.Pattern;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.settings.InputException;

/** Searches one setting for the best outcome of the battery or group that the key names, or else of all. */
public final class Tuning {
    public record Finding(Manifest.Best best, String currency, List<String> warnings, int cases, int failed) {}

    private final Draft draft;
    private final String key;
    private final List<String> keys;
    private final List<ConfigValue> seeds;
    private final boolean span;
    private final double from;
    private final double to;
    private final int runs;
    private final Objective objective;

    /** The ends are numbers or spans of time. Seeds in the scenario's sweep are replications. */
    public Tuning(Draft draft, String key, String from, String to, int runs, Objective objective) {
        this.objective = objective;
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
        return Durations.parseSeconds(text)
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
        Model first = ends.get(0).model();
        if (objective.isOfFrequency() && first.grid().isEmpty() && !first.iso().closedLoop()) {
            throw new InputException(objective.field()
                    + " needs a scenario that models the frequency; add a grid, or set iso.signal.type = agc.");
        }
        double unit = unit();
        Search search = new Search(
                from / unit, to / unit, !accepts(from + unit * 0.37 * Math.min(1, (to - from) / unit)), runs);
        List<Double> grid = search.next().stream().map(point -> point * unit).toList();
        Outline outline = new Outline(
                "tune",
                draft,
                keys,
                List.of(),
                List.of(),
                "runs " + runs + objective.terms(),
                ends,
                OptionalInt.empty(),
                stored -> counterpart(stored, grid));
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
                search.tell(points.get(i), objective.merit(mean(objective, summaries)));
            }
        }
        double point = search.best().getKey();
        if (!Double.isFinite(search.best().getValue())) {
            study.finish(count, null);
            throw new IllegalStateException(
                    outcomes.values().stream().flatMap(List::stream).allMatch(Optional::isPresent)
                            ? "no value gives a " + objective.field() + "; see cases.csv"
                            : "every value failed; the causes are in cases.csv");
        }
        List<Optional<Summary>> atBest = Objects.requireNonNull(outcomes.get(point));
        Manifest.Best best = new Manifest.Best(
                Case.label(value(point * unit)),
                mean(Objective.PROFIT, atBest),
                objective.field(),
                mean(objective, atBest));
        boolean retired = atBest.stream()
                .allMatch(summary -> counted(summary.orElseThrow()).stream().allMatch(Summary.Battery::retired));
        List<String> warnings = new ArrayList<>();
        if (!retired && objective.equals(Objective.PROFIT)) {
            warnings.add(
                    "at the best value the run ends before the battery's life does, so this is not a lifetime profit");
        }
        if (point == from / unit || point == to / unit) {
            warnings.add("the best value is an end of the range; a better one may lie beyond it");
        }
        warnings.forEach(study::keep);
        return new Finding(
                best,
                Objects.requireNonNullElse(atBest.get(0).orElseThrow().currency(), "USD"),
                List.copyOf(warnings),
                count,
                study.finish(count, best));
    }

    /** A span such as the horizon comes in whole periods, and one such as the allowance in whole steps. */
    private double unit() {
        for (double seconds : span ? List.of(1.0, 2.0, 4.0, 300.0, 900.0, 1800.0, 3600.0) : List.<Double>of()) {
            if (from + seconds > to || accepts(from + seconds)) {
                return seconds;
            }
        }
        return 1;
    }

    private boolean accepts(double point) {
        try {
            String rounded = key.substring(key.lastIndexOf('.') + 1) + " is rounded";
            return cases(point, 0).get(0).model().notes().stream().noneMatch(note -> note.contains(rounded));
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
            cases.add(Case.of(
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

    /** Over the seeds; NaN if one failed. */
    private double mean(Objective of, List<Optional<Summary>> summaries) {
        return summaries.stream()
                        .mapToDouble(summary -> summary.map(whole -> of.of(whole, counted(whole)))
                                .orElse(Double.NaN))
                        .sum()
                / summaries.size();
    }

    /** Those that the key belongs to. Money and score are an aggregator's, so it stands for its members. */
    private List<Summary.Battery> counted(Summary summary) {
        List<String> path = ConfigUtil.splitPath(key);
        String group = path.size() > 2 && Set.of("batteries", "aggregators").contains(path.get(0)) ? path.get(1) : "";
        String members = group.isEmpty()
                ? ".*"
                : Pattern.quote(group) + (summary.batteries().containsKey(group) ? "" : "-\\d+");
        return summary.batteries().entrySet().stream()
                .filter(battery -> battery.getKey().matches(members))
                .map(battery -> Objects.requireNonNullElse(battery.getValue().memberOf(), battery.getKey()))
                .distinct()
                .map(name -> Objects.requireNonNull(summary.batteries().get(name)))
                .toList();
    }
}
