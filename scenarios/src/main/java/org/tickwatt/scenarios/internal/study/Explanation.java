package org.tickwatt.scenarios.internal.study;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tickwatt.scenarios.internal.files.CsvFile;
import org.tickwatt.scenarios.internal.files.CsvFile.Column;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.model.ModelReader;

/**
 * Runs a scenario with each mix of its causes of loss, and shares the loss among them. Bit i of a case's number says that cause i
 * is in it, so the first case is the ideal run and the last is the scenario as written.
 */
public final class Explanation {
    /** What one cause costs one battery: the profit that it takes, and the fade that it adds. */
    public record Share(String battery, String cause, double lossUsd, double fade) {}

    /** There are no shares if any case failed. */
    public record Finding(List<Share> shares, int failed) {}

    private static final List<Column<Share>> COLUMNS = List.of(
            Column.text("battery", Share::battery),
            Column.text("cause", Share::cause),
            Column.number("loss_usd", Share::lossUsd),
            Column.number("fade", Share::fade));

    private final Draft draft;
    private final Model written;
    private final List<Cause> causes;

    public Explanation(Draft scenario) {
        draft = scenario.with(scenario.resolved());
        written = ModelReader.read(draft);
        written.requireBatteries(draft);
        causes = Cause.of(Impairments.of(written, draft.batteries()), membersInteract());
    }

    private boolean membersInteract() {
        return written.hasAuction()
                || written.iso().closedLoop()
                || List.of("aggregators", "computers", "networks").stream().anyMatch(draft.config()::hasPath);
    }

    public int size() {
        return 1 << causes.size();
    }

    public String currency() {
        return written.iso().rules().currency();
    }

    public Finding run(Study.Options options) throws InterruptedException {
        Outline outline = new Outline(
                Manifest.EXPLAIN,
                draft,
                causes.stream().map(Cause::name).toList(),
                List.of(),
                List.of(),
                "",
                this::cases,
                OptionalInt.of(size()),
                stored -> stored.index() >= 0 && stored.index() < size()
                        ? Optional.of(get(stored.index()))
                        : Optional.empty());
        try (Study study = new Study(options, outline)) {
            warn(study::warn);
            study.run(cases());
            List<Summary> summaries = IntStream.range(0, size())
                    .mapToObj(mix -> study.summary(get(mix)))
                    .flatMap(Optional::stream)
                    .toList();
            List<Share> shares = summaries.size() == size() ? shares(summaries) : List.of();
            if (summaries.size() == size()) {
                write(shares, options.folder().resolve(Folders.CAUSES));
            }
            return new Finding(shares, study.finish(size(), null));
        }
    }

    private void warn(Consumer<String> warn) {
        if (draft.hasSweep()) {
            warn.accept("explain leaves the sweep aside; choose one of its cases with --set");
        }
        if (causes.isEmpty()) {
            warn.accept("nothing is impaired, so this is the ideal run; the causes can be links, solve time, forecasts,"
                    + " telemetry-noise and the inverter");
        }
        causes.stream()
                .filter(cause -> cause.kinds().size() > 1)
                .forEach(cause -> warn.accept("there are more than " + Cause.MOST + " causes, so " + cause.name()
                        + " stands for " + String.join(", ", cause.kinds())));
        if (written.measuresSolves()) {
            warn.accept("a measured solve time differs from run to run, and that enters every share");
        }
    }

    private Iterator<Case> cases() {
        return IntStream.range(0, size()).mapToObj(this::get).iterator();
    }

    private Case get(int mix) {
        List<String> labels = IntStream.range(0, causes.size())
                .mapToObj(cause -> String.valueOf(isIn(mix, cause)))
                .toList();
        return new Case(mix, labels, () -> draft.with(scenario(mix)));
    }

    private static boolean isIn(int mix, int cause) {
        return (mix & (1 << cause)) != 0;
    }

    private Config scenario(int mix) {
        Config scenario = draft.config();
        for (int cause = 0; cause < causes.size(); cause++) {
            if (!isIn(mix, cause)) {
                for (Impairment impairment : causes.get(cause).impairments()) {
                    scenario = impairment.removeFrom(scenario);
                }
            }
        }
        return scenario;
    }

    private List<Share> shares(List<Summary> byMix) {
        List<Share> shares = new ArrayList<>();
        for (String battery : byMix.get(0).batteries().keySet()) {
            double[] lossUsd = shares(byMix, battery, result -> -result.profitUsd());
            double[] fade = shares(byMix, battery, Summary.Battery::fade);
            for (int cause = 0; cause < causes.size(); cause++) {
                shares.add(new Share(battery, causes.get(cause).name(), lossUsd[cause], fade[cause]));
            }
        }
        return shares;
    }

    private static double[] shares(List<Summary> byMix, String battery, ToDoubleFunction<Summary.Battery> figure) {
        return Shapley.shares(byMix.stream()
                .map(summary -> Objects.requireNonNull(summary.batteries().get(battery)))
                .mapToDouble(figure)
                .toArray());
    }

    private static void write(List<Share> shares, Path file) {
        Folders.replace(file, part -> {
            try (CsvFile<Share> table = new CsvFile<>(part, COLUMNS)) {
                shares.forEach(table::add);
            }
        });
    }
}
