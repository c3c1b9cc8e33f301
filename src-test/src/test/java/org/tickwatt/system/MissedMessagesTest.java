package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;

class MissedMessagesTest {
    private static final String STEADY = """
            duration = 3h
            iso { signal { type = sine, period = 10m }, settlement = pjm-2012, regulation-price = 60 }
            batteries.a { model = reservoir, controller { type = constant, band-mw = 1, purchase-mw = 0.02 } }
            """;

    @TempDir
    Path folder;

    /** Each link fails from 55 minutes until 115, and so for the second hour's solve and for most of its steps. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            award.loss = 1         | missed-award    | award lost
            award.delay = 20m      | missed-award    | award late
            award.delay = 5h       | missed-award    | award late
            award.delay = 200ms    | ok              |
            setpoint.loss = 1      | missed-setpoint | setpoint lost
            setpoint.delay = 11s   | missed-setpoint | setpoint late
            award.via = slow       | missed-award    | award late
            prices.loss = 1        | late            | prices lost
            offer.loss = 1         | late            | offer lost
            offer.delay = 1s       | late            | offer late
            telemetry.loss = 1     | ok              | telemetry lost
            telemetry.delay = 1s   | ok              | telemetry late
            """)
    void onlyTheHourThatLackedAMessageNamesIt(String fault, String status, String missed) {
        Path results = Cli.results(
                folder,
                "run",
                STEADY
                        + "networks.slow.messages-per-s = 0.01\nevents = [{ at = 55m, until = 115m, set { batteries.a.links."
                        + fault + " } }]");
        assertThat(Csv.read(results.resolve("hours.csv")))
                .extracting(row -> row.text("status") + ": " + row.text("missed"))
                .containsExactly("ok: ", status + ": " + (missed == null ? "" : missed), "ok: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signal.outages = [{ at = 70m, until = 80m }]     | ,signal lost,
            meter.outages = [{ at = 70m, until = 2h }]       | ,meter lost,
            signal.delay = 30s                               | signal late,signal late,signal late
            signal.delay { type = uniform, min = 0s, max = 30s } | signal late,signal late,signal late
            signal.delay = 4s                                | ,,
            meter.delay = 10m                                | meter late,meter late,meter late
            """)
    void aStreamIsNamedWhereTheScoreSuffered(String fault, String missed) {
        Path results = Cli.results(folder, "run", STEADY + "batteries.a.links." + fault);
        assertThat(Csv.read(results.resolve("hours.csv")))
                .extracting(row -> row.text("missed"))
                .containsExactly(missed.split(",", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signal.delay = 1s                                   |                            | no multiple of the step
            signal.delay { type = uniform, min = 0s, max = 4s } |                            | varies
            signal.delay = 4s                                   |                            |
            meter.delay = 10s                                   |                            | iso.settlement-delay
            meter.delay = 10s                                   | iso.settlement-delay = 10s |
            award.delay = 5s                                    |                            | iso.gate-closure
            award.delay = 5s                                    | iso.gate-closure = 5s      |
            """)
    void aDelayWithinTheAllowanceCostsNoScoreOrSaysWhy(String fault, String cure, String why) {
        Results results = Scenario.parse(STEADY + "iso.signal.offset = 0.1, iso.signal.amplitude = 0.5\n"
                        + "batteries.a.links." + fault + "\n" + (cure == null ? "" : cure))
                .run();
        double score = results.battery("a").meanScore().orElseThrow();
        if (why == null) {
            assertThat(score).isGreaterThan(1 - 1e-9);
            assertThat(results.warnings()).isEmpty();
        } else {
            assertThat(score).isLessThan(1 - 1e-7);
            assertThat(results.warnings()).singleElement().asString().contains("within iso.allowance", why);
        }
    }

    @Test
    void aMembersLostCommandsAreNamedInItsAggregatorsHour() {
        Path results = Cli.results(folder, "fleet", """
        duration = 2h
        iso.signal { type = sine, period = 10m }
        aggregators.vpp.controller { type = constant, band-mw = 1 }
        batteries.home { count = 2, model = reservoir, member-of = vpp }
        events = [{ at = 70m, until = 80m, set { "batteries.home-2.links.command.loss" = 1 } }]
        """);
        assertThat(Csv.read(results.resolve("hours.csv")))
                .filteredOn(row -> !row.text("missed").isEmpty())
                .extracting(row -> row.text("battery") + " " + row.text("hour") + ": " + row.text("missed"))
                .containsExactly("vpp 1: command lost", "home-2 1: command lost");
    }

    @Test
    void ofOverlappingSolvesTheOneWhoseOfferWasLostIsNamed() {
        Path results = Cli.results(folder, "slow", STEADY + """
        duration = 6h
        batteries.a { controller { solve-time = 150m, lead = 3h }, links.offer.outages = [{ at = 3h, until = 4h }] }
        """);
        assertThat(Csv.read(results.resolve("hours.csv")))
                .extracting(row -> row.text("missed"))
                .containsExactly("", "", "", "", "offer lost", "");
    }
}
