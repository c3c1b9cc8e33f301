package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tickwatt.scenarios.results.HourStatus.LATE;
import static org.tickwatt.scenarios.results.HourStatus.NO_OFFER;
import static org.tickwatt.scenarios.results.HourStatus.OK;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;

class ComputersTest {
    private static final String MARKET = "iso { step = 10s, signal { type = sine, period = 10m } }\n";
    private static final String FLEET = MARKET + """
            duration = 3h
            batteries.b {
              count = 5, model = reservoir
              controller { type = constant, band-mw = 1, computer = edge, solve-time = 10m, lead = 20m }
            }
            """;
    private static final String SLOW = MARKET + """
            duration = 8h
            batteries.a { model = reservoir, controller { type = constant, band-mw = 1, solve-time = 150m, lead = 3h } }
            """;

    @TempDir
    Path folder;

    @Test
    void solvesTakeTheCoresInTurnAndThoseThatWaitTooLongAreLate() {
        Path results = Cli.results(folder, "fleet", FLEET + "computers.edge.cores = 2");
        List<Csv.Row> hour = Csv.read(results.resolve("hours.csv")).subList(5, 10);
        assertThat(hour).extracting(row -> row.number("solve_wait_s")).containsExactly(0., 0., 600., 600., 1200.);
        assertThat(hour)
                .extracting(row -> row.number("solve_start_s"))
                .containsExactly(2400., 2400., 3000., 3000., 3600.);
        assertThat(hour).allMatch(row -> row.number("solve_s") == 600);
        assertThat(hour).allMatch(row -> row.number("state_age_s") == row.number("solve_wait_s"));
        assertThat(hour).extracting(row -> row.text("status")).containsExactly("ok", "ok", "ok", "ok", "late");
    }

    @Test
    void overlappingSolvesDrawAWarningOrQueueAndTurnLate() {
        Results unlimited = Scenario.parse(SLOW).run();
        assertThat(unlimited.battery("a").lateOffers()).isZero();
        assertThat(unlimited.warnings()).singleElement().asString().contains("3 solves at once", "controller.computer");

        Results queued = Scenario.parse(SLOW + "computers.pc {}, batteries.a.controller.computer = pc")
                .run();
        assertThat(queued.hours())
                .extracting(HourResult::status)
                .containsExactly(NO_OFFER, NO_OFFER, NO_OFFER, OK, LATE, LATE, LATE, LATE);
        assertThat(queued.warnings()).isEmpty();
    }

    @Test
    void aSolveThatEndsAsTheNextBeginsIsNoOverlap() {
        assertThat(Scenario.parse(SLOW + "batteries.a.controller.solve-time = 1h")
                        .run()
                        .warnings())
                .isEmpty();
    }

    @Tag("slow")
    @Test
    void aLongQueueOfInstantSolvesIsNoLoop() {
        Results results = Scenario.parse(FLEET + """
        duration = 1h, computers.edge.cores = 1, iso.step = 60s
        batteries.b { count = 300, controller { solve-time = 0s, lead = 0s } }
        """).run();
        assertThat(results.hours()).hasSize(300).allMatch(hour -> hour.status() == OK);
    }

    @Test
    void drawnTimesRepeatForAnyWindowAndThreadsAndMeasuredOnesReplay() {
        String drawn = FLEET + """
                computers { edge.cores = 2, cloud.cores = 1 }
                batteries.b.controller.solve-time { type = uniform, min = 1m, max = 15m }
                events = [{ at = 2h, set { "batteries.b-2.controller.computer" = cloud } }]
                """;
        Path first = Cli.results(folder, "first", drawn);
        assertThat(Cli.results(folder, "second", drawn + "clock { window = 7s, threads = 3 }")
                        .resolve("hours.csv"))
                .hasSameBinaryContentAs(first.resolve("hours.csv"));

        String key = "batteries.b.controller.solve-time=";
        Path measured = Cli.results(folder, "measured", drawn, "--set", key + "{type=measured,factor=1000}");
        String path = ConfigUtil.quoteString(measured.resolve("solves.csv").toString());
        assertThat(Cli.results(folder, "replayed", drawn, "--set", key + "{type=recorded,path=" + path + "}")
                        .resolve("hours.csv"))
                .hasSameBinaryContentAs(measured.resolve("hours.csv"));
    }

    @Test
    void aComputerMustExistAndHaveACore() {
        assertThatThrownBy(() -> Scenario.parse(FLEET).run()).hasMessageContaining("computers.\"edge\".cores = 1");
        assertThatThrownBy(() -> Scenario.parse(FLEET + "computers.egde {}").run())
                .hasMessageContaining("did you mean egde");
        assertThatThrownBy(
                        () -> Scenario.parse(FLEET + "computers.edge.cores = 0").run())
                .hasMessageContaining("computers.edge.cores");
    }
}
