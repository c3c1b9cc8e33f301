package org.tickwatt.scenarios.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;

/**
 * The data of an explanation's report.
 *
 * @param all the sum of the money, and the mean of the fade
 * @param batteries the first ones; an aggregator stands for its members
 */
record CausesPage(
        Manifest study,
        StudyPremises premises,
        Warnings warnings,
        Battery all,
        List<Battery> batteries,
        int batteryCount) {
    private static final int MAX_BATTERIES = 200;

    record Share(double lossUsd, double fade) {}

    /** Its shares are in the order of the study's keys. */
    record Battery(String name, double idealUsd, double profitUsd, double idealFade, List<Share> shares) {}

    static CausesPage read(Path folder) {
        Manifest study = Json.read(folder.resolve(Folders.STUDY), Manifest.class);
        Report.requireFormat(study.format(), folder.resolve(Folders.STUDY));
        Map<String, List<Share>> shares = new TreeMap<>();
        ResultTable.forEach(
                folder.resolve(Folders.CAUSES),
                row -> shares.computeIfAbsent(row.text("battery"), name -> new ArrayList<>())
                        .add(new Share(row.number("loss_usd"), row.number("fade"))));
        List<Battery> batteries = new ArrayList<>();
        ResultTable.forEach(folder.resolve(Folders.CASES), row -> {
            if (row.number("case") == 0 && row.textIfPresent("member_of").isEmpty()) {
                List<Share> own = shares.getOrDefault(row.text("battery"), List.of());
                if (own.size() != study.keys().size()) {
                    throw row.damaged(Folders.CAUSES + " lacks a share of this battery");
                }
                double idealUsd = row.number("profit_usd");
                double lossUsd = own.stream().mapToDouble(Share::lossUsd).sum();
                batteries.add(new Battery(row.text("battery"), idealUsd, idealUsd - lossUsd, row.number("fade"), own));
            }
        });
        return new CausesPage(
                study,
                StudyPremises.of(folder, (1 << study.keys().size()) - 1),
                Warnings.of(study.warnings()),
                new Battery(
                        "",
                        batteries.stream().mapToDouble(Battery::idealUsd).sum(),
                        batteries.stream().mapToDouble(Battery::profitUsd).sum(),
                        batteries.stream()
                                .mapToDouble(Battery::idealFade)
                                .average()
                                .orElse(0),
                        IntStream.range(0, study.keys().size())
                                .mapToObj(cause -> total(batteries, cause))
                                .toList()),
                batteries.stream().limit(MAX_BATTERIES).toList(),
                batteries.size());
    }

    private static Share total(List<Battery> batteries, int cause) {
        List<Share> shares =
                batteries.stream().map(battery -> battery.shares().get(cause)).toList();
        return new Share(
                shares.stream().mapToDouble(Share::lossUsd).sum(),
                shares.stream().mapToDouble(Share::fade).average().orElse(0));
    }
}
