package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Fixtures;

/** Laws as users give them: in files, and by datasheets. */
class AgeingTest {
    private static final Levels WHOLE = new Levels(0, 1);
    private static final double YEAR = 365 * 86_400;

    @TempDir
    Path folder;

    private final Session session = new Session();

    private StorageModel reservoir(String keys) {
        return Fixtures.read(folder, keys, session, battery -> StorageModels.read("reservoir", battery, 1));
    }

    private void writeLaw(String json) throws IOException {
        Files.writeString(folder.resolve("law.json"), json.replace('~', '"'));
    }

    private static double fadeAtRest(StorageModel model, double level, double years) {
        Storage storage = model.open(new Condition(level, 0), WHOLE);
        storage.step(0, years * YEAR);
        return storage.condition().fade();
    }

    @Test
    void aBuiltInLawCanBeCopiedAndChanged() throws IOException {
        writeLaw(Laws.text("gasper-lfp").replace("8.37e4", "2 * 8.37e4"));
        assertThat(fadeAtRest(reservoir("ageing = law.json"), 0.5, 1)).isCloseTo(2 * 0.0110164, within(1e-7));
        assertThat(session.inputs()).contains(folder.resolve("law.json"));
    }

    @Test
    void aLawHasDefinitionsTablesAndAnyNumberOfStates() throws IOException {
        writeLaw("""
                {~define~: {~by_level~: {~x~: [1, 0], ~y~: [3, 1]}, ~unit~: 1e-5, ~both~: ~unit * by_level(level)~},
                 ~states~: {~steady~: {~per~: ~day~, ~power~: 1, ~k~: ~both * log(exp(2)) / sqrt(4)~},
                            ~knee~: {~per~: ~day~, ~power~: 2, ~scale~: 0.1, ~k~: 1e-6},
                            ~plating~: {~per~: ~day~, ~power~: 0.5, ~k~: ~283 - kelvin~}}}
                """);
        assertThat(fadeAtRest(reservoir("ageing = law.json"), 0.25, 1))
                .isCloseTo(365 * 1.5e-5 + 1e-6 * 36.5 * 36.5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~per~: ~week~, ~power~: 1, ~k~: 1 | states > a > per is "week"; it must be "day" or "cycle"
            ~per~: ~day~, ~k~: 1 | states > a > power is missing
            ~per~: ~day~, ~power~: 0, ~k~: 1 | states > a > power is 0
            ~per~: ~day~, ~power~: 1, ~k~: 1, ~scale~: -1 | states > a > scale is -1
            ~per~: ~day~, ~power~: 1, ~k~: 1, ~scael~: 2 | scael is not a field of an ageing law here; did you mean scale?
            ~per~: ~day~, ~power~: 1, ~k~: ~2 * soc~ | states > a > k has "soc" at character 5; expected one of kelvin, level
            ~per~: ~day~, ~power~: 1, ~k~: [1] | states > a > k is [1]
            ~per~: ~day~, ~power~: 1, ~k~: ~sqrt(level - 0.4)~ | states > a > k has no finite value at kelvin = 298.15, level = 0.1
            ~per~: ~day~, ~power~: 1, ~k~: ~1 / rate~ | and rate = 0.00; mend it
            ~per~: ~day~, ~power~: 1, ~k~: 1, ~range~: {~kelvin~: [10, 45]} | range > kelvin is [10,45]
            ~per~: ~day~, ~power~: 1, ~k~: 1, ~range~: {~depth~: [1, 0.8]} | range > depth is [1,0.8]
            ~per~: ~day~, ~power~: 1, ~k~: 1, ~range~: {~soc~: [0, 1]} | range > soc is not a field
            ~per~: ~day~, ~per~: ~day~ | law.json:1: an ageing law must be valid JSON. Duplicate field 'per'
            """)
    void aBadStateIsRefusedByName(String state, String complaint) throws IOException {
        aBadLawIsRefusedByName("{~states~: {~a~: {" + state + "}}}", complaint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '' | states is missing
            [] | states is missing
            {~states~: {}} | states has 0 states
            {~state~: {}} | did you mean states?
            {~define~: {~a~: ~b~, ~b~: 1}} | define > a uses b, which is not defined before it
            {~define~: {~a~: ~a + 1~}} | define > a uses a
            {~define~: {~level~: 1}} | define > level is already a variable
            {~define~: {~a b~: 1}} | define > a b cannot be a name
            {~define~: {~t~: {~x~: [1, 2], ~y~: [1]}}} | define > t > y has 1 values
            """)
    void aBadLawIsRefusedByName(String json, String complaint) throws IOException {
        writeLaw(json);
        assertThatThrownBy(() -> reservoir("ageing = law.json"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("law.json")
                .hasMessageContaining(complaint);
    }

    @Test
    void aLawThatLosesItsValueInARunSaysWhere() throws IOException {
        writeLaw("{~states~: {~a~: {~per~: ~day~, ~power~: 1, ~k~: ~1e-5 * sqrt(kelvin - 280)~}}}");
        assertThatThrownBy(() -> fadeAtRest(reservoir("ageing = law.json, heat.ambient-c = 0"), 0.5, 1))
                .hasMessageContaining("states > a > k has no finite value at kelvin = 273.15");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ageing = naumann-lfp", "ageing = gasper-nmc", "ageing = law.json"})
    void aBatteryOnADatasheetReachesBothOfItsPoints(String law) throws IOException {
        writeLaw(Laws.text("gasper-lfp")
                .replace("\"states\": {", "~states~: {~break_in~: {~per~: ~cycle~, ~power~: 0.2, ~k~: 0.004},"));
        String keys = law + """

                datasheet.calendar { years = 18, to = 0.75, level = 0.8, at-c = 30 }
                datasheet.cycling { cycles = 3000, depth = 0.6, rate = 1, to = 0.8, at-c = 35 }
                """;
        assertThat(fadeAtRest(reservoir(keys + "heat.ambient-c = 30"), 0.8, 18)).isCloseTo(0.25, within(1e-9));
        Storage storage = reservoir(keys + "heat.ambient-c = 35").open(new Condition(0.2, 0), WHOLE);
        for (int step = 0; step < 3000 * 12; step++) {
            storage.step((step / 6 % 2 == 0 ? 1 : -1) * (1 - storage.condition().fade()), 360);
        }
        assertThat(storage.condition().fade()).isCloseTo(0.2, withinPercentage(0.01));
        assertThat(session.warnings()).isEmpty();
    }

    @Test
    void aLifeThatADatasheetLeavesOutIsAssumedWithAWarning() {
        assertThat(fadeAtRest(reservoir("datasheet.cycling.cycles = 6000"), 0.5, 25))
                .isCloseTo(0.3, within(1e-9));
        assertThat(session.warnings()).singleElement().asString().contains("years is not given");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ageing = gasper-lpf | did you mean gasper-lfp?
            ageing = missing.json | missing.json, which does not exist
            datasheet { calendar.years = 3, cycling.cycles = 8000 } | cannot both hold: these cycles take 3.3 years
            datasheet.calendar.to = 70 | datasheet.calendar.to is 70
            datasheet.cycling.dept = 0.8 | did you mean depth?
            datasheet {}, ageing = sei | datasheet scales an ageing law
            datasheet {}, ageing = law.json | has wear; rename them
            """)
    void whatCannotHoldIsRefusedWithTheReason(String keys, String complaint) throws IOException {
        writeLaw("{~states~: {~wear~: {~per~: ~day~, ~power~: 1, ~k~: 1e-5}}}");
        assertThatThrownBy(() -> reservoir(keys))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }
}
