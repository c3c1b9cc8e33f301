package org.tickwatt.scenarios.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.study.Explanation;
import org.tickwatt.scenarios.internal.study.Explanation.Share;
import org.tickwatt.scenarios.internal.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "explain", description = "Shares a scenario's loss against the ideal run among its causes.")
final class ExplainCommand extends StudyCommand {
    private static final int MAX_ROWS = 50;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Override
    public Integer call() throws InterruptedException {
        Draft draft = scenario.draft(this::warn);
        Explanation explanation = new Explanation(draft);
        Study.Options options;
        Explanation.Finding finding;
        try (Progress progress = new Progress(err(), "Cases", explanation.size())) {
            options = options(cluster.coordinator(draft, progress).orElseGet(this::local), progress);
            finding = explanation.run(options);
        }
        print(finding.shares(), explanation.currency());
        out().println(
                        finding.failed() == 0
                                ? "Shares: " + Places.name(options.folder().resolve(Folders.CAUSES))
                                : "The loss cannot be shared until every case has run.");
        return conclude(explanation.size(), finding.failed());
    }

    private void print(List<Share> shares, String currency) {
        List<Share> rows = new ArrayList<>();
        shares.stream()
                .collect(Collectors.groupingBy(Share::battery, LinkedHashMap::new, Collectors.toList()))
                .forEach((battery, own) -> {
                    rows.addAll(own);
                    rows.add(new Share(
                            battery,
                            "all",
                            own.stream().mapToDouble(Share::lossUsd).sum(),
                            own.stream().mapToDouble(Share::fade).sum()));
                });
        TextTable.print(
                List.of("battery", "cause", "loss " + Figures.unit(currency), "more fade %"),
                rows.stream()
                        .limit(MAX_ROWS)
                        .map(row -> List.of(
                                row.battery(),
                                row.cause(),
                                Figures.fixed(row.lossUsd(), 2),
                                Figures.fixed(100 * row.fade(), 4)))
                        .toList(),
                column -> column < 2,
                out());
        if (rows.size() > MAX_ROWS) {
            out().println("... and " + Figures.fixed(rows.size() - MAX_ROWS, 0) + " more rows.");
        }
    }
}
