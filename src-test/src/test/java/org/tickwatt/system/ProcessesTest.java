package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.settings.Settings;
import org.tickwatt.testing.Csv;

/** The line protocol, spoken by shell scripts, and {@code clock.pace}. The Python package's tests go further. */
class ProcessesTest {
    private static final String SCRIPT = "command = [sh, peer.sh]";
    private static final String CONTROLLER = "duration = 2h, batteries.a.controller { type = process, " + SCRIPT + " }";
    private static final String PLANT =
            "duration = 1h, iso.step = 1m, batteries.a { controller { type = constant, purchase-mw = 0.2 }, model = process, "
                    + SCRIPT + " }";

    @TempDir
    Path folder;

    private Cli run(String scenario, String first, String later) {
        Child.needsProgram("sh");
        Cli.write(
                folder.resolve("peer.sh"),
                "echo $$ >pid; read -r line; printf '%s\\n' \"$line\" >heard; echo '" + first + "'\n"
                        + "while read -r line; do printf '%s\\n' \"$line\" >>heard; echo '" + later + "'; done\n");
        Cli cli = Cli.run(
                "run", Cli.write(folder.resolve("s.conf"), scenario), "--allow-exec", "--out", folder.resolve("out"));
        assertThat(ProcessHandle.of(
                        Long.parseLong(Cli.read(folder.resolve("pid")).strip())))
                .isEmpty();
        return cli;
    }

    @Test
    void aShellScriptIsAController() throws Exception {
        run(
                        CONTROLLER + ", batteries.a.controller.parameters.gain = 2",
                        "{\"protocol\": 1, \"signal\": \"list\"}",
                        "{\"band_mw\": 0.5}")
                .expect(0);
        assertThat(Cli.rows(folder.resolve("out/hours.csv"), "a"))
                .extracting(row -> row.number("band_mw"))
                .containsExactly(0.5, 0.5);
        List<String> heard = Cli.read(folder.resolve("heard")).lines().toList();
        JsonNode greeting = Json.MAPPER.readTree(heard.get(0));
        assertThat(greeting.at("/parameters/gain").asInt()).isEqualTo(2);
        assertThat(greeting.at("/battery/name").asText()).isEqualTo("a");
        assertThat(Json.MAPPER.readTree(heard.get(2)).get("signal")).hasSize(1800);
    }

    /** It still charges when the signal asks it to discharge. */
    @ParameterizedTest
    @CsvSource({"none, 0", "power, 0.5"})
    void aPlantThatLagsIsNotBilledForAPurchase(String limit, double curtailedMwh) {
        run(
                        PLANT + ", iso.signal { type = square, amplitude = 0, offset = 0.5 }"
                                + ", batteries.a.controller { purchase-mw = 0, band-mw = 1 }",
                        "{\"protocol\": 1}",
                        "{\"delivered_mw\": 0.15, \"soc\": 0.5, \"limit\": \"" + limit + "\"}")
                .expect(0);
        Csv.Row hour = Cli.rows(folder.resolve("out/hours.csv"), "a").get(0);
        assertThat(List.of("cost_usd", "charged_mwh", "curtailed_mwh"))
                .map(hour::number)
                .containsExactly(0.0, 0.15, curtailedMwh);
    }

    @Test
    void aPlantsShortfallIsCurtailedAndNotBilled() {
        run(
                        PLANT,
                        "{\"protocol\": 1}",
                        "{\"delivered_mw\": 0.15, \"soc\": 0.6, \"limit\": \"voltage\", \"volts\": 3.6}")
                .expect(0);
        Csv.Row hour = Cli.rows(folder.resolve("out/hours.csv"), "a").get(0);
        assertThat(List.of("purchase_mw", "curtailed_mwh", "limit", "soc", "volts"))
                .map(hour::text)
                .containsExactly("0.15", "0.05", "voltage", "0.6", "3.6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            controller | {"protocol": 2} | {}                               | its first answer must be {"protocol": 1}
            controller | {"protocol": 1} | hello                            | which is not a JSON object
            controller | {"protocol": 1} | {}                               | a plan needs at least one key
            controller | {"protocol": 1} | {"band_mv": 1}                   | did you mean band_mw?
            controller | {"protocol": 1} | {"band_mw": NaN}                 | band_mw has "NaN" where a number
            controller | {"protocol": 1} | {"band_mw": [1, 2]}              | the horizon has only 1
            controller | {"protocol": 1} | {"up_mw": 1}                     | this market has one band
            controller | {"protocol": 1} | {"band_mw": 2, "offer": [[1, 5]]} | add up to 1.0 MW
            controller | {"protocol": 1} | {"error": "no licence"}          | reported: no licence
            plant      | {"protocol": 1} | {"soc": 0.5}                     | delivered_mw is missing
            plant      | {"protocol": 1} | {"delivered_mw": 0, "soc": 50}   | shares of the rated charge
            plant      | {"protocol": 1} | {"delivered_mw": 0, "soc": 1.2}  | shares of the rated charge
            plant      | {"protocol": 1} | {"delivered_mw": 200, "soc": 0.5} | delivered_mw is beyond the battery's ratings
            """)
    void aMalformedAnswerEndsTheRunWithTheProgramsName(String role, String first, String later, String complaint) {
        run(role.equals("plant") ? PLANT : CONTROLLER, first, later)
                .expect(1, "a." + role + " failed at 0h", "the " + role + " process [sh, peer.sh]", complaint);
    }

    @Test
    void aControllerThatKnowsNoServicesIsToldSo() {
        String stacked = CONTROLLER + ", iso.services { x.price = 5, y.price = 7 }";
        run(stacked, "{\"protocol\": 1}", "{\"band_mw\": 1}").expect(1, "cannot offer by service", "the services x, y");
    }

    @Test
    void aControllerThatKnowsServicesOffersByThem() {
        String stacked = CONTROLLER + ", iso.services { x.price = 5, y.price = 7 }";
        run(stacked, "{\"protocol\": 1, \"services\": true}", "{\"service_mw\": {\"y\": 1}}")
                .expect(0);
        assertThat(Cli.rows(folder.resolve("out/hours.csv"), "a").get(1).number("revenue_usd"))
                .isEqualTo(7);
    }

    /** The ratings hold at the meter, so the terminals take 0.8 MW and give 2.5 MW. */
    @ParameterizedTest
    @CsvSource({"0.805, 0", "0.85, 1", "-2.51, 0", "-2.6, 1"})
    void aPlantKeepsToItsRatingsBehindTheConverter(double deliveredMw, int status) {
        run(
                        PLANT + ", batteries.a { efficiency = 0.8, max-charge-mw = 1, max-discharge-mw = 2 }",
                        "{\"protocol\": 1}",
                        "{\"delivered_mw\": " + deliveredMw + ", \"soc\": 0.5}")
                .expect(status, status == 0 ? "Results" : "allow -2.5 to 0.8 MW");
    }

    @Test
    void checkStartsNothingAndBothNeedPermission() {
        Cli.write(folder.resolve("peer.sh"), "echo $$ >pid");
        for (String scenario : List.of(CONTROLLER, PLANT)) {
            Path file = Cli.write(folder.resolve("s.conf"), scenario);
            Cli.run("check", file).expect(2, "--allow-exec");
            Cli.ok("check", file, "--allow-exec");
        }
        assertThat(folder.resolve("pid")).doesNotExist();
    }

    public static final class Namesake implements ControllerProvider {
        @Override
        public String type() {
            return "process";
        }

        @Override
        public ControllerSource configure(Settings settings, SignalForecast forecast) {
            return setup -> situation -> Plan.of(0.125, 0);
        }
    }

    @Test
    void aPlugInKeepsTheNameProcess() throws IOException {
        Path jar = folder.resolve("namesake.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + ControllerProvider.class.getName()));
            out.write(Namesake.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        Scenario scenario = Scenario.parse("duration = 1h, batteries.a.controller.type = process");
        assertThat(scenario.plugins(jar).run().hours().get(0).bandMw()).isEqualTo(0.125);
    }

    @Test
    void aPaceHoldsTheRunBackAndChangesNoResult() {
        String scenario = "duration = 2h, batteries.a { controller { type = fixed-band, band-mw = 2 },"
                + " links.signal.delay { type = uniform, min = 0s, max = 9s } }";
        Path free = Cli.results(folder, "free", scenario);
        Path paced = Cli.results(folder, "paced", scenario + ", clock.pace = 14400");
        for (String file : List.of("hours.csv", "summary.json", "links.csv", "sample-messages.csv")) {
            assertThat(paced.resolve(file)).hasSameBinaryContentAs(free.resolve(file));
        }
        JsonNode timing = Json.read(paced.resolve("timing.json"), JsonNode.class);
        assertThat(timing.get("wall_s").asDouble()).isGreaterThanOrEqualTo(0.5);
        assertThat(timing.get("max_behind_s").asDouble())
                .isGreaterThanOrEqualTo(timing.get("end_behind_s").asDouble());
        assertThat(Cli.read(free.resolve("timing.json"))).doesNotContain("behind");
    }

    @Test
    void aRunThatCannotKeepThePaceSaysSo() {
        Child.needsProgram("sh");
        Cli.write(
                folder.resolve("peer.sh"),
                "read -r l; echo '{\"protocol\": 1}'; while read -r l; do sleep 0.3; echo '{\"band_mw\": 1}'; done");
        Path file = Cli.write(folder.resolve("s.conf"), CONTROLLER + ", clock.pace = 72000");
        assertThat(Scenario.load(file).allowExec().run().warnings())
                .anyMatch(line -> line.matches("the run fell up to \\d+\\.\\d\\d s behind clock.pace.*"));
        assertThatThrownBy(() -> Scenario.parse("clock.pace = -1").check()).hasMessageContaining("clock.pace");
    }
}
