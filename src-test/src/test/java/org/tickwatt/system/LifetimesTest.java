package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** The other rows of the reference take minutes, and the benchmarks compare those. */
class LifetimesTest {
    @Tag("slow")
    @Test
    void wholeLivesMatchTheReference() {
        Results results = Scenario.load(Needs.shared("scenarios/paper-data.conf"))
                .set("batteries.fixed-3.controller", Map.of("type", "fixed-band", "band-mw", 3))
                .set("batteries.fixed-10.controller", Map.of("type", "fixed-band", "band-mw", 10))
                .set("batteries.lf-1h.controller.type", "low-fidelity")
                .set("batteries.hf-12000.controller.type", "high-fidelity")
                .run();
        List<Csv.Row> reference = Csv.read(Needs.shared("reference/lifetimes.csv"));
        assertThat(results.batteries()).hasSize(4);
        for (BatterySummary battery : results.batteries()) {
            Csv.Row row = reference.stream()
                    .filter(r -> r.text("battery").equals(battery.name()))
                    .findFirst()
                    .orElseThrow();
            var tolerance = withinPercentage(100 * row.number("tolerance"));
            assertThat(battery.retired()).isTrue();
            assertThat(battery.lifetimeDays()).as(battery.name()).isCloseTo(row.number("lifetime_days"), tolerance);
            assertThat(battery.profitUsd()).as(battery.name()).isCloseTo(row.number("profit_usd"), tolerance);
            assertThat(battery.fallbackHours()).isLessThan((int) (battery.lifetimeDays() * 24 / 1000));
        }
    }

    @ParameterizedTest
    @CsvSource({"paper-high-fidelity,1", "paper-tables,11", "latency,4", "fleet,20"})
    void theSharedScenariosRun(String name, int batteries) {
        Results results = Scenario.load(Needs.shared("scenarios/" + name + ".conf"))
                .duration(Duration.ofHours(8))
                .run();
        assertThat(results.batteries()).hasSize(batteries).allMatch(battery -> battery.fallbackHours() == 0);
        assertThat(results.hours()).hasSize(8 * batteries);
    }
}
