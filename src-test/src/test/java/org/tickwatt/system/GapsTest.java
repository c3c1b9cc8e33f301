package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.market.Clearing;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;

/** A gap stops only a run that uses it. */
class GapsTest {
    private static final Instant FIRST = Instant.parse("2024-06-17T00:00:00Z");
    private static final String PLANNER = "batteries.a.controller { type = low-fidelity, horizon = 6h }\n";

    @TempDir
    Path folder;

    /** So many hours, without the one that begins at 04:00. */
    private Scenario scenario(String key, int hours, String settings) {
        Path file = folder.resolve(hours + ".csv");
        Cli.write(
                file,
                IntStream.range(0, hours)
                        .filter(hour -> hour != 4)
                        .mapToObj(hour -> FIRST.plusSeconds(3600L * hour) + "," + (hour + 1) / 100.0 + "\n")
                        .collect(Collectors.joining()));
        return Scenario.parse(PLANNER + "iso." + key + ".type = file\n" + settings)
                .set("iso." + key + ".path", file);
    }

    @ParameterizedTest
    @CsvSource({"regulation-price", "energy-price", "signal"})
    void aPlannerSeesUpToAGapAsUpToTheEndOfTheData(String key) {
        Results gapped = scenario(key, 12, "duration = 3h").run();
        Results ended = scenario(key, 4, "duration = 3h").run();
        assertThat(gapped.hours()).hasSize(3).isEqualTo(ended.hours());
    }

    @Test
    void aRunMayBeginAfterAGap() {
        assertThat(scenario("regulation-price", 8, "start = \"2024-06-17T05:00:00Z\"")
                        .run()
                        .market())
                .extracting(Clearing::recordedUsdPerMw)
                .containsExactly(0.06, 0.07, 0.08);
        assertThat(scenario("regulation-price", 8, "iso.regulation-price.skip = 6h")
                        .run()
                        .hours())
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed = 1                                                            | 4
            duration = 5h                                                       | 4
            start = "2030-01-01T00:00:00Z", iso.align = first-hour              | 4
            start = "2024-06-17T05:00:00Z", iso.regulation-price.repeat = true  | 7
            """)
    void aGapWithinTheRunIsRefusedWithADurationThatWorks(String settings, int hours) {
        assertThatThrownBy(() -> scenario("regulation-price", 8, settings).check())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("no row for 2024-06-17 04:00 UTC", "gaps = hold", "duration = " + hours + "h");
        assertThat(scenario("regulation-price", 8, settings + "\nduration = " + hours + "h")
                        .run()
                        .hours())
                .hasSize(hours);
    }
}
